import type { Span } from "../../source/source-file.js";
import { unboxed } from "../algebra/primitives.js";
import { ancestorsOf, classBounds } from "../algebra/substitution.js";
import { isClass, isReference, type JavaType, typeText } from "../model/java-type.js";
import type { Owned, Ownership } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { readMarks } from "./modifiers.js";
import { enclosingClasses, type Site } from "./site.js";

// Reads the Universe modifiers. What they allow is checked in rules/ownership.

interface Written {
  readonly name: Ownership;
  readonly span: Span;
}

const NAMES: readonly Ownership[] = ["rep", "peer", "readonly"];

/** Strings, boxes and classes never change, so anyone may share them. */
export function isImmutable(type: JavaType): boolean {
  return unboxed(type) !== undefined || isClass(type, "java.lang.String") || isClass(type, "java.lang.Class");
}

/** Exceptions travel to any caller, and enum constants are static, so neither has an owner. */
export function isOwnerless(type: JavaType): boolean {
  const ancestors = classBounds(type).flatMap(({ symbol }) => ancestorsOf(symbol));
  return ancestors.some(({ qualifiedName }) => /^java\.lang\.(Throwable|Enum)$/.test(qualifiedName));
}

export function innermostElement(type: JavaType): JavaType {
  return type.kind === "array" ? innermostElement(type.element) : type;
}

function writtenIn(site: Site, modifiers: syntax.Modifiers | undefined): Written[] {
  if (!modifiers) return [];
  const annotated = modifiers.annotations.flatMap((annotation) =>
    [...readMarks(site, { keywords: [], annotations: [annotation] }).names].map((name) => ({
      name,
      span: annotation.span,
    })),
  );
  return [...modifiers.keywords, ...annotated].filter((each): each is Written => NAMES.some((n) => n === each.name));
}

/** Those on an array's brackets come first, since they are about the array. */
function writtenOn(site: Site, node: syntax.TypeNode, leading?: syntax.Modifiers): Written[] {
  const own = writtenIn(site, "modifiers" in node ? node.modifiers : undefined);
  if (node.kind === "array") return [...own, ...writtenOn(site, node.element, leading)];
  return [...writtenIn(site, leading), ...own];
}

/** What a type and the modifiers before it say of a value of `type`. */
export function readOwnership(site: Site, node: syntax.TypeNode, type: JavaType, leading?: syntax.Modifiers): Owned {
  const [first, ...rest] = writtenOn(site, node, leading);
  if (!first || type.kind === "error") return {};
  site.world.usesOwnership = true;
  const second = rest.find(({ name }) => name !== first.name);
  const problem = problemWith(site, first.name, type);
  const clash = second && clashOf(second.name, type);
  if (problem) site.sink.error(first.span, problem);
  else if (clash) site.sink.error(second.span, clash);
  if (problem || clash || isImmutable(type)) return {};
  const hasReadonlyElements = rest.some(({ name }) => name === "readonly") && first.name !== "readonly";
  return { ownership: first.name, hasReadonlyElements: hasReadonlyElements && !isImmutable(innermostElement(type)) };
}

function problemWith(site: Site, name: Ownership, type: JavaType): string | undefined {
  if (!isReference(type)) return `${name} applies only to references, not to ${typeText(type)}`;
  if (name !== "rep") return undefined;
  if (isOwnerless(type)) return `${typeText(type)} cannot be rep: exceptions and enum constants have no owner`;
  return enclosingClasses(site)[0]?.hasInstance
    ? undefined
    : "rep means owned by 'this', so it cannot be used in a static context";
}

function clashOf(second: Ownership, type: JavaType): string | undefined {
  if (type.kind !== "array" || !isReference(innermostElement(type))) {
    return "only an array of references has a second ownership modifier, for its elements";
  }
  return second === "rep" ? "an array owns nothing, so its elements can only be peer or readonly" : undefined;
}

/** For a type whose values have no modifier of their own. */
export function rejectOwnership(site: Site, node: syntax.TypeNode, place: string, leading?: syntax.Modifiers): void {
  const [first] = writtenOn(site, node, leading);
  if (first) site.sink.error(first.span, `${first.name} is not supported ${place}`);
}

/** A new object needs an owner, which `readonly` does not name. */
export function createdOwnership(site: Site, node: syntax.TypeNode, type: JavaType): Owned {
  const owned = readOwnership(site, node, type);
  if (owned.ownership === "readonly") site.sink.error(node.span, "a new object must be rep or peer, not readonly");
  return owned;
}
