import type { Span } from "../../source/source-file.js";
import { isNumeric, promoted, unboxed } from "../algebra/primitives.js";
import { arrayOf } from "../algebra/substitution.js";
import { visibleAt, withLocals } from "../declarations/site.js";
import { resolveType } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { BOOLEAN, INT, type JavaType, primitive, typeText } from "../model/java-type.js";
import { JML_PACKAGE } from "../model/mathematical-types.js";
import type { LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, erroneous, fail, spoiled, unsupported } from "./context.js";
import { coerce, toReference } from "./conversions.js";
import { checkCondition, checkValue } from "./expressions.js";
import { asTypeValue, binary, logical } from "./operators.js";
import { bindingsWhen } from "./patterns.js";
import { checkVariable } from "./variables.js";

type JmlExpression = syntax.ExpressionOf<
  "result" | "exception" | "count" | "old" | "quantified" | "let" | "builtin" | "typeLiteral"
>;

const TYPE = primitive("TYPE");
/** The types of the quantifiers whose body is a predicate. The others have their body's type. */
const PREDICATE_RESULTS: Readonly<Record<string, JavaType>> = {
  forall: BOOLEAN,
  exists: BOOLEAN,
  num_of: primitive("long"),
};
const MODES = { java_math: "java", safe_math: "safe", bigint_math: "bigint" } as const;
const BUILT_IN_LABELS = ["Pre", "Old", "Here", "LoopInit", "LoopBody"];

export function checkJmlExpression(cx: Context, node: JmlExpression): Expression {
  const { span } = node;
  switch (node.kind) {
    case "result":
      return checkResult(cx, span);
    case "exception":
      return checkException(cx, span);
    case "count":
      if (cx.jumps.some((jump) => jump.kind === "loop")) return { kind: "count", span, type: INT };
      return fail(cx, span, "\\count is allowed only in a loop");
    case "old":
      return checkOld(cx, node.operand, span, node.label);
    case "quantified":
      return checkQuantified(cx, node);
    case "let":
      return checkLet(cx, node.variables, node);
    case "builtin": {
      const { name, args } = node;
      if (name === "lockset") return { kind: "lockset", span, type: objectSet(cx) };
      if (name === "distinct" && args.length < 2) return fail(cx, span, "\\distinct needs at least two arguments");
      const [first = erroneous(span), ...rest] =
        name === "distinct"
          ? inequalities(cx, args, span)
          : args.map((arg) => checkBuiltin(cx, name, checkValue(cx, arg), args.length > 1 ? arg.span : span));
      return rest.reduce((left, right) => logical("&&", left, right, span), first);
    }
    case "typeLiteral": {
      const of = resolveType(cx, node.type);
      return spoiled(span, of) ?? { kind: "typeLiteral", span, type: TYPE, of };
    }
  }
}

/** Where a method ends normally, there is none. */
function checkException(cx: Context, span: Span): Expression {
  if (cx.thrown) return { kind: "local", span, symbol: cx.thrown, type: cx.thrown.type };
  if (cx.clause === "postcondition") return { kind: "literal", span, type: { kind: "null" }, value: null };
  return fail(cx, span, "\\exception is allowed only in an ensures or signals clause");
}

function checkResult(cx: Context, span: Span): Expression {
  if (cx.clause !== "postcondition") return fail(cx, span, "\\result is allowed only in an ensures clause");
  const type = cx.specResult;
  if (!type || type.kind === "void") return fail(cx, span, "\\result is not allowed where nothing is returned");
  return spoiled(span, type) ?? { kind: "result", span, type };
}

export function checkOld(cx: Context, node: syntax.Expression, span: Span, label?: syntax.Identifier): Expression {
  if (cx.isPtolemy && cx.clause === "precondition" && !label) return checkValue(cx, node);
  const operand = checkValue(cx, node);
  if (label && !isLabel(cx, label.name)) return fail(cx, label.span, `undefined label: ${label.name}`);
  return spoiled(span, operand.type) ?? { kind: "old", span, type: operand.type, operand, label: label?.name };
}

function isLabel(cx: Context, name: string): boolean {
  const isDeclared = [...visibleAt(cx)].some(
    ({ entry, crossesClass }) => entry.kind === "label" && entry.name === name && !crossesClass,
  );
  return isDeclared || BUILT_IN_LABELS.includes(name);
}

function checkQuantified(outer: Context, node: syntax.Quantified): Expression {
  const { span, quantifier } = node;
  const variables: LocalSymbol[] = [];
  for (const variable of node.variables) {
    const { symbol } = checkVariable(outer, variable, { role: "bound", isNullable: false });
    if (variables.some(({ name }) => name === symbol.name)) {
      outer.sink.error(variable.name.span, `variable ${symbol.name} is already defined`);
    }
    variables.push(symbol);
  }
  const ranged = withLocals(outer, variables);
  const range = node.range && checkCondition(ranged, node.range);
  const cx = withLocals(ranged, range ? bindingsWhen(range, true) : []);
  const fixed = quantifier === "choose" ? variables[0]?.type : PREDICATE_RESULTS[quantifier];
  const body = fixed ? checkCondition(cx, node.body) : checkNumber(cx, node.body);
  const type = fixed ?? body.type;
  const broken = spoiled(span, type, ...variables.map((each) => each.type));
  return broken ?? { kind: "quantified", span, type, quantifier, variables, range, body };
}

function checkNumber(cx: Context, node: syntax.Expression): Expression {
  const value = checkValue(cx, node);
  const type = unboxed(value.type);
  if (type && isNumeric(type)) return coerce(cx.world, value, promoted(type));
  return (
    spoiled(node.span, value.type) ?? fail(cx, node.span, `a number is required, but found ${typeText(value.type)}`)
  );
}

function checkLet(
  cx: Context,
  [first, ...rest]: readonly syntax.Variable[],
  node: syntax.ExpressionOf<"let">,
): Expression {
  const { span } = node;
  if (!first) return checkValue(cx, node.body);
  const { symbol, value = erroneous(first.span) } = checkVariable(cx, first, { role: "bound" });
  const body = checkLet(withLocals(cx, [symbol]), rest, node);
  return spoiled(span, body.type, symbol.type) ?? { kind: "let", span, type: body.type, symbol, value, body };
}

function objectSet({ world }: Context): JavaType {
  const set = world.type(`${JML_PACKAGE}.set`);
  return set.kind === "class" ? { ...set, args: [world.type("java.lang.Object")] } : set;
}

function inequalities(cx: Context, args: readonly syntax.Expression[], span: Span): Expression[] {
  const values = args.map((arg) => checkValue(cx, arg));
  return values.flatMap((right, i) => values.slice(0, i).map((left) => binary(cx, "!=", left, right, span)));
}

function checkBuiltin(
  cx: Context,
  name: Exclude<syntax.Builtin["name"], "distinct" | "lockset">,
  operand: Expression,
  span: Span,
): Expression {
  const broken = spoiled(span, operand.type);
  if (broken) return broken;
  const typeOf: Expression = { kind: "typeOf", span, type: TYPE, operand };
  switch (name) {
    case "fresh":
      return { kind: "fresh", span, type: BOOLEAN, operand: toReference(cx, operand) };
    case "reach":
      return { kind: "reach", span, type: objectSet(cx), operand: toReference(cx, operand) };
    case "invariant_for":
      return { kind: "invariantFor", span, type: BOOLEAN, operand: toReference(cx, operand) };
    case "nonnullelements":
      if (arrayOf(operand.type)) return { kind: "nonNullElements", span, type: BOOLEAN, operand };
      toReference(cx, operand);
      return { kind: "unsupported", span, type: BOOLEAN, construct: "\\nonnullelements of anything but an array" };
    case "not_modified":
      return binary(cx, "==", operand, { kind: "old", span, type: operand.type, operand }, span);
    case "java_math":
    case "safe_math":
    case "bigint_math":
      if (operand.type.kind !== "primitive") return unsupported(span, `\\${name} of a reference`);
      return { kind: "arithmetic", span, type: operand.type, mode: MODES[name], operand };
    case "typeof":
      return operand.type.kind === "primitive" ? { kind: "typeLiteral", span, type: TYPE, of: operand.type } : typeOf;
    case "elemtype": {
      const array = asTypeValue(operand) ?? { ...typeOf, operand: toReference(cx, operand) };
      return { kind: "elementType", span, type: TYPE, operand: array };
    }
  }
}
