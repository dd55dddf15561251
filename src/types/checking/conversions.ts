import type { Span } from "../../source/source-file.js";
import { isCastable, isCompatible, isUncheckedCast } from "../algebra/compatibility.js";
import { boxed, isIntegral, isNumeric, isPrimitive, type Platform, promoted, unboxed } from "../algebra/primitives.js";
import { hasError } from "../algebra/substitution.js";
import { isSubtype, isUncheckedConversion, sameType } from "../algebra/subtyping.js";
import { constantOf, convertConstant } from "../constants.js";
import type { Site } from "../declarations/site.js";
import { mayLackMembers } from "../declarations/source-class.js";
import type { Conversion, Expression } from "../model/expressions.js";
import { BOOLEAN, erasure, isClass, isReference, type JavaType, typeText } from "../model/java-type.js";
import { isMathematical } from "../model/mathematical-types.js";
import { fail, spoiled, unsupported } from "./context.js";

function conversion(how: Conversion["how"], operand: Expression, type: JavaType, span = operand.span): Expression {
  return { kind: "convert", how, operand, type, span };
}

/** Spells out a conversion that is known to be legal. A widening of references needs no node. */
export function coerce(platform: Platform, value: Expression, to: JavaType): Expression {
  const from = value.type;
  if (from.kind === "error") return value;
  if (to.kind === "error") return to.construct ? unsupported(value.span, to.construct) : value;
  if (to.kind === "primitive") {
    if (from.kind === "primitive") return from.name === to.name ? value : conversion("primitive", value, to);
    const inside = unboxed(from);
    if (inside) return coerce(platform, conversion("unbox", value, inside), to);
    return conversion("unbox", conversion("cast", value, boxed(platform, to)), to);
  }
  if (from.kind === "primitive") {
    const inside = unboxed(to) ?? from;
    return conversion("box", coerce(platform, value, inside), boxed(platform, inside));
  }
  return isUncheckedConversion(from, to) ? conversion("unchecked", value, to) : value;
}

/** JLS 5.2. */
export function isAssignable(platform: Platform, value: Expression, to: JavaType): boolean {
  if (isCompatible(platform, value.type, to)) return true;
  // A count's type differs between JML's tools, and many programs treat it as an `int`.
  if (value.kind === "quantified" && value.quantifier === "num_of" && isPrimitive(to, "int")) return true;
  const narrow = to.kind === "variable" ? undefined : unboxed(to);
  if (!narrow || !isPrimitive(narrow, "byte", "short", "char")) return false;
  const constant = isPrimitive(value.type, "byte", "short", "char", "int") ? constantOf(value) : undefined;
  return constant !== undefined && convertConstant(constant, narrow) === constant;
}

export function assignTo(site: Site, value: Expression, to: JavaType): Expression {
  if (isAssignable(site.world, value, to)) return coerce(site.world, value, to);
  return withPrimitiveMembers(site, value, to) ?? asText(value, to) ?? mismatch(site, value, to);
}

/** A `String` where a `\string` is wanted stands for `\string.of` it. */
function asText(value: Expression, to: JavaType): Expression | undefined {
  if (to.kind !== "class" || !isMathematical(to) || to.symbol.name !== "string") return undefined;
  const method = isClass(value.type, "java.lang.String") && to.symbol.methods.find(({ name }) => name === "of");
  return method ? { kind: "call", span: value.span, type: to, method, args: [value], isSuper: false } : undefined;
}

/** Inference never gives a primitive type, so `\seq.of(1, 2)` becomes a `\seq<int>` here, where one is wanted. */
function withPrimitiveMembers(site: Site, value: Expression, to: JavaType): Expression | undefined {
  if (to.kind !== "class" || !isMathematical(to) || !to.args.some((arg) => arg.kind === "primitive")) return undefined;
  if (value.kind !== "call" || value.method.owner !== to.symbol || !value.method.modifiers.has("static"))
    return undefined;
  const [member = to] = to.args;
  const args = value.args.map((arg) =>
    assignTo(site, arg.kind === "convert" && arg.how === "box" ? arg.operand : arg, member),
  );
  return { ...value, type: to, args };
}

export function mismatch(site: Site, { span, type: from }: Expression, to: JavaType): Expression {
  if (hasError(from) || hasError(to) || mayLackMembers(from)) return unsupported(span, "a type that is not known");
  if (isBigIntegerConversion(from, to)) return unsupported(span, "a conversion between \\bigint and BigInteger");
  return fail(site, span, `incompatible types: ${mismatchText(from, to)}`);
}

export function mismatchText(from: JavaType, to: JavaType): string {
  if (isNumeric(from) && isNumeric(to)) return `possible lossy conversion from ${typeText(from)} to ${typeText(to)}`;
  const isQualified = typeText(from) === typeText(to);
  return `${typeText(from, isQualified)} cannot be converted to ${typeText(to, isQualified)}`;
}

export function isBigIntegerConversion(a: JavaType, b: JavaType): boolean {
  const types = [a, b];
  return (
    types.some((type) => isPrimitive(type, "bigint")) && types.some((type) => isClass(type, "java.math.BigInteger"))
  );
}

export function toBoolean(site: Site, value: Expression): Expression {
  return assignTo(site, value, BOOLEAN);
}

/** An integer of any width, promoted. */
export function toIntegral(site: Site, value: Expression): Expression {
  const type = unboxed(value.type);
  if (type && isIntegral(type)) return coerce(site.world, value, promoted(type));
  return assignTo(site, value, promoted());
}

export function toReference(site: Site, value: Expression): Expression {
  if (isReference(value.type) || value.type.kind === "error") return value;
  return fail(site, value.span, `unexpected type: required a reference, found ${typeText(value.type)}`);
}

/** A written cast (JLS 5.5). */
export function castTo(site: Site, value: Expression, to: JavaType, span: Span): Expression {
  const from = value.type;
  const broken = spoiled(span, from, to);
  if (broken) return broken;
  if (!isCastable(site.world, from, to)) return asText(value, to) ?? mismatch(site, value, to);
  if (to.kind === "primitive") {
    const converted = coerce(site.world, value, to);
    // Even a cast to the operand's own type has a node: unbounded arithmetic makes it narrow.
    return converted === value ? conversion("primitive", value, to, span) : { ...converted, span };
  }
  const operand = from.kind === "primitive" ? coerce(site.world, value, to) : value;
  return conversion(isUncheckedCast(operand.type, to) ? "unchecked" : "cast", operand, to, span);
}

/** A field's or a method's value, which was declared as `declared` and has `value.type` here. */
export function withHiddenCast(value: Expression, declared: JavaType): Expression {
  if (declared === value.type || !isReference(declared) || value.type.kind === "primitive") return value;
  const [stored, seen] = [erasure(declared), erasure(value.type)];
  if (sameType(stored, seen) || isSubtype(stored, seen)) return value;
  return conversion("erased", { ...value, type: stored } as Expression, value.type);
}

export function withoutHiddenCast(value: Expression): Expression {
  return value.kind === "convert" && value.how === "erased" ? value.operand : value;
}
