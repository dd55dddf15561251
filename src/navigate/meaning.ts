import { resolve } from "node:path";
import type { Span } from "../source/source-file.js";
import type { Denoted } from "../types/declarations/observer.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";

export interface Label {
  readonly kind: "label";
  readonly name: string;
  readonly span: Span;
}

/** What a name can stand for. */
export type Meaning = Denoted | Label;

/** One name in a text. */
export interface Name {
  readonly span: Span;
  /** Without Unicode escapes. */
  readonly text: string;
  /** The meaning of an `unknown` one is hidden by an error, or by a construct that is not checked. */
  readonly role: "declaration" | "use" | "keyword" | "unknown";
  /** Several for an import of overloads, or where an error leaves the choice open. */
  readonly meanings: readonly Meaning[];
}

export function isClassSymbol(meaning: Meaning): meaning is ClassSymbol {
  return "qualifiedName" in meaning;
}

export function isMethodSymbol(meaning: Meaning): meaning is MethodSymbol {
  return meaning.kind === "method" || meaning.kind === "constructor";
}

export function isMember(meaning: Meaning): meaning is FieldSymbol | MethodSymbol {
  return "owner" in meaning;
}

/** A constructor has no name of its own. */
export function nameBearer(meaning: Meaning): Meaning {
  return meaning.kind === "constructor" ? meaning.owner : meaning;
}

/** The same for each reading of a file, however its path was spelled. */
export function placeKey({ file, start }: Span): string {
  return `${resolve(file.path)}:${start}`;
}

export function withoutRepeats<Each extends { readonly span: Span }>(all: readonly Each[]): Each[] {
  return [...new Map(all.map((each) => [placeKey(each.span), each])).values()];
}
