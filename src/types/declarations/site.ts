import type { Span } from "../../source/source-file.js";
import type { Platform } from "../algebra/primitives.js";
import type { JavaType, TypeVariable } from "../model/java-type.js";
import type { ArithmeticMode, ClassSymbol, Constant, LocalSymbol, WrittenOption } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import type { FileScope } from "./file-scope.js";
import type { Observer } from "./observer.js";
import type { Synonyms } from "./synonyms.js";

/** The classes of one run, source and library alike. */
export interface World extends Platform {
  topLevel(qualifiedName: string): ClassSymbol | undefined;
  hasPackage(name: string): boolean;
  readonly synonymsOf: Synonyms;
  readonly observer?: Observer;
  /** Without events, a program is plain Java, and `register` is a name like any other. */
  readonly hasEvents: boolean;
  /** Set by the first Universe modifier that is read. */
  usesOwnership: boolean;
  /** How many classes are waiting for the supertypes of their own supertype. */
  openHeaders: number;
  /** Reports what is wrong with the arguments of an annotation of that class. */
  checkAnnotation(site: Site, node: syntax.Annotation, symbol: ClassSymbol): void;
  checkRepeatable(site: Site, node: syntax.Annotation, symbol: ClassSymbol): void;
  /** The value of an initialiser, if it is a constant expression. */
  evaluate(site: Site, initializer: syntax.Expression, type: JavaType): Constant | undefined;
}

/** One step of a lexical scope. Scopes never change, so a declaration can keep its own and be checked later. */
export type Entry =
  /** A class's body: its members, inherited ones included. */
  | { readonly kind: "class"; readonly symbol: ClassSymbol }
  | { readonly kind: "typeParameters"; readonly variables: readonly TypeVariable[] }
  /** No `this` from here outwards, or with `prologue` only none of the nearest class. */
  | { readonly kind: "static" | "prologue" }
  | { readonly kind: "local"; readonly symbol: LocalSymbol }
  | { readonly kind: "localClass"; readonly symbol: ClassSymbol }
  /** An event's context variables. */
  | { readonly kind: "context"; readonly event: ClassSymbol }
  /** A label that `\old` may name. */
  | { readonly kind: "label"; readonly name: string };

export interface Scope {
  readonly entry: Entry;
  readonly parent?: Scope;
}

/** What a declaration hands down to those inside it. */
export interface Defaults {
  readonly isNullable: boolean;
  readonly isSkipped?: boolean;
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
  readonly options?: readonly WrittenOption[];
}

/** Where the results of checking go. */
export interface Sink {
  error(span: Span, message: string): void;
  /** Runs a check once the declarations that it reads are complete. */
  later(check: () => void): void;
  /** Asks for a class's members to be checked. */
  addClass(symbol: ClassSymbol): void;
}

/** A place in a file, with all that is needed to resolve a name there. */
export interface Site {
  readonly world: World;
  readonly sink: Sink;
  readonly file: FileScope;
  readonly scope?: Scope;
  readonly defaults: Defaults;
  /** In JML, where ghost and model members exist and `spec_public` counts. */
  readonly isSpec: boolean;
}

/** For checking on trial. */
export const QUIET: Sink = { error() {}, later() {}, addClass() {} };

export function enter<Place extends Site>(site: Place, ...entries: Entry[]): Place {
  return { ...site, scope: entries.reduce<Scope | undefined>((parent, entry) => ({ entry, parent }), site.scope) };
}

export function localEntries(symbols: readonly LocalSymbol[]): Entry[] {
  return symbols.map((symbol) => ({ kind: "local", symbol }));
}

export function withLocals<Place extends Site>(site: Place, symbols: readonly LocalSymbol[]): Place {
  return symbols.length === 0 ? site : enter(site, ...localEntries(symbols));
}

export function staticIf<Place extends Site>(site: Place, isStatic: boolean): Place {
  return isStatic ? enter(site, { kind: "static" }) : site;
}

export interface Visible {
  readonly entry: Entry;
  /** Whether a static declaration lies between, which hides instances and type variables. */
  readonly crossesStatic: boolean;
  /** Whether a class's body lies between. */
  readonly crossesClass: boolean;
  /** For a `class` entry: whether there is an instance of it here. */
  readonly hasInstance: boolean;
}

/** The scope's entries, innermost first. */
export function* visibleAt(site: Site): Generator<Visible> {
  let crossesStatic = false;
  let crossesClass = false;
  let isPrologue = false;
  for (let scope = site.scope; scope; scope = scope.parent) {
    const { entry } = scope;
    yield { entry, crossesStatic, crossesClass, hasInstance: !crossesStatic && !isPrologue };
    crossesStatic ||= entry.kind === "static";
    crossesClass ||= entry.kind === "class";
    isPrologue = entry.kind === "prologue" || (isPrologue && entry.kind !== "class");
  }
}

/** The lexically enclosing classes, innermost first. */
export function enclosingClasses(site: Site): { readonly symbol: ClassSymbol; readonly hasInstance: boolean }[] {
  const found = [];
  for (const { entry, hasInstance } of visibleAt(site)) {
    if (entry.kind === "class") found.push({ symbol: entry.symbol, hasInstance });
  }
  return found;
}
