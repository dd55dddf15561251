import type { Term } from "../ivl/language.js";
import { sameSort } from "../ivl/terms.js";
import { children, isQuantifier, substitution } from "../ivl/traverse.js";
import { operandsOf } from "./shapes.js";

/** Those of the interned facts that only spell out a case of a quantified one, as a solver needs and a person does not. */
export function instancesAmong(facts: readonly Term[], intern: (term: Term) => Term): Set<Term> {
  const general = facts.filter(isQuantifier).filter(({ kind }) => kind === "forall");
  const isInstance = (fact: Term): boolean =>
    general.some(({ variables, body }) => {
      const bound = new Set(variables.map(({ name }) => name));
      if (matching(body, fact, bound)) return true;
      const [premise, conclusion] = operandsOf(body, "implies");
      const values = conclusion && matching(conclusion, fact, bound);
      return (
        premise && values && facts.some((other) => other !== fact && other === intern(substitution(values)(premise)))
      );
    });
  return new Set(facts.filter((fact) => !isQuantifier(fact) && isInstance(fact)));
}

/** The values of the bound variables that make the pattern the term. */
function matching(pattern: Term, term: Term, bound: ReadonlySet<string>): Map<string, Term> | undefined {
  const values = new Map<string, Term>();
  const matched = new Map<Term, Term>();
  const match = (part: Term, other: Term | undefined): boolean => {
    if (!other) return false;
    // A shared part must stand for the same term everywhere, which also keeps this linear.
    if (matched.has(part)) return matched.get(part) === other;
    matched.set(part, other);
    if (part.kind === "variable" && bound.has(part.name)) {
      values.set(part.name, other);
      return sameSort(part.sort, other.sort);
    }
    const isAlike =
      (part.kind === "apply" && other.kind === "apply" && part.name === other.name) ||
      (part.kind === "operation" && other.kind === "operation" && part.operator === other.operator);
    if (!isAlike) return part === other;
    const parts = children(other);
    return parts.length === children(part).length && children(part).every((each, i) => match(each, parts[i]));
  };
  return match(pattern, term) ? values : undefined;
}
