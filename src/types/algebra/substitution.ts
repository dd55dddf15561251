import {
  type ArrayType,
  type ClassType,
  directSupertypes,
  erasure,
  isClass,
  isSubclass,
  type JavaType,
  rawType,
  type TypeVariable,
} from "../model/java-type.js";
import type { ClassSymbol } from "../model/symbols.js";

export type Bindings = ReadonlyMap<TypeVariable, JavaType>;

export function bind(variables: readonly TypeVariable[], types: readonly JavaType[], base?: Bindings): Bindings {
  const bindings = new Map(base);
  for (const [index, variable] of variables.entries()) bindings.set(variable, types[index] ?? variable);
  return bindings;
}

export function substitute(type: JavaType, bindings: Bindings): JavaType {
  if (bindings.size === 0) return type;
  switch (type.kind) {
    case "variable":
      return bindings.get(type) ?? type;
    case "class":
      return substituteClass(type, bindings);
    case "array":
      return { kind: "array", element: substitute(type.element, bindings) };
    case "intersection":
      return { kind: "intersection", parts: type.parts.map((part) => substitute(part, bindings)) };
    case "wildcard": {
      const written = type.upper ?? type.lower;
      if (!written) return type;
      const bound = substitute(written, bindings);
      if (bound.kind !== "wildcard") return { kind: "wildcard", [type.upper ? "upper" : "lower"]: bound };
      return type.upper ? { kind: "wildcard", upper: bound.upper } : { kind: "wildcard", lower: bound.lower };
    }
    default:
      return type;
  }
}

export function substituteClass(type: ClassType, bindings: Bindings): ClassType {
  if (type.args.length === 0 && !type.outer) return type;
  const args = type.args.map((arg) => substitute(arg, bindings));
  return { ...type, args, outer: type.outer && substituteClass(type.outer, bindings) };
}

export function bindingsOf(type: ClassType): Bindings {
  return bind(type.symbol.typeParameters, type.args, type.outer && bindingsOf(type.outer));
}

/** The type of `this` inside a class. */
export function declaredType(symbol: ClassSymbol): ClassType {
  const outer = symbol.isInner && symbol.enclosing ? declaredType(symbol.enclosing) : undefined;
  return withOuter({ kind: "class", symbol, args: symbol.typeParameters }, outer);
}

export function withOuter(type: ClassType, outer: ClassType | undefined): ClassType {
  return outer && type.symbol.isInner && isParameterized(outer) ? { ...type, outer } : type;
}

export function isParameterized(type: ClassType): boolean {
  return type.args.length > 0 || type.outer !== undefined;
}

export function isRaw(type: ClassType): boolean {
  return !isParameterized(type) && isParameterized(declaredType(type.symbol));
}

export function supertypesOf(type: ClassType): ClassType[] {
  const declared = directSupertypes(type.symbol);
  if (isRaw(type)) return declared.map((parent) => rawType(parent.symbol));
  const bindings = bindingsOf(type);
  return declared.map((parent) => substituteClass(parent, bindings));
}

/** The classes and interfaces that give a type its members. */
export function classBounds(type: JavaType): ClassType[] {
  if (type.kind === "class") return [type];
  if (type.kind === "variable") return type.bounds.flatMap(classBounds);
  return type.kind === "intersection" ? type.parts.flatMap(classBounds) : [];
}

/** `type` seen as its supertype `ancestor`. */
export function asSuper(type: JavaType, ancestor: ClassSymbol): ClassType | undefined {
  if (ancestor.qualifiedName === "java.lang.Object") return rawType(ancestor);
  let current = classBounds(type).find((bound) => isSubclass(bound.symbol, ancestor));
  while (current && current.symbol !== ancestor) {
    current = supertypesOf(current).find((parent) => isSubclass(parent.symbol, ancestor));
  }
  return current;
}

/** A class and all that it extends or implements, each once, superclasses first. */
export function ancestorsOf(symbol: ClassSymbol): ClassSymbol[] {
  const found = new Set<ClassSymbol>();
  for (let each: ClassSymbol | undefined = symbol; each; each = each.superclass?.symbol) found.add(each);
  for (const each of found) for (const parent of each.interfaces) found.add(parent.symbol);
  return [...found];
}

/** JLS 5.1.10. */
export function capture(type: JavaType): JavaType {
  if (type.kind !== "class" || !type.args.some((arg) => arg.kind === "wildcard")) return type;
  const args = type.args.map((arg, index): JavaType => {
    const formal = type.symbol.typeParameters[index];
    if (arg.kind !== "wildcard" || !formal) return arg;
    let bounds: readonly JavaType[] | undefined;
    return {
      kind: "variable",
      name: CAPTURED,
      lowerBound: arg.lower,
      get bounds() {
        bounds ??= capturedBounds(arg.upper, formal, bindingsOf(captured));
        return bounds;
      },
    };
  });
  const captured: ClassType = { ...type, args };
  return captured;
}

const CAPTURED = "capture of ?";

export function isCaptured(type: JavaType): type is TypeVariable {
  return type.kind === "variable" && type.name === CAPTURED;
}

function capturedBounds(upper: JavaType | undefined, formal: TypeVariable, bindings: Bindings): readonly JavaType[] {
  const declared = formal.bounds.map((bound) => substitute(bound, bindings));
  return upper ? [upper, ...declared.filter((bound) => !isClass(bound, "java.lang.Object"))] : declared;
}

/** A supertype that mentions no captured variable (JLS 4.10.5). */
export function withoutCaptures(type: JavaType): JavaType {
  if (isCaptured(type)) {
    const bound = type.bounds[0] ?? erasure(type);
    return mentions(bound, (part) => part === type) ? erasure(bound) : withoutCaptures(bound);
  }
  if (type.kind === "array") return { kind: "array", element: withoutCaptures(type.element) };
  if (type.kind !== "class") return type;
  const args = type.args.map((arg): JavaType => {
    if (!mentions(arg, isCaptured)) return arg;
    if (isCaptured(arg) && arg.lowerBound) return { kind: "wildcard", lower: arg.lowerBound };
    const upper = arg.kind === "wildcard" ? arg.upper : arg;
    return { kind: "wildcard", upper: upper && withoutCaptures(upper) };
  });
  return { ...type, args };
}

/** The types written inside a type; a variable's bounds are not among them. */
export function partsOf(type: JavaType): readonly JavaType[] {
  switch (type.kind) {
    case "class":
      return type.outer ? [...type.args, type.outer] : type.args;
    case "array":
      return [type.element];
    case "intersection":
      return type.parts;
    case "wildcard":
      return [type.upper, type.lower].filter((bound) => bound !== undefined);
    default:
      return [];
  }
}

export function mentions(type: JavaType, test: (part: JavaType) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => mentions(part, test));
}

export function hasError(type: JavaType): boolean {
  return mentions(type, (part) => part.kind === "error");
}

/** JLS 4.7. */
export function isReifiable(type: JavaType): boolean {
  if (type.kind === "array") return isReifiable(type.element);
  if (type.kind !== "class") return type.kind !== "variable" && type.kind !== "intersection";
  const unbounded = (arg: JavaType): boolean => arg.kind === "wildcard" && !arg.upper && !arg.lower;
  return type.args.every(unbounded) && (!type.outer || isReifiable(type.outer));
}

/** The array type that a value has, perhaps through a captured variable's bound. */
export function arrayOf(type: JavaType): ArrayType | undefined {
  if (type.kind === "array") return type;
  return type.kind === "variable" ? type.bounds.map(arrayOf).find(Boolean) : undefined;
}

/** The type in which a value's members are looked up: its class bounds, captured. */
export function memberSite(type: JavaType): JavaType {
  if (type.kind !== "variable" && type.kind !== "intersection") return capture(type);
  const parts = classBounds(type).map(capture);
  return parts.length > 1 ? { kind: "intersection", parts } : (parts[0] ?? type);
}
