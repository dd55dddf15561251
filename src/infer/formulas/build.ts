import type { Span } from "../../source/source-file.js";
import { NEGATED } from "../../types/algebra/comparisons.js";
import { isIntegral, isPrimitive } from "../../types/algebra/primitives.js";
import type { Binary, Expression, Logical } from "../../types/model/expressions.js";
import { BOOLEAN, INT, type JavaType, primitive } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";

// Candidates are checked trees like those of written invariants, so they are proved and printed in the same way.

export const span: Span = { file: { path: "", text: "", lineStarts: [0] }, start: 0, end: 0 };

export const TRUE: Expression = { kind: "literal", value: true, type: BOOLEAN, span };
export const FALSE: Expression = { kind: "literal", value: false, type: BOOLEAN, span };
export const NULL: Expression = { kind: "literal", value: null, type: { kind: "null" }, span };
export const COUNT: Expression = { kind: "count", type: INT, span };
/** A value that nothing is known of. No candidate may hold it. */
export const UNKNOWN: Expression = { kind: "unsupported", construct: "an unknown value", type: INT, span };

export function number(value: bigint): Expression {
  const type =
    BigInt.asIntN(32, value) === value ? INT : primitive(BigInt.asIntN(64, value) === value ? "long" : "bigint");
  return { kind: "literal", value, type, span };
}

export function local(symbol: LocalSymbol): Expression {
  return { kind: "local", symbol, type: symbol.type, span };
}

export function boundVariable(name: string): LocalSymbol {
  return {
    kind: "local",
    role: "bound",
    name,
    type: INT,
    nullness: { nonNull: false, nonNullElements: false },
    isFinal: true,
  };
}

export function widthOf(type: JavaType): number {
  return isPrimitive(type, "bigint") ? 2 : isPrimitive(type, "long") ? 1 : 0;
}

export function arithmetic(left: Expression, operator: "+" | "-" | "*" | "/" | "%", right: Expression): Expression {
  const wider = widthOf(left.type) > widthOf(right.type) ? left.type : right.type;
  return { kind: "binary", operator, left, right, type: widthOf(wider) > 0 ? wider : INT, span };
}

export function compare(left: Expression, operator: Binary["operator"], right: Expression): Expression {
  return { kind: "binary", operator, left, right, type: BOOLEAN, span };
}

function logical(left: Expression, operator: Logical["operator"], right: Expression): Expression {
  return { kind: "logical", operator, left, right, type: BOOLEAN, span };
}

export function isLiteral(node: Expression, value: boolean | null): boolean {
  return node.kind === "literal" && node.value === value;
}

export function and(parts: readonly Expression[]): Expression {
  const [first = TRUE, ...rest] = parts.filter((each) => !isLiteral(each, true));
  return parts.some((each) => isLiteral(each, false))
    ? FALSE
    : rest.reduce((left, right) => logical(left, "&&", right), first);
}

export function or(parts: readonly Expression[]): Expression {
  const [first = FALSE, ...rest] = parts.filter((each) => !isLiteral(each, false));
  return parts.some((each) => isLiteral(each, true))
    ? TRUE
    : rest.reduce((left, right) => logical(left, "||", right), first);
}

export function implies(premise: Expression, conclusion: Expression): Expression {
  if (isLiteral(premise, true) || isLiteral(conclusion, true)) return conclusion;
  if (isLiteral(premise, false)) return TRUE;
  return isLiteral(conclusion, false) ? not(premise) : logical(premise, "==>", conclusion);
}

/** With the negation pushed inwards. An order of floating-point numbers has no opposite, because of NaN. */
export function not(node: Expression): Expression {
  if (node.kind === "literal") return node.value ? FALSE : TRUE;
  if (node.kind === "unary") return node.operand;
  const opposite =
    node.kind === "binary" && (isIntegral(node.left.type) || /^[=!]=$/.test(node.operator)) && NEGATED[node.operator];
  if (opposite) return { ...node, operator: opposite };
  if (node.kind === "logical") {
    const left = node.operator === "==>" ? node.left : not(node.left);
    return (node.operator === "&&" ? or : and)([left, not(node.right)]);
  }
  if (node.kind === "quantified" && (node.quantifier === "forall" || node.quantifier === "exists"))
    return { ...node, quantifier: node.quantifier === "forall" ? "exists" : "forall", body: not(node.body) };
  return { kind: "unary", operator: "!", operand: node, type: BOOLEAN, span };
}

export function conjuncts(node: Expression): Expression[] {
  if (node.kind === "logical" && node.operator === "&&") return [node.left, node.right].flatMap(conjuncts);
  if (node.kind === "unary" && node.operator === "!" && not(node.operand).kind !== "unary")
    return conjuncts(not(node.operand));
  return isLiteral(node, true) ? [] : [node];
}

export function old(operand: Expression, label?: string): Expression {
  return { kind: "old", operand, type: operand.type, span, ...(label && { label }) };
}

export function lengthOf(array: Expression): Expression {
  return { kind: "length", array, type: INT, span };
}

export function isInteger({ type }: Expression): boolean {
  return isIntegral(type);
}

export function isBoolean({ type }: Expression): boolean {
  return isPrimitive(type, "boolean");
}
