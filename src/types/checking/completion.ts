import { constantOf } from "../constants.js";
import type { JumpTarget, Statement, StatementOf } from "../model/statements.js";
import { contains, isExpression } from "../model/walk.js";

/** JLS 14.22, as far as the scope of pattern variables and the shape of lambdas need it. */
export function canCompleteNormally(node: Statement): boolean {
  switch (node.kind) {
    case "return":
    case "throw":
    case "yield":
    case "break":
    case "continue":
      return false;
    case "block":
      return node.statements.every(canCompleteNormally);
    case "if":
      return !node.ifFalse || canCompleteNormally(node.ifTrue) || canCompleteNormally(node.ifFalse);
    case "loop": {
      const reachesTest = node.form !== "do" || canCompleteNormally(node.body) || jumps(node, "continue", node.target);
      const mayEnd = node.test !== undefined && constantOf(node.test) !== true;
      return (reachesTest && mayEnd) || jumps(node, "break", node.target);
    }
    case "labelled":
      return canCompleteNormally(node.body) || jumps(node, "break", node.target);
    case "synchronized":
      return canCompleteNormally(node.body);
    case "specification":
      return !node.body || canCompleteNormally(node.body);
    case "switch":
      return switchCompletes(node);
    case "try": {
      const parts = [node.body, ...node.catches.map((each) => each.body)];
      return parts.some(canCompleteNormally) && (!node.finalizer || canCompleteNormally(node.finalizer));
    }
    default:
      return true;
  }
}

function switchCompletes(node: StatementOf<"switch">): boolean {
  const { cases } = node;
  const isExhaustive = cases.some((each) => each.isDefault || each.pattern);
  const exits = cases.filter((each) => each.isArrow || each === cases.at(-1));
  return (
    !isExhaustive || exits.some(({ body }) => body.every(canCompleteNormally)) || jumps(node, "break", node.target)
  );
}

export function jumps(root: Statement, kind: "break" | "continue", target: JumpTarget): boolean {
  return contains(root, (node) => !isExpression(node) && node.kind === kind && node.target === target);
}
