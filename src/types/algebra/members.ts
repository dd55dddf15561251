import { named } from "../../common/grouping.js";
import {
  type ClassType,
  directSupertypes,
  erasure,
  isSubclass,
  type JavaType,
  type TypeVariable,
} from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../model/symbols.js";
import { isInterface } from "./compatibility.js";
import type { Platform } from "./primitives.js";
import {
  ancestorsOf,
  asSuper,
  type Bindings,
  bind,
  bindingsOf,
  classBounds,
  declaredType,
  isRaw,
  substitute,
} from "./substitution.js";
import { isObject, isSubtype, sameTypes } from "./subtyping.js";

/** A method as a member of some type. */
export interface Signature {
  readonly method: MethodSymbol;
  readonly typeParameters: readonly TypeVariable[];
  /** What the type parameters' bounds need substituted. */
  readonly bindings: Bindings;
  readonly parameters: readonly JavaType[];
  readonly result: JavaType;
  readonly thrown: readonly JavaType[];
}

export function isStatic(member: ClassSymbol | FieldSymbol | MethodSymbol): boolean {
  return member.modifiers.has("static");
}

export function isAbstract(member: ClassSymbol | MethodSymbol): boolean {
  return member.modifiers.has("abstract");
}

export function signatureIn(site: JavaType, method: MethodSymbol): Signature {
  const owner = isStatic(method) ? undefined : asSuper(site, method.owner);
  const isErased = owner !== undefined && isRaw(owner);
  const bindings: Bindings = owner ? bindingsOf(owner) : new Map();
  const seen = (type: JavaType): JavaType => (isErased ? erasure(type) : substitute(type, bindings));
  return {
    method,
    typeParameters: isErased ? [] : method.typeParameters,
    bindings,
    parameters: method.parameters.map((parameter) => seen(parameter.type)),
    result: seen(method.resultType),
    thrown: method.thrown.map(seen),
  };
}

export function fieldTypeIn(site: JavaType, field: FieldSymbol): JavaType {
  const owner = isStatic(field) ? undefined : asSuper(site, field.owner);
  if (!owner) return field.type;
  return isRaw(owner) ? erasure(field.type) : substitute(field.type, bindingsOf(owner));
}

/** JLS 8.4.2. */
export function isSubsignature(a: Signature, b: Signature): boolean {
  if (a.parameters.length !== b.parameters.length) return false;
  if (a.typeParameters.length === b.typeParameters.length) {
    const renaming = bind(b.typeParameters, a.typeParameters);
    const renamed = b.parameters.map((type) => substitute(type, renaming));
    if (sameTypes(a.parameters, renamed)) return true;
  }
  return a.typeParameters.length === 0 && sameTypes(a.parameters, b.parameters.map(erasure));
}

/** Whether a subclass in `packageName` inherits the member. */
export function isInheritedIn(member: FieldSymbol | MethodSymbol, packageName: string): boolean {
  return member.visibility === "package" ? member.owner.packageName === packageName : member.visibility !== "private";
}

/** The methods of `from`'s supertypes that `method` overrides, implements or hides as a member of `from`. */
export function redeclaredBy(platform: Platform, method: MethodSymbol, from: ClassSymbol): MethodSymbol[] {
  if (method.kind === "constructor") return [];
  const site = declaredType(from);
  const found: MethodSymbol[] = [];
  for (const other of methodsNamed(platform, site, method.name)) {
    if (other.owner === method.owner || other.parameters.length !== method.parameters.length) continue;
    const isAbove = isSubclass(method.owner, other.owner);
    if (!isAbove && (!isInterface(other.owner) || isSubclass(other.owner, method.owner))) continue;
    // A package method is also overridden through any override that its package can see.
    const overriders = [method, ...found.filter((each) => isSubclass(each.owner, other.owner))];
    if (!overriders.some((each) => isInheritedIn(other, each.owner.packageName))) continue;
    if (isInterface(method.owner) && other.visibility === "protected") continue;
    const matchesIn = (type: ClassType): boolean => isSubsignature(signatureIn(type, method), signatureIn(type, other));
    if (matchesIn(site) || (isAbove && matchesIn(declaredType(method.owner)))) found.push(other);
  }
  return found;
}

/** Every method of that name in `site` and its supertypes, overridden ones too, superclasses first. */
export function methodsNamed(platform: Platform, site: JavaType, name: string): MethodSymbol[] {
  const own = classBounds(site).map((bound) => bound.symbol);
  const object = classBounds(platform.type("java.lang.Object")).map((bound) => bound.symbol);
  return [...new Set([...own.flatMap(ancestorsOf), ...object])].flatMap((owner) =>
    named(owner.methods, name).filter(
      (method) => method.kind === "method" && !(isStatic(method) && isInterface(owner) && !own.includes(owner)),
    ),
  );
}

/** Drops each method that another overrides. Of several abstract ones, the most specific result stays. */
export function withoutOverridden(site: JavaType, methods: readonly MethodSymbol[]): Signature[] {
  const kept: Signature[] = [];
  for (const method of methods) {
    const signature = signatureIn(site, method);
    const index = kept.findIndex((other) => areEquivalent(other, signature));
    const rival = kept[index];
    if (!rival) kept.push(signature);
    else if (prevails(signature, rival)) kept[index] = signature;
  }
  return kept;
}

function areEquivalent(a: Signature, b: Signature): boolean {
  if (a.method.owner === b.method.owner || a.parameters.length !== b.parameters.length) return false;
  if (isSubsignature(a, b) || isSubsignature(b, a)) return true;
  // Through a raw type the erased signatures may differ though one method overrides the other.
  const lower = declaredType(a.method.owner);
  return (
    isSubclass(a.method.owner, b.method.owner) &&
    isSubsignature(signatureIn(lower, a.method), signatureIn(lower, b.method))
  );
}

function prevails(later: Signature, earlier: Signature): boolean {
  const [a, b] = [later.method, earlier.method];
  if (isSubclass(b.owner, a.owner)) return false;
  if (!isInterface(b.owner) && !isAbstract(b)) return b.visibility !== "public";
  if (isSubclass(a.owner, b.owner)) return true;
  return !isSubtype(erasure(earlier.result), erasure(later.result));
}

/** The fields of that name in `owner`, or else the nearest in its supertypes. More than one is ambiguous. */
export function fieldsNamed(owner: ClassSymbol, name: string, admits: (field: FieldSymbol) => boolean): FieldSymbol[] {
  return nearestMembers(owner, (each) => named(each.fields, name).find(admits));
}

export function memberClassesNamed(owner: ClassSymbol, name: string): ClassSymbol[] {
  return nearestMembers(owner, (each) => each.memberClass(name));
}

function nearestMembers<Member>(owner: ClassSymbol, declared: (owner: ClassSymbol) => Member | undefined): Member[] {
  const own = declared(owner);
  if (own) return [own];
  return [...new Set(directSupertypes(owner).flatMap((parent) => nearestMembers(parent.symbol, declared)))];
}

/** The function type of a functional interface (JLS 9.9), or nothing for any other type. */
export function functionType(platform: Platform, type: JavaType): Signature | undefined {
  if (type.kind === "intersection") return type.parts.map((part) => functionType(platform, part)).find(Boolean);
  if (type.kind !== "class" || type.symbol.kind !== "interface" || type.symbol.modifiers.has("sealed"))
    return undefined;
  const site = withoutWildcards(type);
  const methods = ancestorsOf(type.symbol).flatMap((owner) => owner.methods);
  const names = new Set(methods.filter((each) => isAbstract(each) && !each.modifiers.has("model")).map((m) => m.name));
  const [only, ...others] = [...names]
    .flatMap((name) =>
      withoutOverridden(
        site,
        methods.filter((method) => method.name === name),
      ),
    )
    .filter(({ method }) => isAbstract(method) && !isPublicInObject(platform, method));
  return others.length === 0 ? only : undefined;
}

function isPublicInObject(platform: Platform, method: MethodSymbol): boolean {
  return redeclaredBy(platform, method, method.owner).some((other) => isObject(declaredType(other.owner)));
}

/** The parameterisation that a lambda for a wildcard type implements. */
export function withoutWildcards(type: ClassType): ClassType {
  const args = type.args.map((arg, index) => {
    if (arg.kind !== "wildcard") return arg;
    const declared = erasure(type.symbol.typeParameters[index] ?? arg);
    return arg.lower ?? arg.upper ?? declared;
  });
  return { ...type, args };
}

export function canBeOverridden(method: MethodSymbol): boolean {
  const { kind, modifiers, owner, visibility } = method;
  const isFinal = modifiers.has("final") || owner.modifiers.has("final") || owner.nesting === "anonymous";
  return kind === "method" && !isStatic(method) && visibility !== "private" && !isFinal;
}
