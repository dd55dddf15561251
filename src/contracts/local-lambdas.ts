import type { Expression } from "../types/model/expressions.js";
import type { TreeNode } from "../types/model/walk.js";
import { isLocalClass } from "./captures.js";
import type { Lambda } from "./lambdas.js";
import { nodesOf } from "./trees.js";

// The JDK may call a function with null. A lambda that is kept in a local, and only called there, has no such caller.

/** Whether every call of the lambda is in the code, and plainly passes something other than null at this position. */
export function isNeverGivenNull(code: readonly TreeNode[], lambda: Lambda, position: number): boolean {
  const nodes = nodesOf(code);
  const [holder] = nodes.flatMap((node) => (node.kind === "declare" && node.value === lambda ? node.symbol : []));
  // The bodies of local classes are not among the nodes, and may name the local too.
  const hidesCode = (node: TreeNode): boolean =>
    node.kind === "localClass" || (node.kind === "new" && isLocalClass(node.method.owner));
  if (!holder || nodes.some(hidesCode)) return false;
  const safeUses = new Set<TreeNode | undefined>(
    nodes.map((node) =>
      node.kind === "call" && node.method === lambda.implemented && isPlainlyPresent(node.args[position])
        ? node.receiver
        : undefined,
    ),
  );
  return nodes.every((node) => node.kind !== "local" || node.symbol !== holder || safeUses.has(node));
}

function isPlainlyPresent(value: Expression | undefined): boolean {
  switch (value?.kind) {
    case "literal":
      return value.value !== null;
    case "local":
      return value.symbol.nullness.nonNull;
    case "call":
      return value.method.resultNullness.nonNull;
    case "convert":
      return value.how === "box" || isPlainlyPresent(value.operand);
    default:
      return ["new", "newArray", "arrayLiteral", "concat", "this", "lambda"].includes(value?.kind ?? "");
  }
}
