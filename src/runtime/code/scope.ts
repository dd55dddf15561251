import { ancestorsOf } from "../../contracts/hierarchy.js";
import { positionAt, type Span } from "../../source/source-file.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { JumpTarget } from "../../types/model/statements.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Companion } from "../output/companion.js";
import { sourceName } from "../output/java-text.js";
import type { Rewrite } from "../output/rewrite.js";
import { type SpecScope, scopeOf } from "../spec/scope.js";
import { type Code, fromStored, ofType } from "../spec/values.js";
import type { Body } from "./body.js";

/** Which checks some code gets. */
export interface Switches {
  /** Its own annotations. */
  readonly claims: boolean;
  /** Its `assume` statements, and the frames of its callers. No proof of the code covers these. */
  readonly assumptions: boolean;
  readonly nullness: boolean;
  readonly overflow: boolean;
  /** The exceptions of the JVM's own. */
  readonly java: boolean;
}

/** What the classes inside one top-level class share. */
export interface Nest {
  readonly text: Rewrite;
  readonly companion: Companion;
  /** Whether the checks that nobody wrote apply in this file. */
  readonly withDefaults: boolean;
  /** The locals that the compiled code keeps elsewhere, and how it writes them. */
  readonly renamed: Map<LocalSymbol, string>;
  readonly ghostCells: Map<LocalSymbol, string>;
}

/** Where a `return` goes. */
export interface Exit {
  readonly type: JavaType;
  readonly kind: "method" | "lambda" | "announced";
  readonly resultName: string;
  /** The checks of the specified statements that it leaves, innermost first. */
  readonly pending: readonly ((result?: Code) => string)[];
}

/** A place in the user's code. */
export interface CodeScope extends Nest {
  readonly owner: ClassSymbol;
  /** What messages call the method or the initialiser that it is in. */
  readonly caller: string;
  readonly spec: SpecScope;
  readonly checks: Switches;
  /** Absent in a field's initialiser and in the arguments of `super(…)`. */
  readonly body?: Body;
  readonly exit?: Exit;
  /** In a constructor or an initialiser, which may always write its own object. */
  readonly isBuilding?: boolean;
  /** The exceptions that a `catch` or a written contract provides for. */
  readonly provided: readonly ClassSymbol[];
  /** In a handler, the name of its parameter. */
  readonly closure?: string;
  /** What runs before a `break` to each target. */
  readonly beforeBreak?: ReadonlyMap<JumpTarget, string>;
  /** The labels of the loop that comes next. They move to just before it. */
  readonly labels?: readonly JumpTarget[];
}

/** A call of a method of the class of checks, or of the library behind it. */
export function called({ companion }: Nest, method: string, ...args: readonly (string | number | boolean)[]): string {
  return companion.qualified(`${method}(${args.join(", ")})`);
}

export function siteAt({ companion }: Nest, span: Span, clause?: Span): string {
  return companion.qualified(companion.site(span, clause));
}

/** Passes an expression through a method, as the first of its arguments. */
export function passThrough(
  scope: Nest,
  span: Span,
  method: string,
  inside: () => void,
  ...args: readonly (string | number | boolean)[]
): void {
  scope.text.wrap(
    span,
    `${scope.companion.qualified(method)}(`,
    inside,
    `${args.map((each) => `, ${each}`).join("")})`,
  );
}

export function nameOf({ renamed }: Nest, symbol: LocalSymbol): string {
  return renamed.get(symbol) ?? symbol.name;
}

/** How the code names its own object, or an enclosing one. */
export function selfText({ companion, owner }: Pick<CodeScope, "companion" | "owner">, of: ClassSymbol): string {
  let around = owner.enclosing;
  while (around && around !== of) around = around.enclosing;
  if (!around) return "this";
  return of.nesting === "anonymous" ? `${companion.compilation.selfMethodOf(of)}()` : `${sourceName(of)}.this`;
}

/** The scope of annotations in some code. A name there becomes an argument from the user's file. */
export function specScopeIn(nest: Nest, declared: ClassSymbol | MethodSymbol, hasSelf: boolean): SpecScope {
  const { companion, ghostCells } = nest;
  const passed = (subject: unknown, type: string, hint: string, source: string): string =>
    companion.once(subject, source, () => companion.variable(type, hint, source));
  const base = scopeOf(companion, declared, hasSelf ? passed(companion, "Object", "this", "this") : undefined);
  return {
    ...base,
    cellOf: (symbol) => ghostCells.get(symbol),
    outer: (of) => {
      const text = selfText({ companion, owner: base.owner }, of);
      return text === "this" ? undefined : passed(of, "Object", "outer", text);
    },
    local: (symbol) => {
      const cell = ghostCells.get(symbol);
      if (cell) return fromStored(`${cell}.get()`, symbol.type);
      if (symbol.role === "ghost" || symbol.role === "bound" || companion.matched.has(symbol)) return undefined;
      const held = ofType("", symbol.type);
      return { ...held, text: passed(symbol, held.form, symbol.name, nameOf(nest, symbol)) };
    },
  };
}

/** Whether the exception would be an accident here, as the verifier sees it. */
export function isAccident(scope: CodeScope, exception: ClassSymbol | string, { file, start, end }: Span): boolean {
  if (!scope.checks.java) return false;
  const { program } = scope.companion.compilation.contracts;
  const symbol = typeof exception === "string" ? program.findClass(`java.lang.${exception}`) : exception;
  const names = symbol ? ancestorsOf(symbol) : [];
  const waiver = scope.owner.waivers?.findLast(
    ({ keyword, line, names: written }) =>
      keyword !== "nowarn" &&
      [start, end].some((offset) => positionAt(file, offset).line === line) &&
      names.some(({ name, qualifiedName }) => written.includes(name) || written.includes(qualifiedName)),
  );
  return waiver ? waiver.keyword !== "allow" : !names.some((each) => scope.provided.includes(each));
}
