import type { ForEach, Loop, Statement } from "../types/model/statements.js";
import { isExpression, type TreeNode } from "../types/model/walk.js";
import { elementAt } from "./containers.js";
import { COUNT, UNKNOWN } from "./formulas/build.js";
import { rewritten } from "./formulas/rewrite.js";
import { forgetting, type Path, type Paths, resumed, START } from "./paths.js";

export type LoopNode = Loop | ForEach;

/** The statements before and after a child of the node. */
export function siblingsOf(parent: TreeNode | undefined, child: TreeNode): [Statement[], Statement[]] {
  if (!parent || isExpression(parent)) return [[], []];
  if (parent.kind === "loop") return [[...parent.initializers], []];
  const lists =
    parent.kind === "block"
      ? [parent.statements]
      : parent.kind === "switch"
        ? parent.cases.map(({ body }) => body)
        : [];
  const list = lists.find((each) => each.some((one) => one === child)) ?? [];
  const at = (list as readonly TreeNode[]).indexOf(child);
  return [list.slice(0, at), list.slice(at + 1)];
}

/** The paths from the start of the method to the loop. Inside another loop, that one's variables stand for themselves. */
export function arrivalsAt(
  paths: Paths,
  ancestors: readonly TreeNode[],
  around: readonly [Statement[], Statement[]][],
  node: LoopNode,
): Path[] {
  let found = [START];
  for (const [i, [before]] of around.entries()) {
    const parent = ancestors[i];
    found = paths.through(before, found).filter(({ jump }) => !jump);
    if (parent?.kind === "loop" || parent?.kind === "forEach")
      found = found.slice(0, 1).map((path) => asGiven(path, parent));
  }
  return paths.through(node.kind === "loop" ? node.initializers : [], found);
}

function asGiven(path: Path, loop: LoopNode): Path {
  const assigned = [...forgetting(START, loop).values].filter(([key]) => path.values.has(key));
  const variables = [...path.values, ...assigned];
  return { ...START, values: new Map(variables.map(([key, { variable }]) => [key, { variable, value: variable }])) };
}

export function turnsOf(paths: Paths, node: LoopNode): Path[] {
  const body = (starts: readonly Path[]): Path[] =>
    resumed(paths.through([node.body], starts), node.target, "continue");
  const tested = (path: Path): Path =>
    node.kind === "loop" && node.test && !path.jump ? paths.branches(path, node.test)[0] : path;
  if (node.kind === "loop")
    return node.form === "do" ? body([START]).map(tested) : paths.through(node.updates, body([tested(START)]));
  const current = elementAt(paths.program, node.source, COUNT) ?? UNKNOWN;
  const value = rewritten(node.element, (each) => (each.kind === "current" ? current : undefined));
  return body(paths.through([{ kind: "declare", symbol: node.variable, value, span: node.span }]));
}
