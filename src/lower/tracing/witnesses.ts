import type { Term } from "../../ivl/language.js";
import { freeNames, not, or } from "../../ivl/terms.js";
import { isQuantifier, replacing, substitution } from "../../ivl/traverse.js";
import type { Lowering } from "../core/lowering.js";

/**
 * A model cannot evaluate a quantifier. So each bound variable gets a constant, which is assumed to be a counterexample
 * to its `forall`, or an example of its `exists`, if there is one. The body then has the quantifier's value.
 * The result rewrites terms to use those constants. All the terms must belong to one state.
 */
export function withWitnesses({ code, declarations }: Lowering, binders: Iterable<Term>): (term: Term) => Term {
  const witnesses = new Map<string, Term>();
  const introduce = (variable: Term): void => {
    if (variable.kind === "variable" && !witnesses.has(variable.name))
      witnesses.set(variable.name, declarations.constant(variable, `${variable.name}@witness`, variable.sort));
  };
  for (const binder of binders) introduce(binder);
  const rewrite: (term: Term) => Term = replacing((term) => {
    if (term.kind === "variable") return witnesses.get(term.name);
    if (!isQuantifier(term)) return undefined;
    const free = freeNames(term);
    const closed = substitution(new Map([...witnesses].filter(([name]) => free.has(name))))(term);
    for (const variable of term.variables) introduce(variable);
    const body = rewrite(term.body);
    code.assume(term.kind === "forall" ? or(not(body), closed) : or(body, not(closed)));
    return body;
  });
  return rewrite;
}
