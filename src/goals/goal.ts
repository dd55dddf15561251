import type { Sort, Term, Variable } from "../ivl/language.js";
import { isQuantifier, subterms } from "../ivl/traverse.js";

/** A hypothesis. `Origin` is the front end's way to say where it was written. */
export interface Fact<Origin> {
  readonly condition: Term;
  readonly origin?: Origin;
  /** Set on an axiom, to what it is about, and on a definition, to what it defines. */
  readonly subject?: { readonly name: string; readonly role: "axiom" | "definition" };
}

/**
 * One assertion, free of control flow. If the conclusion follows from the hypotheses for every meaning of the sorts,
 * functions and variables, then the assertion holds on every path to it. It has no triggers, and terms of
 * the same structure are the same object.
 */
export interface Goal<Origin = unknown> {
  readonly hypotheses: readonly Fact<Origin>[];
  readonly conclusion: Term;
  /** How many hypotheses slicing left out. */
  readonly dropped: number;
}

/** A goal cannot be written in the language that was asked for. */
export class Inexpressible extends Error {
  override readonly name = "Inexpressible";

  constructor(readonly construct: string) {
    super(`${construct} cannot be written as a goal`);
  }
}

export interface FreeSymbol {
  readonly name: string;
  /** Empty for a variable. */
  readonly parameters: readonly Sort[];
  readonly result: Sort;
}

/** The variables and functions of some terms, in the order of their first use. */
export function freeSymbols(terms: readonly Term[]): FreeSymbol[] {
  const all = subterms(terms);
  const bound = new Set(
    all.filter(isQuantifier).flatMap(({ variables }) => variables.map(({ name }: Variable) => name)),
  );
  const symbols = new Map<string, FreeSymbol>();
  for (const term of all) {
    if (term.kind !== "apply" && (term.kind !== "variable" || bound.has(term.name))) continue;
    const parameters = term.kind === "apply" ? term.args.map(({ sort }) => sort) : [];
    symbols.set(term.name, { name: term.name, parameters, result: term.sort });
  }
  return [...symbols.values()];
}

export function namesIn(terms: readonly Term[]): string[] {
  return freeSymbols(terms).map(({ name }) => name);
}

export function termsOf({ hypotheses, conclusion }: Goal): Term[] {
  return [...hypotheses.map(({ condition }) => condition), conclusion];
}
