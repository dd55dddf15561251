import { closure } from "../common/closure.js";
import { type FlowNode, latches } from "../ivl/flow-graph.js";
import type { Term, Variable } from "../ivl/language.js";
import { freeNames } from "../ivl/terms.js";
import { assignedBy, readBy } from "../ivl/traverse.js";

export interface Loop {
  readonly head: FlowNode;
  /** With the head, and with the loops inside. */
  readonly body: ReadonlySet<FlowNode>;
  /** What the body assigns, by name. */
  readonly targets: ReadonlyMap<string, Variable>;
  /** The loops around it, outermost first. */
  readonly enclosing: readonly Loop[];
  readonly written: readonly Term[];
}

/** The loops of a reducible graph, in the order of their heads. */
export function loopsOf(graph: readonly FlowNode[]): Loop[] {
  const loops: Loop[] = [];
  for (const head of graph.filter((node) => latches(node).length > 0)) {
    const body = closure([head, ...latches(head)], (node) => (node === head ? [] : node.predecessors));
    const assigned = graph.filter((node) => body.has(node)).flatMap(({ block }) => block.commands.flatMap(assignedBy));
    loops.push({
      head,
      body,
      targets: new Map(assigned.map((target) => [target.name, target])),
      enclosing: loops.filter((outer) => outer.body.has(head)),
      written: head.block.commands.flatMap((command) => (command.kind === "invariant" ? [command.condition] : [])),
    });
  }
  return loops;
}

/** Tells whether a variable's value at the start of a block can be read later. */
export function liveness(graph: readonly FlowNode[]): (name: string, node: FlowNode) => boolean {
  const uses = new Map(graph.map((node) => [node, firstUses(node)]));
  const live = new Map<string, ReadonlySet<FlowNode>>();
  return (name, node) => {
    const nodes =
      live.get(name) ??
      closure(
        graph.filter((each) => uses.get(each)?.get(name) === "read"),
        (each) => each.predecessors.filter((before) => !uses.get(before)?.has(name)),
      );
    live.set(name, nodes);
    return nodes.has(node);
  };
}

function firstUses({ block }: FlowNode): Map<string, "read" | "written"> {
  const uses = new Map<string, "read" | "written">();
  for (const command of block.commands.toReversed()) {
    if (command.kind === "trace") continue;
    for (const { name } of assignedBy(command)) uses.set(name, "written");
    for (const name of readBy(command).flatMap((term) => [...freeNames(term)])) uses.set(name, "read");
  }
  return uses;
}
