import { type ClassType, isReference, isSubclass, type JavaType, rawType } from "../model/java-type.js";
import type { ClassSymbol } from "../model/symbols.js";
import { isInterface } from "./compatibility.js";
import type { Platform } from "./primitives.js";
import { ancestorsOf, asSuper, classBounds } from "./substitution.js";
import { isObject, isSubtype, sameType, sameTypes } from "./subtyping.js";

/** The least upper bound of reference types (JLS 4.10.4). Infinite types are cut off with `?`. */
export function lub(platform: Platform, types: readonly JavaType[], depth = 0): JavaType {
  const widest = types.find((candidate) => types.every((type) => isSubtype(type, candidate)));
  if (widest) return widest;
  const present = types.filter((type) => type.kind !== "null");
  const variable = present.flatMap(variablesAbove).find((each) => present.every((type) => isSubtype(type, each)));
  if (variable) return variable;
  const elements = present.flatMap((type) => (type.kind === "array" && isReference(type.element) ? type.element : []));
  if (elements.length === present.length) return { kind: "array", element: lub(platform, elements, depth) };
  const shared = present
    .flatMap(classBounds)
    .flatMap((bound) => ancestorsOf(bound.symbol))
    .filter((ancestor) => present.every((type) => isSubtype(type, rawType(ancestor))));
  const minimal = [...new Set(shared)].filter((a) => !shared.some((b) => a !== b && isSubclass(b, a)));
  const parts = minimal.map((symbol) => leastParameterization(platform, symbol, present, depth));
  return intersection(parts) ?? platform.type("java.lang.Object");
}

/** Nearest first. Two captures of `? extends T` meet in `T`. */
function variablesAbove(type: JavaType): JavaType[] {
  const bounds = type.kind === "variable" ? type.bounds.filter((bound) => bound.kind === "variable") : [];
  return bounds.flatMap((bound) => [bound, ...variablesAbove(bound)]);
}

function leastParameterization(
  platform: Platform,
  symbol: ClassSymbol,
  types: readonly JavaType[],
  depth: number,
): ClassType {
  const views = types.map((type) => asSuper(type, symbol)?.args ?? []);
  if (views.some((args) => args.length === 0)) return rawType(symbol);
  const args = symbol.typeParameters.map((_, index): JavaType => {
    const column = views.flatMap((view) => view[index] ?? []);
    const [first] = column;
    if (first && column.every((arg) => sameType(arg, first))) return first;
    const uppers = column.flatMap((arg) => (arg.kind === "wildcard" ? (arg.upper ?? []) : arg));
    if (depth > 1 || uppers.length < column.length) return { kind: "wildcard" };
    const upper = lub(platform, uppers, depth + 1);
    return isObject(upper) ? { kind: "wildcard" } : { kind: "wildcard", upper };
  });
  return { kind: "class", symbol, args };
}

/** The greatest lower bound (JLS 5.1.10), or nothing where two unrelated classes make it empty. */
export function glb(types: readonly JavaType[]): JavaType | undefined {
  let minimal: JavaType[] = [];
  for (const type of types.flatMap((each) => (each.kind === "intersection" ? each.parts : each))) {
    if (minimal.some((kept) => isSubtype(kept, type))) continue;
    minimal = [...minimal.filter((kept) => !isSubtype(type, kept)), type];
  }
  const classes = minimal.flatMap((type) => (type.kind === "class" && !isInterface(type.symbol) ? type.symbol : []));
  const related = classes.every((a) => classes.every((b) => isSubclass(a, b) || isSubclass(b, a)));
  return related ? intersection(minimal) : undefined;
}

/** A class comes first, because the first part is the erasure. */
function intersection(parts: readonly JavaType[]): JavaType | undefined {
  const rank = (type: JavaType): number => (type.kind === "class" && isInterface(type.symbol) ? 1 : 0);
  return parts.length > 1 ? { kind: "intersection", parts: parts.toSorted((a, b) => rank(a) - rank(b)) } : parts[0];
}

/** A generic class that is a supertype of two of the types, with different arguments (JLS 4.4, 8.1.5). */
export function inheritedInTwoWays(types: readonly ClassType[]): ClassSymbol | undefined {
  if (types.length < 2) return undefined;
  return types
    .flatMap(({ symbol }) => ancestorsOf(symbol))
    .find((ancestor) => {
      const [first, ...others] = types
        .flatMap((type) => asSuper(type, ancestor) ?? [])
        .filter(({ args }) => args.length > 0);
      return first && others.some(({ args }) => !sameTypes(args, first.args));
    });
}
