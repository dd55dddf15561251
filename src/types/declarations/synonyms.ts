import type { Library } from "../../classpath/library.js";
import type { SourceFile } from "../../source/source-file.js";
import { parse } from "../../syntax/parse.js";
import { fieldsNamed } from "../algebra/members.js";
import { ancestorsOf, classBounds } from "../algebra/substitution.js";
import type { JavaType } from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../model/symbols.js";
import { memoize } from "../once.js";
import { FileScope } from "./file-scope.js";
import { SpecifiedClass } from "./library-specs.js";
import { QUIET, type World } from "./site.js";

// The files under `specs/synonyms` define the names of OpenJML's library in terms of ours. Their members are not among
// those of the class, and are sought only for a name in a specification that means nothing else. So they hide no name
// of the user's, and cost nothing until they are used. A field there is
//
// - a `ghost` field, which is stored like any other;
// - a `model` field with a `represents` clause, which gives its value;
// - a `model` field with none, which a frame may list, but whose value is not modelled.
//
// Its `in` clause names the fields that a frame means by it.

/** The synonyms that a library class itself declares. */
export type Synonyms = (owner: ClassSymbol) => SpecifiedClass | undefined;

export function synonymsFileOf(library: Library, qualifiedName: string): SourceFile | undefined {
  return library.specificationOf(`synonyms.${qualifiedName}`);
}

export function librarySynonyms(library: Library, world: World): Synonyms {
  return memoize((owner: ClassSymbol) => {
    const text = owner.fromSource ? undefined : synonymsFileOf(library, owner.qualifiedName);
    const unit = text && parse(text).unit;
    const [declaration] = unit?.types ?? [];
    if (!unit || declaration?.kind !== "class") return undefined;
    const file = new FileScope(unit, world);
    file.declare(owner);
    const site = { world, sink: QUIET, file, defaults: { isNullable: false }, isSpec: true };
    return new SpecifiedClass(owner, declaration, site, () => []);
  });
}

/** Nearest first, and `Object` last. */
function synonymsAbove(world: World, type: JavaType): SpecifiedClass[] {
  const object = classBounds(world.type("java.lang.Object")).map(({ symbol }) => symbol);
  const owners = classBounds(type).flatMap(({ symbol }) => ancestorsOf(symbol));
  if (owners.length === 0 && type.kind !== "array") return [];
  const ordered = new Set([...owners.filter((owner) => !object.includes(owner)), ...object]);
  return [...ordered].flatMap((owner) => world.synonymsOf(owner) ?? []);
}

export function synonymField(world: World, type: JavaType, name: string): FieldSymbol | undefined {
  return synonymsAbove(world, type)
    .flatMap(({ overlay }) => overlay.extraFields?.([]) ?? [])
    .find((field) => field.name === name);
}

export function synonymMethods(world: World, type: JavaType, name: string): MethodSymbol[] {
  return synonymsAbove(world, type)
    .flatMap(({ overlay }) => overlay.extraMethods?.([]) ?? [])
    .filter((method) => method.name === name);
}

export function isSynonym(field: FieldSymbol): boolean {
  return !field.owner.fromSource && field.span !== undefined && !field.owner.fields.includes(field);
}

/** The fields that a frame means when it lists `field` of a library object. */
export function fieldsMeantBy(world: World, field: FieldSymbol): FieldSymbol[] {
  const declared = isSynonym(field) ? world.synonymsOf(field.owner) : undefined;
  const own = declared?.overlay.extraFields?.([]) ?? [];
  const meant = (declared?.members ?? [])
    .flatMap((member) =>
      member.kind === "in" && member.fields.some(({ name }) => name === field.name) ? member.groups : [],
    )
    .flatMap((group) => (group.kind === "name" ? group.name : []))
    .flatMap((name) => own.find((each) => each.name === name) ?? fieldsNamed(field.owner, name, () => true));
  return meant.length > 0 ? meant : [field];
}
