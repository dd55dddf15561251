import { isIntegral, unboxed } from "../algebra/primitives.js";
import { arrayOf } from "../algebra/substitution.js";
import { readOwnership } from "../declarations/ownership.js";
import { resolveType, resolveValueType } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { INT, type JavaType, primitive, typeText } from "../model/java-type.js";
import { isMathematical } from "../model/mathematical-types.js";
import type * as syntax from "../syntax-tree.js";
import { checkArrayInitializer, checkNewArray } from "./arrays.js";
import { checkAssignment, checkIncrement } from "./assignments.js";
import { prepareCall } from "./calls.js";
import { prepareConditional } from "./conditionals.js";
import { type Context, erroneous, fail, spoiled, unsupported } from "./context.js";
import { assignTo, castTo, toBoolean, toIntegral } from "./conversions.js";
import { prepareNew } from "./creation.js";
import { checkAnnounce } from "./events.js";
import { checkJmlExpression } from "./jml-expressions.js";
import { prepareLambda } from "./lambdas.js";
import { mathematicalElement } from "./mathematical.js";
import { prepareMethodReference } from "./method-references.js";
import { checkClassLiteral, checkName, checkSuper, checkThis } from "./names.js";
import { type Operand, standalone } from "./operands.js";
import { checkBinary, checkUnary } from "./operators.js";
import { checkInstanceOf } from "./patterns.js";
import { prepareSwitch } from "./switches.js";

/** An expression in a place that wants no particular type. */
export function checkExpression(cx: Context, node: syntax.Expression): Expression {
  return prepare(cx, node).complete();
}

/** As `checkExpression`, where `void` will not do. */
export function checkValue(cx: Context, node: syntax.Expression): Expression {
  const value = checkExpression(cx, node);
  return value.type.kind === "void" ? fail(cx, node.span, "'void' type not allowed here") : value;
}

/** An expression in an assignment context, converted to `target`. */
export function checkAssigned(cx: Context, node: syntax.Expression, target: JavaType): Expression {
  if (node.kind === "arrayInitializer") return checkArrayInitializer(cx, node, target);
  return assignTo(cx, prepare(cx, node).complete(target), target);
}

export function checkCondition(cx: Context, node: syntax.Expression): Expression {
  return toBoolean(cx, prepare(cx, node).complete(primitive("boolean")));
}

/** In a specification an index may be of any integral type, and keeps it. */
export function checkIndex(cx: Context, node: syntax.Expression): Expression {
  const index = checkExpression(cx, node);
  return cx.isSpec && isIntegral(unboxed(index.type) ?? index.type) ? toIntegral(cx, index) : assignTo(cx, index, INT);
}

export function checkArray(cx: Context, node: syntax.Expression, array = checkExpression(cx, node)): Expression {
  if (array.type.kind === "error" || arrayOf(array.type)) return array;
  return fail(cx, node.span, `array required, but ${typeText(array.type)} found`);
}

export function withoutParentheses(node: syntax.Expression): syntax.Expression {
  return node.kind === "parenthesized" ? withoutParentheses(node.operand) : node;
}

export function prepare(cx: Context, node: syntax.Expression): Operand {
  switch (node.kind) {
    case "parenthesized":
      return node.valueLabel
        ? standalone({ ...checkExpression(cx, node.operand), valueLabel: node.valueLabel })
        : prepare(cx, node.operand);
    case "call":
      return prepareCall(cx, node);
    case "new":
      return prepareNew(cx, node);
    case "conditional":
      return prepareConditional(cx, node);
    case "switch":
      return prepareSwitch(cx, node);
    case "lambda":
      return prepareLambda(cx, node);
    case "methodReference":
      return prepareMethodReference(cx, node);
    default:
      return standalone(checkStandalone(cx, node));
  }
}

type MayBePoly = "parenthesized" | "call" | "new" | "conditional" | "switch" | "lambda" | "methodReference";

function checkStandalone(cx: Context, node: Exclude<syntax.Expression, { kind: MayBePoly }>): Expression {
  const { span } = node;
  switch (node.kind) {
    case "literal":
      return { kind: "literal", span, type: literalType(cx, node), value: node.value };
    case "name":
    case "select":
      return checkName(cx, node);
    case "this":
      return checkThis(cx, node);
    case "super":
      return checkSuper(cx, node);
    case "element": {
      const indexed = checkExpression(cx, node.array);
      if (isMathematical(indexed.type)) return mathematicalElement(cx, indexed, checkExpression(cx, node.index), span);
      const [array, index] = [checkArray(cx, node.array, indexed), checkIndex(cx, node.index)];
      const type = arrayOf(array.type)?.element;
      return type ? { kind: "element", span, type, array, index } : (spoiled(span, array.type) ?? erroneous(span));
    }
    case "unary":
      return checkUnary(cx, node);
    case "binary":
      return checkBinary(cx, node);
    case "increment":
      return checkIncrement(cx, node);
    case "assign":
      return checkAssignment(cx, node);
    case "cast":
      return checkCast(cx, node);
    case "instanceof":
      return checkInstanceOf(cx, node);
    case "newArray":
      return checkNewArray(cx, node);
    case "arrayInitializer":
      return fail(cx, span, "array initializer needs an explicit target type");
    case "classLiteral":
      return checkClassLiteral(cx, resolveType(cx, node.type), span);
    case "type":
      return fail(cx, span, "a type is not a value");
    case "announce":
      return checkAnnounce(cx, node);
    case "unsupported":
      return unsupported(span, node.construct);
    case "error":
      return erroneous(span);
    default:
      return checkJmlExpression(cx, node);
  }
}

function literalType(cx: Context, node: syntax.Literal): JavaType {
  if (node.type === "null") return { kind: "null" };
  return node.type === "string" ? cx.world.type("java.lang.String") : primitive(node.type);
}

/** A cast gives its type as a target only to lambdas and method references. */
function checkCast(cx: Context, node: syntax.ExpressionOf<"cast">): Expression {
  const type = resolveValueType(cx, node.type);
  const operand = prepare(cx, node.operand);
  const cast = castTo(cx, operand.complete(operand.knownResults ? type : undefined), type, node.span);
  return { ...cast, ...readOwnership(cx, node.type, type) };
}
