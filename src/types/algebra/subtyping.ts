import { type ClassType, erasure, isClass, isReference, type JavaType, type TypeVariable } from "../model/java-type.js";
import { asSuper, capture, isParameterized, isRaw, isReifiable } from "./substitution.js";

export type BoundKind = "lower" | "upper" | "equal";

/** Inference variables. A relation that meets one records a bound, and holds if the bounds stay consistent. */
export interface Unknowns {
  has(type: JavaType): boolean;
  addBound(variable: TypeVariable, kind: BoundKind, type: JavaType): boolean;
}

const ARRAY_SUPERTYPES = ["java.lang.Object", "java.lang.Cloneable", "java.io.Serializable"];

/** Subtyping with wildcards is undecidable, so a question nested this deep is answered with no. */
const MAX_DEPTH = 40;

export function sameType(a: JavaType, b: JavaType, unknowns?: Unknowns): boolean {
  if (a === b || a.kind === "error" || b.kind === "error") return true;
  if (a.kind === "variable" && unknowns?.has(a)) return b.kind !== "wildcard" && unknowns.addBound(a, "equal", b);
  if (b.kind === "variable" && unknowns?.has(b)) return a.kind !== "wildcard" && unknowns.addBound(b, "equal", a);
  const same = (x?: JavaType, y?: JavaType): boolean => (x && y ? sameType(x, y, unknowns) : x === y);
  switch (a.kind) {
    case "primitive":
      return b.kind === "primitive" && a.name === b.name;
    case "class":
      return (
        b.kind === "class" &&
        a.symbol === b.symbol &&
        sameTypes(plainArguments(a), plainArguments(b), unknowns) &&
        (!a.outer || !b.outer || same(a.outer, b.outer))
      );
    case "array":
      return b.kind === "array" && same(a.element, b.element);
    case "wildcard": {
      if (b.kind !== "wildcard" || !same(a.lower, b.lower)) return false;
      const only = a.upper ?? b.upper;
      return a.upper && b.upper ? same(a.upper, b.upper) : !only || isObject(only) || unknowns?.has(only) === true;
    }
    case "intersection":
      return b.kind === "intersection" && sameTypes(a.parts, b.parts, unknowns);
    case "variable":
      return false;
    default:
      return a.kind === b.kind;
  }
}

/** A wildcard that only repeats its parameter's bound is the same as `?`. */
function plainArguments({ symbol, args }: ClassType): readonly JavaType[] {
  return args.map((arg, index) => {
    const upper = arg.kind === "wildcard" ? arg.upper : undefined;
    const bound = upper && symbol.typeParameters[index]?.bounds[0];
    const isRepeated = upper?.kind === "class" && bound?.kind === "class" && upper.symbol === bound.symbol;
    return isRepeated && isReifiable({ ...upper, args: plainArguments(upper) }) ? { kind: "wildcard" } : arg;
  });
}

export function sameTypes(a: readonly JavaType[], b: readonly JavaType[], unknowns?: Unknowns): boolean {
  return a.length === b.length && a.every((type, index) => sameType(type, b[index] ?? type, unknowns));
}

export function isObject(type: JavaType): boolean {
  return isClass(type, "java.lang.Object");
}

/** JLS 4.10, for reference types. A primitive type is a subtype only of itself. */
export function isSubtype(sub: JavaType, sup: JavaType, unknowns?: Unknowns, depth = 0): boolean {
  if (sub === sup || sub.kind === "error" || sup.kind === "error") return true;
  if (!isReference(sub) || !isReference(sup)) return sameType(sub, sup);
  if (sub.kind === "null" || isObject(sup)) return true;
  if (depth > MAX_DEPTH) return false;
  if (sub.kind === "variable" && unknowns?.has(sub)) return unknowns.addBound(sub, "upper", sup);
  if (sup.kind === "variable" && unknowns?.has(sup)) return unknowns.addBound(sup, "lower", sub);
  const below = (a: JavaType, b: JavaType): boolean => isSubtype(a, b, unknowns, depth + 1);
  if (sup.kind === "intersection") return sup.parts.every((part) => below(sub, part));
  if (sup.kind === "variable" && sup.lowerBound && below(sub, sup.lowerBound)) return true;
  switch (sub.kind) {
    case "variable":
      return sub.bounds.some((bound) => below(bound, sup));
    case "intersection":
      return sub.parts.some((part) => below(part, sup));
    case "array":
      if (sup.kind === "array") return below(sub.element, sup.element);
      return ARRAY_SUPERTYPES.some((name) => isClass(sup, name));
    case "class": {
      if (sup.kind !== "class") return false;
      const seen = asSuper(isParameterized(sup) ? capture(sub) : sub, sup.symbol);
      return seen !== undefined && argumentsContained(seen, sup, unknowns, depth + 1);
    }
    default:
      return false;
  }
}

function argumentsContained(sub: ClassType, sup: ClassType, unknowns: Unknowns | undefined, depth: number): boolean {
  if (sub.outer && sup.outer && !isSubtype(sub.outer, sup.outer, unknowns, depth)) return false;
  return sup.args.every((container, index) => {
    const arg = sub.args[index];
    if (!arg) return false;
    if (container.kind !== "wildcard") return sameType(arg, container, unknowns);
    const [lower, upper] = arg.kind === "wildcard" ? [arg.lower, arg.upper] : [arg, arg];
    if (container.lower) return lower !== undefined && isSubtype(container.lower, lower, unknowns, depth);
    if (!container.upper) return true;
    return upper ? isSubtype(upper, container.upper, unknowns, depth) : isObject(container.upper);
  });
}

/** Whether `from` reaches `to` only through a raw type (JLS 5.1.9). */
export function isRawSubtype(from: JavaType, to: JavaType): boolean {
  if (from.kind === "array" && to.kind === "array") return isRawSubtype(from.element, to.element);
  if (to.kind !== "class" || !isParameterized(to)) return false;
  const seen = asSuper(from, to.symbol);
  return seen !== undefined && isRaw(seen);
}

/** Whether javac warns of that conversion. */
export function isUncheckedConversion(from: JavaType, to: JavaType): boolean {
  return isRawSubtype(from, to) && !isReifiable(to);
}

export function isErasedSubtype(sub: JavaType, sup: JavaType): boolean {
  return isSubtype(sub, erasure(sup));
}
