import type { Operator, Term } from "../ivl/language.js";
import { forall, freeNames, implies } from "../ivl/terms.js";

/** The operands, if the term is this operation, and otherwise none. */
export function operandsOf(term: Term | undefined, ...operators: readonly Operator[]): readonly Term[] {
  return term?.kind === "operation" && operators.includes(term.operator) ? term.args : [];
}

/** Whether it has the form `low <= x && x < high`, which reads as one fact. */
export function isRange(term: Term): boolean {
  const [lower, upper, more] = operandsOf(term, "and").map((each) => operandsOf(each, "less", "lessOrEqual"));
  return !more && lower?.[1] !== undefined && lower[1] === upper?.[0];
}

/** Takes a conjunction apart, through quantifiers and premises too. */
export function clausesOf(term: Term): Term[] {
  if (term.kind === "forall") {
    return clausesOf(term.body).map((body) => {
      const used = freeNames(body);
      return forall(
        term.variables.filter(({ name }) => used.has(name)),
        body,
      );
    });
  }
  const [premise, conclusion] = operandsOf(term, "implies");
  if (premise && conclusion) return clausesOf(conclusion).map((each) => implies(premise, each));
  const parts = isRange(term) ? [] : operandsOf(term, "and");
  return parts.length > 0 ? parts.flatMap(clausesOf) : [term];
}
