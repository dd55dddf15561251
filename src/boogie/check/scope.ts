import { abridged } from "../../common/abridged.js";
import { type Diagnostic, error } from "../../source/diagnostic.js";
import type { Span } from "../../source/source-file.js";
import type {
  Datatype,
  Dialect,
  Expression,
  FunctionSymbol,
  Procedure,
  Type,
  TypeVariable,
  Variable,
} from "../model.js";
import { ONLY_2005 } from "../syntax/lexer.js";
import type { Declaration, Name, OfKind } from "../syntax/tree.js";
import { typeText } from "../types.js";
import { Unifier } from "./unifier.js";

/** A symbol is made before its parts, which may refer to it. */
export type Draft<Symbol> = { -readonly [Key in keyof Symbol]: Symbol[Key] };

export interface TypeSymbol {
  readonly declaration: OfKind<Declaration, "type">;
  /** What a synonym stands for. */
  expansion?: { readonly parameters: readonly TypeVariable[]; readonly type: Type };
  datatype?: Datatype;
}

/** The inference of one outermost expression or statement. */
export interface Inference {
  /** Those whose types may have holes. */
  readonly nodes: Expression[];
  /** Run once every type is known. */
  readonly afterwards: (() => void)[];
}

/** What the checks of one program share: its global names, and what has been found. */
export class Checker {
  readonly types = new Map<string, TypeSymbol>();
  readonly functions = new Map<string, FunctionSymbol>();
  readonly procedures = new Map<string, Procedure>();
  readonly pureProcedures = new Set<Procedure>();
  /** The names of the declarations with `{:ignore}`. */
  readonly ignored = new Set<string>();
  /** Those with `{:assumption}`, and whether each has been assigned. */
  readonly assumptions = new Map<Variable, boolean>();
  readonly statementIds = new Set<string>();
  readonly unifier = new Unifier();
  inference?: Inference;
  /** Names and types are checked in one walk, but type errors mean something only if every name was resolved. */
  readonly nameErrors: Diagnostic[] = [];
  readonly typeErrors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** Where the walk last was. */
  place?: Span;

  constructor(readonly dialect: Dialect) {}

  nameError(span: Span, message: string, more?: Pick<Diagnostic, "hint" | "related">): void {
    this.nameErrors.push({ ...error(span, message), ...more });
  }

  duplicate(name: Name, first: Span, what = `'${name.text}'`): void {
    const related = [{ span: first, message: "the first declaration" }];
    this.nameError(name.span, `${what} is declared twice`, { related });
  }

  typeError(span: Span, message: string): void {
    this.typeErrors.push(error(span, message));
  }

  show(type: Type): string {
    return abridged(typeText(this.unifier.known(type)), 200);
  }
}

export interface Names<Symbol> {
  readonly own: Map<string, Symbol>;
  readonly outer?: Names<Symbol>;
}

export function lookUp<Symbol>(names: Names<Symbol> | undefined, name: string): Symbol | undefined {
  for (let level = names; level; level = level.outer) {
    const found = level.own.get(name);
    if (found) return found;
  }
  return undefined;
}

export interface Scope {
  readonly checker: Checker;
  readonly variables: Names<Variable>;
  readonly typeVariables?: Names<TypeVariable>;
  /** Names the place, as in `an axiom`, if no global variable may be read there. */
  readonly stateless?: string;
  readonly allowsOld?: boolean;
  /** In a trigger, this collects every part of it. */
  readonly trigger?: Expression[];
  /** In a function's body, this collects the functions that it applies. */
  readonly callees?: Set<FunctionSymbol>;
  /** The procedure whose body this is, and the globals that it may assign. */
  readonly frame?: { readonly procedure: Procedure; readonly modifies: ReadonlySet<Variable> };
}

export function innerScope(scope: Scope): Scope {
  return { ...scope, variables: { own: new Map(), outer: scope.variables } };
}

/** Reports a name that has no symbol. */
export function required<Symbol>(checker: Checker, symbol: Symbol | undefined, { text, span }: Name, what: string) {
  if (symbol) return symbol;
  const message = `there is no ${what} '${text}'`;
  if (checker.ignored.has(text))
    checker.nameError(span, message, { hint: "a declaration with {:ignore} does not count" });
  else if (ONLY_2005.has(text))
    checker.nameError(span, message, { hint: `only the 2005 dialect has '${text}' built in` });
  else checker.nameError(span, message);
  return undefined;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
