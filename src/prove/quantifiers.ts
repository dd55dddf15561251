import type { Quantifier, Term, Variable } from "../ivl/language.js";
import { and, implies, not, or } from "../ivl/terms.js";
import { isQuantifier, mapChildren, memoised, substitution } from "../ivl/traverse.js";
import type { NormalForm } from "./normal-form.js";
import { mark, withTriggers } from "./triggers.js";

/** Whether the solver is told that a subformula holds, that it does not, or may be told either. */
type Polarity = "positive" | "negative" | "both";

const OPPOSITE = { positive: "negative", negative: "positive", both: "both" } as const;

/** Prepares the quantifiers of formulas in normal form: those that the solver will instantiate get triggers. */
export class QuantifierPreparer {
  readonly #form: NormalForm;
  readonly #prepare: Record<Polarity, (term: Term) => Term>;

  constructor(form: NormalForm) {
    this.#form = form;
    const preparer = (polarity: Polarity) => memoised<Term>((term) => this.#rewrite(term, polarity));
    this.#prepare = { positive: preparer("positive"), negative: preparer("negative"), both: preparer("both") };
  }

  /** A formula that is satisfiable together with others exactly when this one is. */
  asserted(formula: Term): Term {
    return this.#prepare.positive(formula);
  }

  #rewrite(term: Term, polarity: Polarity): Term {
    if (!this.#form.hasQuantifier(term)) return term;
    if (isQuantifier(term)) return this.#quantifier(term, polarity);
    if (term.kind !== "operation" || polarity === "both") return mapChildren(term, this.#prepare.both);
    const [same, opposite] = [this.#prepare[polarity], this.#prepare[OPPOSITE[polarity]]];
    const [first, second, third] = term.args;
    if (term.operator === "and" || term.operator === "or") return mapChildren(term, same);
    if (term.operator === "not") return mapChildren(term, opposite);
    if (first && second?.sort.kind === "bool") {
      if (term.operator === "implies") return implies(opposite(first), same(second));
      if (term.operator === "equal") return same(and(implies(first, second), implies(second, first)));
      if (term.operator === "ite" && third) return same(and(implies(first, second), implies(not(first), third)));
    }
    return mapChildren(term, this.#prepare.both);
  }

  #quantifier(quantifier: Quantifier, polarity: Polarity): Term {
    const universal = quantifier.kind === "forall";
    const prepare = this.#prepare[polarity];
    if (polarity === (universal ? "negative" : "positive")) {
      const marks = and(...quantifier.variables.map(mark));
      return { ...quantifier, triggers: [], body: (universal ? implies : and)(marks, prepare(quantifier.body)) };
    }
    const merged = quantifier.triggers.length > 0 ? quantifier : this.#mergeNested(quantifier);
    const copies = withTriggers(merged, this.#form).map((copy) => ({ ...copy, body: prepare(copy.body) }));
    return (universal ? and : or)(...copies);
  }

  /** Turns `forall i :: p ==> (forall j :: q)` into one quantifier, so that `m[j][i]` can trigger it. */
  #mergeNested(outer: Quantifier): Quantifier {
    const variables: Variable[] = [...outer.variables];
    const pull = (term: Term): Term => {
      if (!this.#form.hasQuantifier(term)) return term;
      if (isQuantifier(term) && term.kind === outer.kind && term.triggers.length === 0) {
        // The same quantifier may also occur where it is not pulled from.
        const renamed = new Map(term.variables.map(({ name, sort }) => [name, this.#form.freshBinder(sort)]));
        variables.push(...renamed.values());
        return pull(substitution(renamed)(term.body));
      }
      if (term.kind !== "operation") return term;
      if (term.operator === (outer.kind === "forall" ? "or" : "and")) return mapChildren(term, pull);
      const [premise, conclusion] = term.args;
      const guarded = outer.kind === "forall" && term.operator === "implies" && premise && conclusion;
      return guarded ? implies(premise, pull(conclusion)) : term;
    };
    const body = this.#form.share(pull(outer.body));
    return { ...outer, variables, body };
  }
}
