import type { Span } from "../../source/source-file.js";
import { isCastable } from "../algebra/compatibility.js";
import { isIntegral, isNumeric, isPrimitive, promoted, unboxed } from "../algebra/primitives.js";
import { constantOf, constantText } from "../constants.js";
import { withLocals } from "../declarations/site.js";
import { mayLackMembers } from "../declarations/source-class.js";
import type { Binary, Expression, Logical } from "../model/expressions.js";
import { BOOLEAN, isClass, isReference, type JavaType, primitive, typeText } from "../model/java-type.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, fail, spoiled, unsupported } from "./context.js";
import { coerce, isBigIntegerConversion } from "./conversions.js";
import { checkCondition, checkExpression } from "./expressions.js";
import { mathematicalOperator } from "./mathematical.js";
import { bindingsWhen } from "./patterns.js";

export function not(operand: Expression, span = operand.span): Expression {
  return { kind: "unary", span, type: BOOLEAN, operator: "!", operand };
}

export function logical(operator: Logical["operator"], left: Expression, right: Expression, span: Span): Expression {
  return { kind: "logical", span, type: BOOLEAN, operator, left, right };
}

export function checkUnary(cx: Context, { operator, span, ...node }: syntax.ExpressionOf<"unary">): Expression {
  const value = checkExpression(cx, node.operand);
  const inside = unboxed(value.type);
  const accepts = operator === "!" ? isBoolean : operator === "~" ? isIntegral : isNumeric;
  if (!inside || !accepts(inside)) {
    const message = `bad operand type ${typeText(value.type)} for unary operator '${operator}'`;
    return spoiled(span, value.type) ?? fail(cx, span, message);
  }
  const type = operator === "!" ? BOOLEAN : promoted(inside);
  const operand = coerce(cx.world, value, type);
  return operator === "+" ? operand : { kind: "unary", span, type, operator, operand };
}

function isBoolean(type: JavaType): boolean {
  return isPrimitive(type, "boolean");
}

export function checkBinary(cx: Context, node: syntax.Binary): Expression {
  const { operator, span } = node;
  switch (operator) {
    case "&&":
    case "||":
    case "==>":
    case "<==": {
      const left = checkCondition(cx, node.left);
      const known = bindingsWhen(left, operator === "&&" || operator === "==>");
      const right = checkCondition(withLocals(cx, known), node.right);
      return operator === "<==" ? logical("||", left, not(right), span) : logical(operator, left, right, span);
    }
    case "<==>":
    case "<=!=>": {
      const [left, right] = [checkCondition(cx, node.left), checkCondition(cx, node.right)];
      return { kind: "binary", span, type: BOOLEAN, operator: operator === "<==>" ? "==" : "!=", left, right };
    }
    default:
      return binary(cx, operator, checkExpression(cx, node.left), checkExpression(cx, node.right), span);
  }
}

/** Promotes the operands and applies the operator. */
export function binary(
  cx: Context,
  operator: Binary["operator"],
  left: Expression,
  right: Expression,
  span: Span,
): Expression {
  const result =
    spoiled(span, left.type, right.type) ??
    mathematicalOperator(cx, operator, left, right, span) ??
    applyOperator(cx, operator, left, right, span);
  if (result) return result;
  if (isBigIntegerConversion(left.type, right.type)) return unsupported(span, "arithmetic on a BigInteger");
  const types = `${typeText(left.type)} and ${typeText(right.type)}`;
  const areReferences = isReference(left.type) && isReference(right.type);
  if (areReferences && (operator === "==" || operator === "!=")) return fail(cx, span, `incomparable types: ${types}`);
  return fail(cx, span, `bad operand types for binary operator '${operator}': ${types}`);
}

function applyOperator(
  cx: Context,
  operator: Binary["operator"],
  left: Expression,
  right: Expression,
  span: Span,
): Expression | undefined {
  const apply = (type: JavaType, leftType: JavaType, rightType = leftType): Expression => ({
    kind: "binary",
    span,
    type,
    operator,
    left: coerce(cx.world, left, leftType),
    right: coerce(cx.world, right, rightType),
  });
  const [a, b] = [unboxed(left.type), unboxed(right.type)];
  const both = (test: (type: JavaType) => boolean): boolean => a !== undefined && b !== undefined && test(a) && test(b);
  const common = a && b && both(isNumeric) ? promoted(a, b) : undefined;
  switch (operator) {
    case "<<":
    case ">>":
    case ">>>":
      return a && b && both(isIntegral) ? apply(promoted(a), promoted(a), promoted(b)) : undefined;
    case "&":
    case "|":
    case "^":
      if (both(isBoolean)) return apply(BOOLEAN, BOOLEAN);
      return common && isIntegral(common) ? apply(common, common) : undefined;
    case "<":
    case "<=":
    case ">":
    case ">=":
      return common && apply(BOOLEAN, common);
    case "<:":
      return compareTypes(operator, left, right, span);
    case "==":
    case "!=":
      if (isReference(left.type) && isReference(right.type)) {
        const mayBeSame = isCastable(cx.world, left.type, right.type) || [left.type, right.type].some(mayLackMembers);
        return mayBeSame ? { kind: "binary", span, type: BOOLEAN, operator, left, right } : undefined;
      }
      if (both(isBoolean)) return apply(BOOLEAN, BOOLEAN);
      return common ? apply(BOOLEAN, common) : compareTypes(operator, left, right, span);
    default:
      if (operator === "+" && [left.type, right.type].some(isString)) return concatenate(cx, left, right, span);
      return common && apply(common, common);
  }
}

function isString(type: JavaType): boolean {
  return isClass(type, "java.lang.String") || (type.kind === "variable" && type.bounds.some(isString));
}

function concatenate(cx: Context, left: Expression, right: Expression, span: Span): Expression | undefined {
  if (left.type.kind === "void" || right.type.kind === "void") return undefined;
  const type = cx.world.type("java.lang.String");
  // A specification's arithmetic need not be Java's, so only its plain values are folded.
  const foldable = (part: Expression) => (cx.isSpec && part.kind === "binary" ? undefined : constantOf(part));
  const [a, b] = [foldable(left), foldable(right)];
  if (a === undefined || b === undefined) return { kind: "concat", span, type, left, right };
  return { kind: "literal", span, type, value: constantText(a, left.type) + constantText(b, right.type) };
}

/** JML compares `\TYPE` values, and lets a `Class` stand for one. */
function compareTypes(
  operator: "<:" | "==" | "!=",
  first: Expression,
  second: Expression,
  span: Span,
): Expression | undefined {
  const [left, right] = [asTypeValue(first), asTypeValue(second)];
  return left && right && { kind: "binary", span, type: BOOLEAN, operator, left, right };
}

export function asTypeValue(value: Expression): Expression | undefined {
  const { span } = value;
  const type = primitive("TYPE");
  if (isPrimitive(value.type, "TYPE")) return value;
  if (value.kind === "classLiteral") return { kind: "typeLiteral", span, type, of: value.of };
  if (!isClass(value.type, "java.lang.Class")) return undefined;
  if (value.kind === "call" && value.method.name === "getClass" && value.args.length === 0 && value.receiver) {
    return { kind: "typeOf", span, type, operand: value.receiver };
  }
  return { kind: "unsupported", span, type, construct: "a Class used as a \\TYPE" };
}
