import { isStatic } from "../algebra/members.js";
import { classBounds } from "../algebra/substitution.js";
import { isSubclass, type JavaType, typeText } from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Visibility } from "../model/symbols.js";
import { enclosingClasses, type Site } from "./site.js";

type Member = ClassSymbol | FieldSymbol | MethodSymbol;

export function isSpecificationOnly(member: Member): boolean {
  return member.modifiers.has("ghost") || member.modifiers.has("model");
}

/** Java code cannot see ghost and model members. */
export function existsAt(site: Site, member: Member): boolean {
  return site.isSpec || !isSpecificationOnly(member);
}

function visibilityAt(site: Site, member: Member): Visibility {
  return site.isSpec && member.visibility !== "public" ? member.specVisibility : member.visibility;
}

function ownerOf(member: Member): ClassSymbol {
  return "owner" in member ? member.owner : (member.enclosing ?? member);
}

export function topLevelOf(symbol: ClassSymbol): ClassSymbol {
  return symbol.enclosing ? topLevelOf(symbol.enclosing) : symbol;
}

/** JLS 6.6. `through` is the type of the object whose member is used, unless that is `this` or `super`. */
export function isAccessible(site: Site, member: Member, through?: JavaType): boolean {
  const visibility = visibilityAt(site, member);
  if (visibility === "public") return true;
  const owner = ownerOf(member);
  if (visibility === "private") return site.file.declares(topLevelOf(owner)) && isInside(site, topLevelOf(owner));
  if (owner.packageName === site.file.packageName) return true;
  const isOwnObject = (user: ClassSymbol): boolean =>
    !through || isStatic(member) || classBounds(through).some((bound) => isSubclass(bound.symbol, user));
  return (
    visibility === "protected" &&
    enclosingClasses(site).some(({ symbol }) => isSubclass(symbol, owner) && isOwnObject(symbol))
  );
}

/** A top-level class's header has no enclosing class, and counts as inside. */
function isInside(site: Site, topLevel: ClassSymbol): boolean {
  return (enclosingClasses(site).at(-1)?.symbol ?? topLevel) === topLevel;
}

export function inaccessibleMessage(site: Site, member: Member): string {
  const owner = ownerOf(member);
  const name = memberText(member);
  const visibility = visibilityAt(site, member);
  if (visibility !== "package") return `${name} has ${visibility} access in ${owner.name}`;
  const place = owner === member ? owner.packageName : owner.name;
  return `${name} is not public in ${place}; cannot be accessed from outside package`;
}

/** A member as javac names it: a method with its parameters' types. */
export function memberText(member: Member): string {
  if (!("parameters" in member)) return member.name;
  const list = member.parameters.map((parameter) => typeText(parameter.type)).join(",");
  return `${member.name}(${member.isVarargs ? list.replace(/\[\]$/, "...") : list})`;
}

export function classText(symbol: ClassSymbol): string {
  return symbol.nesting === "anonymous" ? `<anonymous ${symbol.name}>` : symbol.name;
}
