import type { Term } from "../../ivl/language.js";
import { children, isQuantifier, memoised, subterms } from "../../ivl/traverse.js";

/** A term with no more nodes than this reads better repeated than named. */
const LARGEST_REPEATED = 12;

/**
 * The large terms that `body` uses more than once and that can be named in front of it, innermost first. Those in
 * `named` have a name already.
 */
export function worthNaming(body: Term, named: Iterable<Term>, sizeOf: (term: Term) => number): Term[] {
  const parts = subterms([body], new Set(named));
  const used = new Set<Term>();
  const repeated = new Set<Term>();
  for (const child of parts.flatMap(children)) (used.has(child) ? repeated : used).add(child);
  const inner = new Set(parts.filter(isQuantifier).flatMap(({ variables }) => variables.map(({ name }) => name)));
  const unbound = memoised<readonly string[]>((term, recur) => {
    if (term.kind === "variable") return inner.has(term.name) ? [term.name] : [];
    const names = new Set(children(term).flatMap(recur));
    if (isQuantifier(term)) for (const { name } of term.variables) names.delete(name);
    return [...names];
  });
  return parts.filter((term) => repeated.has(term) && sizeOf(term) > LARGEST_REPEATED && unbound(term).length === 0);
}
