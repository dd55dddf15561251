import type { Span } from "../../source/source-file.js";
import { isCastable } from "../algebra/compatibility.js";
import { isNumeric, unboxed } from "../algebra/primitives.js";
import type { Assignment, Expression, Variable } from "../model/expressions.js";
import { INT, type JavaType, typeText } from "../model/java-type.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, fail, spoiled } from "./context.js";
import { coerce, mismatch, withHiddenCast, withoutHiddenCast } from "./conversions.js";
import { checkAssigned, checkExpression } from "./expressions.js";
import { binary } from "./operators.js";

export function checkAssignment(cx: Context, node: syntax.Assignment): Expression {
  const { operator, span } = node;
  // A field may be assigned before its declaration, though not read.
  const isPlainName = !operator && node.target.kind === "name";
  const target = checkTarget(isPlainName ? { ...cx, initializing: undefined } : cx, node.target);
  if (!operator) return assign(target, checkAssigned(cx, node.value, target.type), "plain", span);
  const value = binary(cx, operator, currentValue(target), checkExpression(cx, node.value), span);
  return assign(target, narrowed(cx, value, target.type), "compound", span);
}

export function checkIncrement(cx: Context, node: syntax.ExpressionOf<"increment">): Expression {
  const { operator, span } = node;
  const target = checkTarget(cx, node.operand);
  const inside = unboxed(target.type);
  if (!inside || !isNumeric(inside)) {
    const message = `bad operand type ${typeText(target.type)} for unary operator '${operator}'`;
    return spoiled(span, target.type) ?? fail(cx, span, message);
  }
  const one: Expression = { kind: "literal", span, type: INT, value: 1n };
  const value = binary(cx, operator === "++" ? "+" : "-", currentValue(target), one, span);
  return assign(target, coerce(cx.world, value, target.type), node.isPrefix ? "compound" : "postfix", span);
}

function checkTarget(cx: Context, node: syntax.Expression): Expression {
  const target = checkExpression(cx, node);
  if (target.type.kind === "error" || isVariable(withoutHiddenCast(target))) return target;
  if (target.kind === "length") return fail(cx, node.span, "cannot assign a value to final variable length");
  return fail(cx, node.span, "unexpected type: required a variable, found a value");
}

export function isVariable(node: Expression): node is Variable {
  return node.kind === "local" || node.kind === "field" || node.kind === "element";
}

function currentValue(target: Expression): Expression {
  return withHiddenCast({ kind: "current", span: target.span, type: target.type }, withoutHiddenCast(target).type);
}

/** The cast that a compound assignment implies (JLS 15.26.2). */
function narrowed(cx: Context, value: Expression, type: JavaType): Expression {
  return isCastable(cx.world, value.type, type) ? coerce(cx.world, value, type) : mismatch(cx, value, type);
}

export function assign(seen: Expression, value: Expression, form: Assignment["form"], span: Span): Expression {
  const target = withoutHiddenCast(seen);
  return isVariable(target) ? { kind: "assign", span, type: seen.type, target, value, form } : seen;
}
