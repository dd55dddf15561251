import type { Type } from "../model.js";
import type { TypeNode } from "../syntax/tree.js";
import { partsOf } from "../types.js";
import type { Scope, TypeSymbol } from "./scope.js";
import { FAULTY } from "./unifier.js";
import { bindTypeParameters, resolveType } from "./written-types.js";

/** Each synonym in a chain can double the size of the type before it. */
const MOST_PARTS = 10_000;

/** Each after those that it mentions. */
export function expandSynonyms(scope: Scope, synonyms: readonly TypeSymbol[]): void {
  const { checker } = scope;
  const users = new Map<TypeSymbol | undefined, TypeSymbol[]>(synonyms.map((synonym) => [synonym, []]));
  const waiting = new Map(synonyms.map((synonym) => [synonym, 0]));
  const wait = (synonym: TypeSymbol, change: number) => waiting.set(synonym, (waiting.get(synonym) ?? 0) + change);
  for (const synonym of synonyms) {
    checker.place = synonym.declaration.name.span;
    for (const name of namesIn(synonym.declaration.synonymOf)) {
      if (users.get(checker.types.get(name))?.push(synonym)) wait(synonym, 1);
    }
  }
  const ready = synonyms.filter((synonym) => waiting.get(synonym) === 0);
  for (const synonym of ready) {
    expand(scope, synonym);
    for (const user of users.get(synonym) ?? []) if (wait(user, -1).get(user) === 0) ready.push(user);
  }
  for (const { declaration, expansion } of synonyms) {
    const { text, span } = declaration.name;
    if (!expansion) checker.nameError(span, `the synonym '${text}' never ends: expanding it leads into a cycle`);
  }
}

function expand(scope: Scope, synonym: TypeSymbol): void {
  const { name, typeParameters, synonymOf } = synonym.declaration;
  scope.checker.place = name.span;
  const { inner, parameters } = bindTypeParameters(scope, typeParameters);
  const type = synonymOf ? resolveType(inner, synonymOf) : FAULTY;
  const isTooLarge = partsLeft(type, MOST_PARTS) < 0;
  if (isTooLarge) scope.checker.nameError(name.span, `'${name.text}' stands for a type of over ${MOST_PARTS} parts`);
  synonym.expansion = { parameters, type: isTooLarge ? FAULTY : type };
}

function partsLeft(type: Type, allowed: number): number {
  return allowed < 0 ? allowed : partsOf(type).reduce((left, part) => partsLeft(part, left), allowed - 1);
}

function namesIn(type: TypeNode | undefined): string[] {
  if (type?.kind === "named") return [type.name.text, ...type.args.flatMap(namesIn)];
  return type?.kind === "map" ? [...type.keys, type.value].flatMap(namesIn) : [];
}
