import type { Block, Procedure } from "./language.js";

export interface FlowNode {
  readonly block: Block;
  /** The position in reverse postorder. Only an edge that closes a cycle fails to increase it. */
  readonly order: number;
  readonly predecessors: readonly FlowNode[];
  readonly successors: readonly FlowNode[];
  /** The immediate dominator. The entry has none. */
  readonly dominator: FlowNode | undefined;
}

interface GrowingNode extends FlowNode {
  readonly predecessors: GrowingNode[];
  readonly successors: GrowingNode[];
  dominator: GrowingNode | undefined;
}

/** The reachable blocks in reverse postorder, which is topological when there are no loops. */
export function flowGraph(blocks: readonly Block[]): readonly FlowNode[] {
  const nodes = reversePostorder(blocks).map(
    (block, order): GrowingNode => ({ block, order, predecessors: [], successors: [], dominator: undefined }),
  );
  const byLabel = new Map(nodes.map((node) => [node.block.label, node]));
  for (const node of nodes) {
    for (const label of new Set(node.block.successors)) {
      const successor = byLabel.get(label);
      if (!successor) throw new Error(`no block is labelled ${label}`);
      node.successors.push(successor);
      successor.predecessors.push(node);
    }
  }
  findDominators(nodes);
  return nodes;
}

export function removeUnreachableBlocks(procedure: Procedure): Procedure {
  return { ...procedure, blocks: reversePostorder(procedure.blocks) };
}

function reversePostorder(blocks: readonly Block[]): Block[] {
  const unvisited = new Map(blocks.slice(1).map((block) => [block.label, block]));
  const stack = blocks.slice(0, 1).map((block) => ({ block, pending: [...block.successors] }));
  const finished: Block[] = [];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const label = top.pending.pop();
    if (label === undefined) {
      finished.push(top.block);
      stack.pop();
      continue;
    }
    const block = unvisited.get(label);
    if (block) stack.push({ block, pending: [...block.successors] });
    unvisited.delete(label);
  }
  return finished.reverse();
}

// Cooper, Harvey and Kennedy's iteration.
function findDominators(nodes: readonly GrowingNode[]): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const node of nodes.slice(1)) {
      const dominator = commonDominator(node.predecessors.filter((each) => each.order === 0 || each.dominator));
      changed ||= dominator !== node.dominator;
      node.dominator = dominator;
    }
  }
}

/** The nearest node that dominates all of these, in any tree whose parents come earlier in order. */
export function commonDominator<Node extends { readonly order: number; readonly dominator: Node | undefined }>(
  nodes: readonly Node[],
): Node | undefined {
  let common = nodes[0];
  for (const node of nodes) {
    let other: Node | undefined = node;
    while (common && other && common !== other) {
      if (common.order > other.order) common = common.dominator;
      else other = other.dominator;
    }
  }
  return common;
}

export function dominates(dominator: FlowNode, node: FlowNode): boolean {
  return commonDominator([dominator, node]) === dominator;
}

/** The predecessors whose edge to this node closes a cycle. */
export function latches(node: FlowNode): FlowNode[] {
  return node.predecessors.filter((predecessor) => predecessor.order >= node.order);
}
