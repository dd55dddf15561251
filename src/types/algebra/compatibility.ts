import { type ClassType, erasure, isReference, isSubclass, type JavaType } from "../model/java-type.js";
import type { ClassSymbol } from "../model/symbols.js";
import { boxed, isNumeric, type Platform, unboxed, widens } from "./primitives.js";
import { ancestorsOf, asSuper, bind, declaredType, isReifiable, mentions, substituteClass } from "./substitution.js";
import { isRawSubtype, isSubtype, sameType, type Unknowns } from "./subtyping.js";

/** Compatibility in a strict invocation context (JLS 5.3): no boxing. */
export function isStrictlyCompatible(from: JavaType, to: JavaType, unknowns?: Unknowns): boolean {
  if (from.kind === "primitive" && to.kind === "primitive") return widens(from, to);
  if (from.kind === "void") return to.kind === "error";
  return isRawSubtype(from, to) || isSubtype(from, to, unknowns);
}

/** Compatibility in a loose invocation context. */
export function isCompatible(platform: Platform, from: JavaType, to: JavaType, unknowns?: Unknowns): boolean {
  if (from.kind === "primitive" && isReference(to)) return isSubtype(boxed(platform, from), to, unknowns);
  const source = to.kind === "primitive" ? (unboxed(from) ?? from) : from;
  return isStrictlyCompatible(source, to, unknowns);
}

/** JLS 5.5. */
export function isCastable(platform: Platform, from: JavaType, to: JavaType): boolean {
  if (isCompatible(platform, from, to)) return true;
  if (from.kind === "void" || to.kind === "void") return false;
  if (from.kind === "primitive") return isNumeric(from) && isNumeric(to);
  if (to.kind === "primitive") return from.kind !== "null" && isSubtype(boxed(platform, to), erasure(from));
  return mayOverlap(from, to);
}

/** Whether two reference types are not provably disjoint. */
function mayOverlap(a: JavaType, b: JavaType): boolean {
  if (!isReference(a) || !isReference(b)) return sameType(a, b);
  if (a.kind === "variable") return a.bounds.every((bound) => mayOverlap(erasure(bound), b));
  if (a.kind === "intersection") return a.parts.every((part) => mayOverlap(part, b));
  if (b.kind === "variable" || b.kind === "intersection") return mayOverlap(b, a);
  if (a.kind === "array" && b.kind === "array") return mayOverlap(a.element, b.element);
  if (a.kind !== "class" || b.kind !== "class") return isSubtype(a, b) || isSubtype(b, a);
  return classesOverlap(a.symbol, b.symbol) && !haveDistinctArguments(a, b);
}

function classesOverlap(a: ClassSymbol, b: ClassSymbol): boolean {
  if (isSubclass(a, b) || isSubclass(b, a)) return true;
  if (!isInterface(a) && !isInterface(b)) return false;
  if (a.modifiers.has("final") || b.modifiers.has("final")) return false;
  const [sealed, other] = a.modifiers.has("sealed") ? [a, b] : [b, a];
  const subclasses = sealed.permitted.filter((each) => each !== sealed && isSubclass(each, sealed));
  return subclasses.length === 0 || subclasses.some((each) => classesOverlap(each, other));
}

export function isInterface(symbol: ClassSymbol): boolean {
  return symbol.kind === "interface" || symbol.kind === "annotation";
}

function haveDistinctArguments(a: ClassType, b: ClassType): boolean {
  if (a.args.length === 0 && b.args.length === 0) return false;
  const isExact = (type: JavaType): boolean =>
    !mentions(type, (part) => part.kind === "variable" || part.kind === "wildcard");
  return ancestorsOf(a.symbol).some((ancestor) => {
    const others = asSuper(b, ancestor)?.args ?? [];
    return asSuper(a, ancestor)?.args.some((arg, index) => {
      const other = others[index];
      return other !== undefined && isExact(arg) && isExact(other) && !sameType(arg, other);
    });
  });
}

/** Whether the JVM cannot check a legal cast in full (JLS 5.1.6.2). */
export function isUncheckedCast(from: JavaType, to: JavaType): boolean {
  if (isReifiable(to) || isSubtype(from, to)) return false;
  if (to.kind === "intersection") return to.parts.some((part) => isUncheckedCast(from, part));
  if (from.kind === "array" && to.kind === "array") return isUncheckedCast(from.element, to.element);
  return to.kind !== "class" || !isSubtype(asSubclass(from, to.symbol), to);
}

/** The type that a value of type `from` has if it is an instance of `symbol`, with `?` for what is left open. */
export function asSubclass(from: JavaType, symbol: ClassSymbol): ClassType {
  const own = declaredType(symbol);
  const known = new Map<JavaType, JavaType>();
  for (const ancestor of ancestorsOf(symbol)) {
    const actual = asSuper(from, ancestor)?.args ?? [];
    for (const [index, formal] of (asSuper(own, ancestor)?.args ?? []).entries()) {
      const arg = actual[index];
      if (arg && !known.has(formal)) known.set(formal, arg);
    }
  }
  const args = symbol.typeParameters.map((formal): JavaType => known.get(formal) ?? { kind: "wildcard" });
  return substituteClass(own, bind(symbol.typeParameters, args));
}
