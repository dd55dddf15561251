import { innermostElement, isImmutable, isOwnerless } from "../../declarations/ownership.js";
import { isReference, type JavaType } from "../../model/java-type.js";
import type { MethodSymbol, Owned, Ownership } from "../../model/symbols.js";

/** The objects that have one owner: that of `this`, `this` itself, or none. */
export type Universe = "peer" | "rep" | "unowned";

/** What is known of a reference's owner. */
export interface Value {
  /** `self` is `this`. A `free` value suits any place: it is null, immutable, or a copy that nothing else holds. */
  readonly where: Ownership | Universe | "self" | "free";
  /** For an array with readonly elements, the number of indices that reach them; else 0. Absent if either will do. */
  readonly readonlyDepth?: number;
}

/** What a variable accepts. A `lost` one needs an owner that has no name here, so only a free value will do. */
export interface Place {
  readonly where: Ownership | Universe | "lost" | "any";
  readonly readonlyDepth: number;
}

export const FREE: Value = { where: "free" };
export const READONLY: Value = { where: "readonly" };

export function plain<Where>(where: Where): { readonly where: Where; readonly readonlyDepth: number } {
  return { where, readonlyDepth: 0 };
}

/** An enum that implements an interface could be handed an owned object through it. */
export function isShareable(type: JavaType): boolean {
  if (!isReference(type) || type.kind === "null" || isImmutable(type)) return true;
  return type.kind === "class" && type.symbol.kind === "enum" && type.symbol.interfaces.length === 0;
}

export function dimensionsOf(type: JavaType): number {
  return type.kind === "array" ? 1 + dimensionsOf(type.element) : 0;
}

export function resultOf(method: MethodSymbol): Owned & { readonly type: JavaType } {
  const { resultType: type, resultOwnership: ownership, resultHasReadonlyElements: hasReadonlyElements } = method;
  return { type, ownership, hasReadonlyElements };
}

/** Viewpoint adaptation: a declaration of the object `holder`, as it is seen from here. */
export function adapt(holder: Value["where"], declared: Owned & { readonly type: JavaType }, unowned: Universe): Place {
  const { type, ownership = "peer" } = declared;
  const readonlyDepth = declared.hasReadonlyElements ? dimensionsOf(type) : 0;
  if (isShareable(type)) return plain("any");
  if (ownership === "readonly") return plain("readonly");
  if (isOwnerless(type)) return plain(unowned);
  if (holder === "self") return { where: ownership, readonlyDepth };
  const isLost = ownership === "rep" || holder === "readonly";
  return { where: isLost ? "lost" : holder === "free" ? unowned : holder, readonlyDepth };
}

export function contentOf({ where, readonlyDepth }: Place): Value {
  if (where === "any") return FREE;
  return where === "lost" ? READONLY : { where, readonlyDepth };
}

/** An array's elements are its peers, unless they are readonly. */
export function elementOf({ where, readonlyDepth = 0 }: Value | Place, type: JavaType): Place {
  if (isShareable(type)) return plain("any");
  if (readonlyDepth === 1 || where === "readonly" || where === "any") return plain("readonly");
  const shared = where === "self" ? "peer" : where === "free" ? "lost" : where;
  return { where: shared, readonlyDepth: Math.max(readonlyDepth - 1, 0) };
}

/** A shallow copy can go to any owner, unless its elements tie it to theirs. */
export function copyOf(array: Value, type: JavaType): Value {
  if (type.kind === "array" && isShareable(type.element)) return FREE;
  const holdsReadonly = array.readonlyDepth === 1 || (array.where === "readonly" && dimensionsOf(type) === 1);
  return holdsReadonly ? { where: "free", readonlyDepth: 1 } : array;
}

/** A new array is empty, so its elements can be of either kind. */
export function emptyArray(where: Universe, { hasReadonlyElements }: Owned, type: JavaType): Value {
  if (hasReadonlyElements) return { where, readonlyDepth: dimensionsOf(type) };
  return isShareable(innermostElement(type)) ? plain(where) : { where };
}

export function universeOf({ where }: Value): Universe | undefined {
  if (where === "self") return "peer";
  return where === "free" || where === "readonly" ? undefined : where;
}

export function hasRightOwner(value: Value, { where }: Place): boolean {
  return where === "any" || where === "readonly" || value.where === "free" || universeOf(value) === where;
}

/** Arrays are invariant in their elements' modifier, since no check at run time would catch a wrong store. */
export function fits(value: Value, place: Place): boolean {
  if (place.where === "any" || place.where === "readonly") return true;
  return hasRightOwner(value, place) && (value.readonlyDepth ?? place.readonlyDepth) === place.readonlyDepth;
}

/** What is known of a value that may be any of these. */
export function join(values: readonly Value[]): Value {
  const owners = new Set(values.filter(({ where }) => where !== "free").map(universeOf));
  const depths = new Set(values.flatMap(({ readonlyDepth }) => readonlyDepth ?? []));
  if (owners.size > 1 || owners.has(undefined) || depths.size > 1) return READONLY;
  const [[where = "free"], [readonlyDepth]] = [owners, depths] as [Set<Value["where"]>, Set<number>];
  return { where, readonlyDepth };
}
