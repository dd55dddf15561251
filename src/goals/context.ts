import { closure } from "../common/closure.js";
import type { Term } from "../ivl/language.js";
import { FALSE, intValue, not, TRUE } from "../ivl/terms.js";
import { isQuantifier, mapChildren, memoised } from "../ivl/traverse.js";
import { isRange, operandsOf } from "./shapes.js";

/** What is known at a point, as interned terms. It spares later facts and the conclusion from saying that again. */
export class Context {
  constructor(
    private readonly intern: (term: Term) => Term,
    /** Whether a bound on this term is worth following through other inequalities. */
    private readonly isFollowed: (term: Term) => boolean,
    private readonly facts = new Set<Term>(),
    /** For each term, those that are at least as great. */
    private readonly bounds = new Map<Term, readonly { readonly term: Term; readonly isStrict: boolean }[]>(),
  ) {}

  /** A copy, for one case of a fork. */
  branch(): Context {
    return new Context(this.intern, this.isFollowed, new Set(this.facts), new Map(this.bounds));
  }

  learn(fact: Term): void {
    this.facts.add(fact);
    for (const part of operandsOf(fact, "and")) this.learn(part);
    const [low, high] = operandsOf(fact, "less", "lessOrEqual", "equal");
    if (!low || !high) return;
    const isStrict = operandsOf(fact, "less").length > 0;
    this.#bound(low, high, isStrict);
    const base = baseOf(low);
    if (base) this.#bound(base, low, true);
  }

  #bound(low: Term, term: Term, isStrict: boolean): void {
    this.bounds.set(low, [...(this.bounds.get(low) ?? []), { term, isStrict }]);
  }

  /** An equivalent formula, given what is known. Values are left as they are. */
  simplified(formula: Term): Term {
    return memoised<Term>((term, recur) => {
      if (term.sort.kind !== "bool") return term;
      const hasParts =
        isQuantifier(term) || (!isRange(term) && operandsOf(term, "not", "and", "or", "implies").length > 0);
      const simple = hasParts && !this.facts.has(term) ? this.intern(mapChildren(term, recur)) : term;
      if (this.facts.has(simple) || this.#followsByOrder(simple)) return TRUE;
      return this.facts.has(this.intern(not(simple))) ? FALSE : simple;
    })(formula);
  }

  #followsByOrder(atom: Term): boolean {
    const [low, high] = operandsOf(atom, "less");
    if (!low || !high || !this.isFollowed(low)) return false;
    const above = (terms: Iterable<Term>): Set<Term> =>
      closure(terms, (each) => (this.bounds.get(each) ?? []).map(({ term }) => term));
    const atLeast = above([low]);
    const steps = [...atLeast].flatMap((each) => this.bounds.get(each) ?? []).filter(({ isStrict }) => isStrict);
    const base = baseOf(high);
    return (base !== undefined && atLeast.has(base)) || above(steps.map(({ term }) => term)).has(high);
  }
}

/** The `x` of `x + n`, where `n` is a positive literal. */
function baseOf(term: Term): Term | undefined {
  const [base, amount] = operandsOf(term, "add");
  return amount && (intValue(amount) ?? 0n) > 0n ? base : undefined;
}
