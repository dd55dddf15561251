import { constantOf } from "../../types/constants.js";
import type { Binary, Conversion, Expression, Unary } from "../../types/model/expressions.js";
import { limits, rangeOf } from "../spec/values.js";
import { expression } from "./expressions.js";
import { type CodeScope, isAccident, passThrough, siteAt } from "./scope.js";

// Overflow, lossy casts, large shifts and division by zero. A constant is left a constant unless it is at fault.

function integerOf(node: Expression): bigint | undefined {
  const value = constantOf(node);
  return typeof value === "bigint" ? value : undefined;
}

function mayOverflow({ operator, left, right, type }: Binary): boolean {
  const [range, a, b] = [rangeOf(type), integerOf(left), integerOf(right)];
  if (!range || !["+", "-", "*", "/"].includes(operator)) return false;
  if (operator === "/") return (b ?? -1n) === -1n && (a ?? range.min) === range.min;
  if (a === undefined || b === undefined) return true;
  const exact = operator === "+" ? a + b : operator === "-" ? a - b : a * b;
  return exact < range.min || exact > range.max;
}

export function arithmetic(scope: CodeScope, node: Binary): void {
  const { text, companion } = scope;
  const { left, operator } = node;
  if (!scope.checks.overflow || !mayOverflow(node)) {
    expression(scope, left);
    rightOperand(scope, node);
    return;
  }
  const at = text.find(operator, left.span.end);
  const inside = (): void => {
    expression(scope, left);
    text.replace(at, at + 1, `, '${operator}',`);
    rightOperand(scope, node);
  };
  text.wrap(
    node.span,
    `${companion.qualified(`${rangeOf(node.type)?.name}s`)}(`,
    inside,
    `, ${siteAt(scope, node.span)})`,
  );
}

/** A divisor or a distance is checked by itself. */
export function rightOperand(scope: CodeScope, { operator, right, type, span }: Binary): void {
  const [range, value] = [rangeOf(type), integerOf(right)];
  const inside = (): void => expression(scope, right);
  const mayBeZero = (operator === "/" || operator === "%") && (value ?? 0n) === 0n;
  const isShift = operator === "<<" || operator.startsWith(">>");
  if (range && mayBeZero && isAccident(scope, "ArithmeticException", span))
    passThrough(scope, right.span, "divisor", inside, siteAt(scope, span));
  else if (range && isShift && scope.checks.overflow && (value === undefined || value < 0n || value >= range.bits))
    passThrough(scope, right.span, "distance", inside, range.bits, siteAt(scope, span));
  else inside();
}

export function negation(scope: CodeScope, { operator, operand, type, span }: Unary): void {
  const range = rangeOf(type);
  const inside = (): void => expression(scope, operand);
  if (operator === "-" && range && scope.checks.overflow && (integerOf(operand) ?? range.min) === range.min)
    passThrough(scope, operand.span, "negatable", inside, siteAt(scope, span));
  else inside();
}

export function narrowingCast(scope: CodeScope, { operand, type, span }: Conversion): void {
  const [from, to, value] = [rangeOf(operand.type), rangeOf(type), integerOf(operand)];
  const inside = (): void => expression(scope, operand);
  const fits = !from || !to || ((value ?? from.min) >= to.min && (value ?? from.max) <= to.max);
  if (scope.checks.overflow && to && !fits)
    passThrough(scope, operand.span, "narrowed", inside, limits(to), siteAt(scope, span));
  else inside();
}
