import { closure } from "../common/closure.js";
import type { Expression, Procedure, Statement } from "./model.js";

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "old":
    case "unary":
    case "cast":
    case "extract":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "conditional":
      return [expression.test, expression.ifTrue, expression.ifFalse];
    case "apply":
      return expression.args;
    case "select":
      return [expression.map, ...expression.keys];
    case "update":
      return [expression.map, ...expression.keys, expression.value];
    case "let":
      return [...expression.values, expression.body];
    case "forall":
    case "exists":
    case "lambda":
      return [expression.body];
    default:
      return [];
  }
}

/** Itself and all its parts, each once. */
export function subexpressions(root: Expression): Expression[] {
  return [...closure([root], operandsOf)];
}

export function calleesOf(body: readonly Statement[]): Set<Procedure> {
  const inside = (statement: Statement): readonly Statement[] =>
    statement.kind === "if"
      ? [...statement.ifTrue, ...statement.ifFalse]
      : statement.kind === "while"
        ? statement.body
        : [];
  return new Set(
    [...closure(body, inside)].flatMap((statement) => (statement.kind === "call" ? statement.callee : [])),
  );
}
