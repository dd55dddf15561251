import { createsClosure } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, implies, ite, not, or, TRUE } from "../../ivl/terms.js";
import type { Conversion, Expression, ExpressionOf, Logical } from "../../types/model/expressions.js";
import { contains, type TreeNode } from "../../types/model/walk.js";
import { Unsupported } from "../core/unsupported.js";
import { announce } from "../events/announcements.js";
import { registration } from "../events/registration.js";
import { guardsOf } from "../rules/field-guards.js";
import { checkUnboundedRead } from "../rules/reads.js";
import { convert, lengthOf, localValue, thisValue } from "../values/access.js";
import { binary, constantValue, unary } from "../values/operators.js";
import { sortOf } from "../values/sorts.js";
import { arrayClone, arrayLiteral, box, concatenation, newArray } from "./allocation.js";
import { call, construct } from "./calls.js";
import { type CodeScope, codeSite } from "./code-scope.js";
import { markEscape } from "./construction.js";
import { lambda } from "./lambdas.js";
import { match } from "./patterns.js";
import { uncheckedConversion } from "./raw-types.js";
import { switchExpression } from "./switches.js";
import { assignment, readElement, readField, specInCode } from "./variables.js";

/** Emits the expression's effects and checks. The term holds its value only until something is next assigned. */
export function evaluate(scope: CodeScope, node: Expression): Term {
  scope.lowering.tracer?.begin(node);
  const value = compute(scope, node);
  scope.lowering.tracer?.evaluated(scope, node, value);
  scope.lowering.options.origins?.set(value, node.span);
  return value;
}

function compute(scope: CodeScope, node: Expression): Term {
  const { lowering } = scope;
  const site = codeSite(scope);
  if (createsClosure(node)) markEscape(scope);
  switch (node.kind) {
    case "literal":
      return constantValue(lowering, node.value, node.type);
    case "local":
      return localValue(scope, node);
    case "this":
      if (node.of === scope.owner) markEscape(scope);
      return thisValue(site, scope, node);
    case "field":
      return readField(scope, node);
    case "element":
      return readElement(scope, node);
    case "length":
      return lengthOf(site, evaluate(scope, node.array), node.span);
    case "unary":
      return unary(site, node, evaluate(scope, node.operand));
    case "binary":
      return binary(site, node, ...evaluatePair(scope, node.left, node.right));
    case "logical":
      return logical(scope, node);
    case "conditional":
      return conditional(scope, node);
    case "convert":
      return conversion(scope, node);
    case "instanceof":
      return instanceTest(scope, node);
    case "assign":
      return assignment(scope, node);
    case "current":
      if (!scope.current) throw new Unsupported("this assignment", node.span);
      return scope.current;
    default:
      return compound(scope, node);
  }
}

function compound(scope: CodeScope, node: Expression): Term {
  switch (node.kind) {
    case "call":
      return call(scope, node);
    case "new":
      return construct(scope, node);
    case "concat":
      return concatenation(scope, node);
    case "newArray":
      return newArray(scope, node);
    case "arrayLiteral":
      return arrayLiteral(scope, node);
    case "arrayClone":
      return arrayClone(scope, node);
    case "switch":
      return switchExpression(scope, node);
    case "lambda":
    case "methodReference":
      return lambda(scope, node);
    case "announce":
      checkUnboundedRead(scope.lowering, node.span);
      return announce(scope, node);
    case "invoke":
      checkUnboundedRead(scope.lowering, node.span);
      if (!scope.event) throw new Unsupported("invoke outside a handler", node.span);
      return scope.event.invoke(scope, node);
    case "register":
    case "unregister":
      return registration(scope, node);
    default:
      // JML's own expressions, which ghost code and model methods may use.
      return specInCode(scope, node);
  }
}

const EFFECTS = ["assign", "call", "new", "announce", "invoke", "switch", "concat", "instanceof", "register"];

export function hasEffects(node: TreeNode): boolean {
  return contains(node, (each) => EFFECTS.includes(each.kind));
}

/** Left to right. An operand keeps its value when a later one assigns what it read. */
export function evaluateAll(scope: CodeScope, nodes: readonly Expression[]): Term[] {
  const last = nodes.findLastIndex(hasEffects);
  return nodes.map((node, i) => (i < last ? scope.lowering.code.freeze(evaluate(scope, node)) : evaluate(scope, node)));
}

export function evaluatePair(scope: CodeScope, left: Expression, right: Expression): [Term, Term] {
  const first = evaluate(scope, left);
  return [hasEffects(right) ? scope.lowering.code.freeze(first) : first, evaluate(scope, right)];
}

/** Whether evaluating the expression neither checks nor changes anything, so that it needs no branch to guard it. */
function isTotal(scope: CodeScope, node: Expression): boolean {
  switch (node.kind) {
    case "literal":
    case "local":
      return true;
    case "field":
      return (
        scope.lowering.readable.length === 0 &&
        guardsOf(scope.lowering, node.field).length === 0 &&
        (!node.target || node.target.kind === "this")
      );
    case "unary":
      return node.operator === "!" && isTotal(scope, node.operand);
    case "binary":
      return (
        ["==", "!=", "<", "<=", ">", ">="].includes(node.operator) &&
        isTotal(scope, node.left) &&
        isTotal(scope, node.right)
      );
    case "logical":
      return isTotal(scope, node.left) && isTotal(scope, node.right);
    default:
      return false;
  }
}

function logical(scope: CodeScope, node: Logical): Term {
  const { code } = scope.lowering;
  const left = evaluate(scope, node.left);
  if (isTotal(scope, node.right))
    return { "&&": and, "||": or, "==>": implies }[node.operator](left, evaluate(scope, node.right));
  const result = code.variable("condition", TRUE.sort);
  code.assign(result, node.operator === "==>" ? not(left) : left);
  code.branch(node.operator === "&&" ? result : not(result), () => code.assign(result, evaluate(scope, node.right)));
  return result;
}

function conditional(scope: CodeScope, node: ExpressionOf<"conditional">): Term {
  const { code } = scope.lowering;
  const test = evaluate(scope, node.test);
  if (isTotal(scope, node.ifTrue) && isTotal(scope, node.ifFalse))
    return ite(test, evaluate(scope, node.ifTrue), evaluate(scope, node.ifFalse));
  const result = code.variable("choice", sortOf(node.type));
  code.branch(
    test,
    () => code.assign(result, evaluate(scope, node.ifTrue)),
    () => code.assign(result, evaluate(scope, node.ifFalse)),
  );
  return result;
}

function conversion(scope: CodeScope, node: Conversion): Term {
  const value = evaluate(scope, node.operand);
  if (node.how === "unchecked") return uncheckedConversion(scope, node, value);
  return node.how === "box" ? box(scope, value, node) : convert(codeSite(scope), node, value);
}

function instanceTest(scope: CodeScope, node: ExpressionOf<"instanceof">): Term {
  const value = scope.lowering.code.freeze(evaluate(scope, node.operand));
  return match(scope, value, node.pattern, node.span);
}
