import { closure } from "../common/closure.js";
import { dominates, type FlowNode, flowGraph, latches } from "./flow-graph.js";
import type { Block, Command, Procedure } from "./language.js";
import { NameSupply } from "./name-supply.js";

/** Copying can grow a graph exponentially. */
const MOST_COPIED_BLOCKS = 1000;

/** Copies blocks until every loop has a single entry. Gives nothing if that takes too many copies. */
export function makeReducible(procedure: Procedure): Procedure | undefined {
  const labels = new NameSupply(procedure.blocks.map((block) => block.label));
  let graph = flowGraph(procedure.blocks);
  const mostBlocks = graph.length + MOST_COPIED_BLOCKS;
  for (let loop = sideEnteredLoop(graph); loop; loop = sideEnteredLoop(graph)) {
    if (graph.length > mostBlocks) return undefined;
    graph = flowGraph(copySideEntries(graph, loop, labels));
  }
  return { ...procedure, blocks: graph.map((node) => node.block) };
}

function sideEnteredLoop(graph: readonly FlowNode[]): ReadonlySet<FlowNode> | undefined {
  const entry = graph.find((node) => latches(node).some((latch) => !dominates(node, latch)));
  if (!entry) return undefined;
  const ahead = closure([entry], (node) => node.successors.filter((each) => !dominates(each, entry)));
  return closure([entry], (node) => node.predecessors.filter((each) => ahead.has(each)));
}

/** Keeps one entry as the head, and sends the others through copies of the blocks that lead them to it. */
function copySideEntries(graph: readonly FlowNode[], loop: ReadonlySet<FlowNode>, labels: NameSupply): Block[] {
  const entries = [...loop].filter((node) => node.predecessors.some((each) => !loop.has(each)));
  const opensWith = (kind: Command["kind"]): FlowNode | undefined =>
    entries.find((node) => node.block.commands.find((command) => command.kind !== "trace")?.kind === kind);
  const head = opensWith("invariant") ?? opensWith("assert") ?? entries[0];
  const copied = closure(
    entries.filter((node) => node !== head),
    (node) => node.successors.filter((each) => each !== head && loop.has(each)),
  );
  const copyLabels = new Map([...copied].map(({ block }) => [block.label, labels.fresh(block.label)]));
  const toCopy = (label: string): string => copyLabels.get(label) ?? label;
  const redirected = (block: Block): Block => ({
    ...block,
    label: toCopy(block.label),
    successors: block.successors.map(toCopy),
  });
  return [
    ...graph.map((node) => (loop.has(node) ? node.block : redirected(node.block))),
    ...[...copied].map((node) => redirected(node.block)),
  ];
}
