import type { FunctionDeclaration, Operator, Program, Sort, Term, Variable } from "../ivl/language.js";
import { NameSupply } from "../ivl/name-supply.js";
import { and, freeNames, INT, implies, isTrue, less, lessOrEqual, not, variable } from "../ivl/terms.js";
import { children, isQuantifier, readBy, replacing, sizeMeasure, substitution, subterms } from "../ivl/traverse.js";
import { TermKeys } from "../prove/term-keys.js";

/** A larger term is not followed, which bounds the work on each command. */
export const LARGEST_TERM = 250;

/** The operands of a term, if it has this operator. */
export function operandsOf(term: Term, ...operators: readonly Operator[]): readonly Term[] {
  return term.kind === "operation" && operators.includes(term.operator) ? term.args : [];
}

export function isNumber({ sort }: Term): boolean {
  return sort.kind === "int" || sort.kind === "real";
}

export function mentions(term: Term, { name }: Variable): boolean {
  return freeNames(term).has(name);
}

export function substituted(term: Term, ...pairs: readonly (readonly [Variable, Term])[]): Term {
  return substitution(new Map(pairs.map(([{ name }, value]) => [name, value])))(term);
}

/** A negated order, as an order. */
function positive(term: Term): Term {
  const [inner] = operandsOf(term, "not");
  const [left, right] = inner ? operandsOf(inner, "less", "lessOrEqual") : [];
  if (!inner || !left || !right) return term;
  return operandsOf(inner, "less").length > 0 ? lessOrEqual(right, left) : less(right, left);
}

/** Formulas that together say the same, found by splitting conjunctions only. */
export function conjuncts(term: Term): Term[] {
  const [negated] = operandsOf(term, "not");
  const parts = negated ? operandsOf(negated, "or").map(not) : operandsOf(term, "and");
  if (parts.length > 0) return parts.flatMap(conjuncts);
  return isTrue(term) ? [] : [positive(term)];
}

/** The tests that a condition is made of, whether it needs all of them or one. */
export function literalsOf(term: Term): Term[] {
  return conjuncts(term).flatMap((each) => {
    const alternatives = conjuncts(not(each));
    return alternatives.length > 1 ? alternatives.map(not).flatMap(literalsOf) : [each];
  });
}

/** What guessing needs to know of a program's terms. */
export class Formulas {
  readonly sizeOf = sizeMeasure();
  readonly keyOf: (term: Term) => string;
  /** The int that guesses quantify over. */
  readonly index: Variable;
  readonly #functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly #names: NameSupply;

  constructor({ constants, functions, procedure }: Program) {
    const read = subterms(procedure.blocks.flatMap((block) => block.commands.flatMap(readBy)));
    const bodies = subterms(functions.flatMap(({ body }) => body ?? []));
    const binders = [...read, ...bodies].filter(isQuantifier).flatMap(({ variables }) => variables);
    this.#names = new NameSupply([...constants, ...functions, ...procedure.variables, ...binders].map((it) => it.name));
    this.#functions = new Map(functions.map((each) => [each.name, each]));
    this.keyOf = new TermKeys(functions, ({ name }) => JSON.stringify(name)).of;
    this.index = this.binderOf(INT);
  }

  /** A bound variable that the program does not use. */
  binderOf(sort: Sort): Variable {
    return this.fresh(variable("k", sort));
  }

  fresh({ name, sort }: Variable): Variable {
    return variable(this.#names.fresh(name), sort);
  }

  distinct(terms: readonly Term[]): Term[] {
    return [...new Map(terms.map((term) => [this.keyOf(term), term])).values()];
  }

  replaced(term: Term, old: Term, value: Term): Term {
    return replacing((each) => (this.keyOf(each) === this.keyOf(old) ? value : undefined))(term);
  }

  /** The body of a call to a macro, if it is small. */
  expanded(term: Term): Term | undefined {
    const { body, parameters = [] } = (term.kind === "apply" && this.#functions.get(term.name)) || {};
    const args = children(term);
    const result = body && substituted(body, ...parameters.map((each, i) => [each, args[i] ?? each] as const));
    return result && this.sizeOf(result) <= LARGEST_TERM ? result : undefined;
  }

  /** The smallest claims that make up a formula, so that each can survive without the others. */
  claims(term: Term): Term[] {
    return conjuncts(term).flatMap((each): Term[] => {
      const [premise, conclusion] = operandsOf(each, "implies");
      if (premise && conclusion) return this.claims(conclusion).map((claim) => guarded([premise], claim));
      const [left, right] = operandsOf(each, "equal");
      if (left?.sort.kind === "bool" && right && [left, right].some(isQuantifier))
        return [implies(left, right), implies(right, left)];
      if (each.kind === "forall" && each.triggers.length === 0)
        return this.claims(each.body).map((body) => ({ ...each, body }));
      const body = this.expanded(each);
      return body ? this.claims(body) : [each];
    });
  }
}

/** An implication with all its premises in one conjunction. */
export function guarded(premises: readonly Term[], claim: Term): Term {
  const [premise, conclusion] = operandsOf(claim, "implies");
  return premise && conclusion ? implies(and(...premises, premise), conclusion) : implies(and(...premises), claim);
}

export function hasQuantifier(term: Term): boolean {
  return subterms([term]).some(isQuantifier);
}

/** Substitution can put a quantifier inside another of the same variable, which no program may have. */
export function shadows(term: Term): boolean {
  return subterms([term])
    .filter(isQuantifier)
    .some((outer) =>
      subterms(children(outer))
        .filter(isQuantifier)
        .some((inner) => inner.variables.some(({ name }) => outer.variables.some((each) => each.name === name))),
    );
}
