import type { Operator, Term } from "../../ivl/language.js";
import { and, between, equal, INT, int, ite, not, operation, or } from "../../ivl/terms.js";
import { isClass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Site } from "../core/scope.js";
import { unbox, unboxedType } from "./boxes.js";
import { floatTest } from "./floats.js";
import { floatLiteral, INT_32, inRange, integerType, NULL, REF, sortOf } from "./sorts.js";
import { enumNameOf } from "./typing.js";

// Library methods whose meaning JML cannot state. Their preconditions still come from their contracts.

const FLOAT_FUNCTIONS = new Map<string, Operator>([
  ["abs", "floatAbs"],
  ["sqrt", "floatSqrt"],
  ["floor", "floatFloor"],
  ["ceil", "floatCeiling"],
]);

/** The result of a built-in method. `inputs` starts with the receiver, if there is one. */
export function intrinsic(site: Site, method: MethodSymbol, inputs: readonly Term[]): Term | undefined {
  const [first, second] = inputs;
  if (method.owner.fromSource || !first || method.kind !== "method") return undefined;
  const owner = rawType(method.owner);
  const held = unboxedType(owner);
  if (isClass(owner, "java.lang.String")) return stringMethod(site, method, first, second);
  if (isClass(owner, "java.lang.Enum") && method.name === "ordinal") return ordinalOf(site, first);
  if (isClass(owner, "java.lang.Enum") && method.name === "name") return enumNameOf(site.lowering, first);
  if (isClass(owner, "java.lang.Object") && method.name === "getClass")
    return classOf(site, site.lowering.types.typeOf(first));
  if (held && !second) return boxMethod(site, method, first, held);
  if (held && second && first.sort.kind === "float" && method.name === "identical") return equal(first, second);
  const isMath = isClass(owner, "java.lang.Math") || isClass(owner, "java.lang.StrictMath");
  const operator = isMath && first.sort.kind === "float" ? FLOAT_FUNCTIONS.get(method.name) : undefined;
  return operator && operation(operator, first.sort, first);
}

/** The `Class` object of a run-time type. */
export function classOf(site: Site, type: Term): Term {
  const { declarations, heap } = site.lowering;
  const object = declarations.call("$classOf", [type], REF);
  site.know(
    and(not(equal(object, NULL)), heap.isPrimordial(object), equal(declarations.call("$typeIn", [object], INT), type)),
    object,
  );
  return object;
}

export function ordinalOf({ lowering }: Pick<Site, "lowering">, constant: Term): Term {
  return lowering.declarations.call("$ordinal", [constant], INT);
}

export function unboxed(site: Site, box: Term, held: JavaType): Term {
  const value = unbox(site.lowering, box, held);
  if (value.sort.kind === "int") site.know(inRange(value, integerType(held)), value);
  return value;
}

function boxMethod(site: Site, method: MethodSymbol, input: Term, held: JavaType): Term | undefined {
  const value = (): Term => (method.modifiers.has("static") ? input : unboxed(site, input, held));
  if (held.kind === "primitive" && method.name === `${held.name}Value`) return value();
  if (sortOf(held).kind !== "float") return undefined;
  if (method.name === "isNaN" || method.name === "isInfinite") return floatTest(method.name, value());
  if (method.name === "isPositiveZero") return equal(input, floatLiteral(0, input.sort));
  if (method.name === "isNegativeZero") return equal(input, floatLiteral(-0, input.sort));
  return method.name === "isFinite"
    ? not(or(floatTest("isNaN", value()), floatTest("isInfinite", value())))
    : undefined;
}

function stringMethod(site: Site, method: MethodSymbol, self: Term, argument: Term | undefined): Term | undefined {
  const { strings, types } = site.lowering;
  if (method.name === "conversionCount") return strings.conversionCount(strings.textOf(self));
  if (method.name === "conversionAt" && argument) return strings.conversionAt(strings.textOf(self), argument);
  if (method.modifiers.has("static")) return undefined;
  const text = strings.textOf(self);
  if (method.name === "length") {
    site.know(between(int(0), strings.length(text), int(INT_32.max)), strings.length(text));
    return strings.length(text);
  }
  if (!argument) return undefined;
  if (method.name === "charAt") {
    const char = strings.charAt(text, argument);
    site.know(between(int(0), char, int(65535)), char);
    return char;
  }
  if (method.name !== "equals") return undefined;
  const other = strings.textOf(argument);
  site.know(strings.extensionality(text, other), other);
  return and(types.isInstance(argument, rawType(method.owner)), equal(text, other));
}

/** The text that string concatenation gives a primitive, a box or a `String`. */
export function printed(site: Site, value: Term, type: JavaType): Term | undefined {
  const { strings } = site.lowering;
  const orNull = (text: Term | undefined): Term | undefined =>
    text && ite(equal(value, NULL), strings.literalText("null"), text);
  const held = unboxedType(type);
  if (held) return orNull(printed(site, unboxed(site, value, held), held));
  if (isClass(type, "java.lang.String") || type.kind === "null") return orNull(strings.textOf(value));
  if (type.kind !== "primitive") return undefined;
  if (type.name === "boolean") return ite(value, strings.literalText("true"), strings.literalText("false"));
  return type.name === "char" ? strings.ofChar(value) : strings.ofNumber(value);
}
