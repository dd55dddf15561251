import { loopTargets } from "../../ivl/cut-loops.js";
import { type FlowNode, flowGraph, latches } from "../../ivl/flow-graph.js";
import type { Block, Command } from "../../ivl/language.js";
import { and } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { readingsOf } from "./calls.js";
import type { Code } from "./code.js";
import type { State } from "./state.js";

/** Joins each block to its only successor, if nothing else leads there. The reachable blocks remain. */
export function coalesced(blocks: readonly Block[]): Block[] {
  const follows = ({ order, predecessors: [only, other] }: FlowNode): boolean =>
    order > 0 && !other && only?.successors.length === 1;
  return flowGraph(blocks)
    .filter((node) => !follows(node))
    .map((node) => {
      const chain = [node];
      for (let [next] = node.successors; next && follows(next); [next] = next.successors) chain.push(next);
      const commands = chain.flatMap(({ block }) => block.commands);
      return { label: node.block.label, commands, successors: chain.at(-1)?.block.successors ?? [] };
    });
}

/**
 * The assertions that open a loop's head become its invariants. Assumptions among them hold in each iteration, and so
 * do the `where` clauses of what the loop assigns. The graph must be reducible.
 */
export function withInvariants(
  blocks: readonly Block[],
  state: State,
  code: Code,
  placeOf: (label: string) => Span,
): { blocks: Block[]; heads: string[] } {
  const graph = flowGraph(blocks);
  const heads = new Map(graph.filter((node) => latches(node).length > 0).map((node) => [node, opening(node.block)]));
  const invariants = new Map<number, { id: number; entryId: number }>();
  // Copies of one loop share their obligations.
  const idsFor = (assertion: number): { id: number; entryId: number } => {
    const known = invariants.get(assertion);
    const obligation = code.obligations[assertion];
    if (known || !obligation) return known ?? { id: assertion, entryId: assertion };
    const entryId =
      obligation.kind === "Assert" ? code.obligation({ ...obligation, kind: "LoopInvariantBeforeLoop" }) : assertion;
    const ids = { entryId, id: code.obligation({ ...obligation, kind: "LoopInvariant" }) };
    invariants.set(assertion, ids);
    return ids;
  };
  const isCheck = (command: Command): boolean =>
    command.kind === "trace" && code.steps.all[command.id]?.kind === "failure";
  const ownCommands = (node: FlowNode): readonly Command[] => {
    const prefix = heads.get(node);
    if (!prefix) return node.block.commands;
    const targets = loopTargets(node);
    const step = { kind: "loop", span: placeOf(node.block.label), message: "after any number of iterations" } as const;
    const changed = targets.flatMap((target) => state.sources.get(target) ?? []);
    return [
      ...prefix.flatMap((command): Command[] =>
        command.kind === "assert" || command.kind === "check"
          ? [{ kind: "invariant", ...idsFor(command.id), condition: command.condition }]
          : [],
      ),
      { kind: "assume", condition: and(...targets.map((target) => state.factsOf(target))) },
      ...code.steps.commands(step, readingsOf(state, changed), true),
      ...prefix.filter((command) => command.kind === "assume" || (command.kind === "trace" && !isCheck(command))),
      ...node.block.commands.slice(prefix.length),
    ];
  };
  return {
    blocks: graph.map((node) => {
      // An invariant is proved on the way into its head, so its values are read there.
      const checks = node.successors.flatMap((successor) => heads.get(successor)?.filter(isCheck) ?? []);
      return { ...node.block, commands: [...ownCommands(node), ...checks] };
    }),
    heads: [...heads.keys()].map(({ block }) => block.label),
  };
}

function opening({ commands }: Block): readonly Command[] {
  const end = commands.findIndex(({ kind }) => kind === "assign" || kind === "havoc");
  return end < 0 ? commands : commands.slice(0, end);
}
