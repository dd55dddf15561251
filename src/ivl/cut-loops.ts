import { closure } from "../common/closure.js";
import { dominates, type FlowNode, flowGraph, latches } from "./flow-graph.js";
import type { Block, Command, Procedure, Variable } from "./language.js";
import { NameSupply } from "./name-supply.js";
import { assignedBy } from "./traverse.js";

/**
 * Removes the loops of a reducible procedure. A head asserts its invariants, forgets what the loop assigns and
 * assumes them; each back edge goes to a final block that asserts them again.
 */
export function cutLoops(procedure: Procedure): Procedure {
  const graph = flowGraph(procedure.blocks);
  const labels = new NameSupply(procedure.blocks.map((block) => block.label));
  const blocks: Block[] = [];
  for (const node of graph) {
    const ends: Block[] = [];
    const successors = node.successors.map((successor) => {
      if (successor.order > node.order) return successor.block.label;
      if (!dominates(successor, node)) throw new Error(`the loop at ${successor.block.label} has several entries`);
      const label = labels.fresh(successor.block.label);
      const commands = invariantsOf(successor).map(({ id, condition }): Command => ({ kind: "assert", id, condition }));
      ends.push({ label, commands, successors: [] });
      return label;
    });
    blocks.push({ label: node.block.label, commands: cutCommands(node), successors }, ...ends);
  }
  return { ...procedure, blocks };
}

function invariantsOf(head: FlowNode): Extract<Command, { kind: "invariant" }>[] {
  return head.block.commands.filter((command) => command.kind === "invariant");
}

function cutCommands(node: FlowNode): Command[] {
  const invariants = invariantsOf(node);
  const onEntry = invariants.map(({ entryId, condition }): Command => ({ kind: "assert", id: entryId, condition }));
  const rest = node.block.commands.filter((command) => command.kind !== "invariant");
  if (latches(node).length === 0) return [...onEntry, ...rest];
  const assumed = invariants.map(({ condition }): Command => ({ kind: "assume", condition }));
  return [...onEntry, { kind: "havoc", targets: loopTargets(node) }, ...assumed, ...rest];
}

/** What the loop at this head assigns. */
export function loopTargets(head: FlowNode): Variable[] {
  const loop = closure([head, ...latches(head)], (node) => (node === head ? [] : node.predecessors));
  const assigned = [...loop].flatMap((node) => node.block.commands.flatMap(assignedBy));
  return [...new Map(assigned.map((target) => [target.name, target])).values()];
}
