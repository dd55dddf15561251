import { withoutConversions } from "../../contracts/trees.js";
import type { Binary, Conversion, Expression, ExpressionOf } from "../../types/model/expressions.js";
import { erasure, isReference, type JavaType } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { Constant } from "../../types/model/symbols.js";
import { childrenOf, isExpression } from "../../types/model/walk.js";
import { quoted } from "../output/java-text.js";
import { arithmetic, compared, converted, unary } from "./arithmetic.js";
import { array, arrayElement } from "./arrays.js";
import { assignmentValue } from "./assignments.js";
import { call, creation } from "./calls.js";
import { fieldValue, selfOf } from "./fields.js";
import { invariantsHold } from "./invariants.js";
import { connected, not } from "./logic.js";
import { switchValue } from "./model-code.js";
import { earlier } from "./past.js";
import { matches, patternValue } from "./patterns.js";
import { quantified } from "./quantifiers.js";
import { bind, notExecutable, type SpecScope, siteOf, unknownValue, variableLike } from "./scope.js";
import { type Code, fromJava, integer, long, object, ofType, rangeOf, toJava, truth, widened } from "./values.js";

const LONGEST_STRING_CONSTANT = 20_000;

/** A specification expression as Java. Evaluating it throws the library's `Unevaluable` where it has no value. */
export function spec(scope: SpecScope, node: Expression): Code {
  const known = scope.replaced?.get(node);
  if (known) return known;
  // A part with no type is held as a condition, which only the connectives can take.
  const untyped = ["logical", "quantified"].includes(node.kind)
    ? []
    : childrenOf(node)
        .filter(isExpression)
        .filter(({ type }) => type.kind === "error");
  for (const part of untyped) spec(scope, part);
  if (untyped.length > 0 && node.kind !== "unsupported") return unknownValue(node.type);
  switch (node.kind) {
    case "literal":
      return constantValue(node.value, node.type);
    case "local": {
      const { symbol } = node;
      if (symbol.constant !== undefined) return constantValue(symbol.constant, symbol.type);
      const value = patternValue(scope, symbol) ?? scope.local(symbol);
      return value ?? notExecutable(scope, node, `${symbol.name}, which has no value here`);
    }
    case "this":
      return selfOf(scope, node);
    case "field":
      return fieldValue(scope, node);
    case "element":
      return arrayElement(scope, node, spec(scope, node.array), spec(scope, node.index));
    case "length":
      return long(`length(${spec(scope, node.array).text}, ${siteOf(scope, node.span)})`, 32);
    case "unary":
      return unary(scope, node, spec(scope, node.operand));
    case "binary":
      return binary(scope, node);
    case "logical": {
      const [left, right] = [spec(scope, node.left), spec(scope, node.right)];
      return node.operator === "==>"
        ? connected(scope, "||", not(left), right)
        : connected(scope, node.operator, left, right);
    }
    case "conditional":
      return conditional(spec(scope, node.test), spec(scope, node.ifTrue), spec(scope, node.ifFalse));
    case "concat":
      return object(`((Object) ("" + ${printed(scope, node.left)} + ${printed(scope, node.right)}))`);
    case "convert":
      return conversion(scope, node);
    case "instanceof":
      return matches(scope, spec(scope, node.operand), node.pattern, node.span);
    case "switch":
      return switchValue(scope, node);
    case "call":
      return call(scope, node);
    case "new":
      return creation(scope, node);
    case "newArray":
    case "arrayLiteral":
    case "arrayClone":
      return array(scope, node);
    case "assign":
      return assignmentValue(scope, node);
    case "quantified":
      return quantified(scope, node);
    case "arithmetic":
      return spec({ ...scope, math: node.mode }, node.operand);
    case "let":
      return named(scope, node);
    default:
      return jmlPrimary(scope, node);
  }
}

function jmlPrimary(scope: SpecScope, node: Expression): Code {
  const { companion } = scope;
  const classOf = (value: Expression): string =>
    `present(${spec(scope, value).text}, ${siteOf(scope, node.span)}).getClass()`;
  switch (node.kind) {
    case "result":
    case "count":
    case "current":
      return scope[node.kind] ?? notExecutable(scope, node, `\\${node.kind} at this place`);
    case "old":
      return earlier(scope, node);
    case "fresh": {
      const past = scope.past?.();
      if (!past || !companion.compilation.tracksWrites) return notExecutable(scope, node, "\\fresh at this place");
      return truth(`${past.watchingBirths()}.isFresh(${spec(scope, node.operand).text})`);
    }
    case "nonNullElements":
      return truth(`hasNoNull(${spec(scope, node.operand).text}, ${referenceLevels(node.operand.type)})`);
    case "invariantFor":
      return invariantsHold(scope, spec(scope, node.operand), node.operand.type);
    case "typeOf":
      return object(
        `((Object) ${isReference(node.operand.type) ? classOf(node.operand) : `${companion.type(node.operand.type)}.get()`})`,
      );
    case "elementType": {
      const type = isReference(node.operand.type)
        ? classOf(node.operand)
        : `((Class<?>) ${spec(scope, node.operand).text})`;
      return object(`((Object) ${type}.getComponentType())`);
    }
    case "reach":
    case "lockset":
      return notExecutable(scope, node, `\\${node.kind}`);
    case "classLiteral":
    case "typeLiteral":
      if (node.of.kind === "variable") return notExecutable(scope, node, "\\type of a type variable");
      return object(`((Object) ${companion.type(node.of)}.get())`);
    default:
      return notExecutable(scope, node, node.kind === "unsupported" ? node.construct : "a function in a specification");
  }
}

/** How many levels of a container hold references. */
export function referenceLevels(type: JavaType): number {
  if (type.kind !== "array") return 1;
  if (!isReference(type.element)) return 0;
  return 1 + (type.element.kind === "array" ? referenceLevels(type.element) : 0);
}

export function constantValue(value: Constant | null, type: JavaType): Code {
  if (value === null) return object("((Object) null)");
  if (typeof value === "boolean") return truth(String(value));
  if (typeof value === "string") {
    const parts = value.match(new RegExp(`[^]{1,${LONGEST_STRING_CONSTANT}}`, "g")) ?? [""];
    return object(
      `((Object) ${parts.length > 1 ? `String.join("", ${parts.map(quoted).join(", ")}).intern()` : quoted(value)})`,
    );
  }
  const held = ofType("", type);
  if (typeof value === "bigint" && held.form !== "float" && held.form !== "double") {
    return held.form === "Real" ? { ...held, text: `Real.of(new BigInteger("${value}"))` } : integer(value);
  }
  const number = Number(value);
  const digits = Number.isFinite(number)
    ? `${Object.is(number, -0) ? "-0" : number}d`
    : `${Math.sign(number) || 0}d / 0`;
  return { ...held, text: held.form === "Real" ? `Real.of(${digits})` : `((${held.form}) (${digits}))` };
}

function binary(scope: SpecScope, node: Binary): Code {
  const { operator } = node;
  const [left, right] = [spec(scope, node.left), spec(scope, node.right)];
  switch (operator) {
    case "<:":
      return truth(`isSubtype(${left.text}, ${right.text})`);
    case "==":
    case "!=": {
      if (left.form !== "Object" || ![node.left, node.right].some(isComputed)) return compared(operator, left, right);
      const same = truth(`Values.same(${left.text}, ${right.text})`);
      return operator === "==" ? same : not(same);
    }
    case "<":
    case "<=":
    case ">":
    case ">=":
      return compared(operator, left, right);
    default:
      return arithmetic(scope, node, operator, left, right);
  }
}

/** A string or a box that a specification makes has one identity for each value. */
export function isComputed(node: Expression): boolean {
  if (node.kind === "old") return isComputed(node.operand);
  if (node.kind === "convert") return node.how === "box" || isComputed(node.operand);
  if (node.kind === "conditional") return isComputed(node.ifTrue) || isComputed(node.ifFalse);
  return node.kind === "concat" || node.kind === "call" || (node.kind === "field" && node.field.modifiers.has("model"));
}

export function conditional(test: Code, ifTrue: Code, ifFalse: Code): Code {
  const model = ifFalse.form === "BigInteger" || (ifFalse.bits ?? 0) > (ifTrue.bits ?? Infinity) ? ifFalse : ifTrue;
  return { ...model, text: `(${test.text} ? ${widened(ifTrue, model)} : ${widened(ifFalse, model)})` };
}

function printed(scope: SpecScope, node: Expression): string {
  const value = spec(scope, node);
  return rangeOf(node.type)?.name === "char" ? toJava(value, node.type) : value.text;
}

function conversion(scope: SpecScope, node: Conversion): Code {
  const value = spec(scope, node.operand);
  switch (node.how) {
    case "primitive":
      return converted(scope, node, value);
    case "box":
      return object(`((Object) ${toJava(value, node.operand.type)})`);
    case "unbox": {
      const source = withoutConversions(node.operand);
      // The verifier gives some number for a null in a mathematical value.
      if (source.kind === "call" && isJmlClass(source.method.owner))
        return fromJava(`orUnknown(${value.text})`, node.type);
      return fromJava(`unboxable(${value.text}, ${siteOf(scope, node.span)})`, node.type);
    }
    case "erased":
      return value;
    default: {
      const type = erasure(node.type);
      if (type.kind === "class" && isJmlClass(type.symbol)) return value;
      return object(`cast(${value.text}, ${scope.companion.type(type)}, ${siteOf(scope, node.span)})`);
    }
  }
}

function named(scope: SpecScope, { symbol, value, body }: ExpressionOf<"let">): Code {
  const { companion } = scope;
  const initial = spec(scope, value);
  const variable = variableLike(scope, symbol.name, initial);
  const result = spec(bind(scope, [symbol], [variable]), body);
  const lines = [`${companion.declaration(variable.text)} = ${initial.text};`, `return ${result.text};`];
  return { ...result, text: companion.lift("let", result.form, lines) };
}
