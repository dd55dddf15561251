import type { Term } from "../ivl/language.js";
import { not } from "../ivl/terms.js";
import { isQuantifier, subterms } from "../ivl/traverse.js";
import { SmtWriter } from "../prove/smt-lib.js";
import { freeSymbols, type Goal, termsOf } from "./goal.js";
import { Names } from "./names.js";

/** A stand-alone script that is unsatisfiable if the goal holds. `remarkOn` gives the text of a comment. */
export function smtScript<Origin>(
  goal: Goal<Origin>,
  heading: readonly string[],
  remarkOn: (origin: Origin) => string,
): string {
  const names = new Names();
  // No theory has a symbol that starts with `$`, and nor has the writer.
  const writer = new SmtWriter({ isClosed: closedTerms(termsOf(goal)) }, true, (name) => `$${names.fresh(name)}`);
  const facts = goal.hypotheses.map(({ condition, origin }) => {
    const text = writer.assertions([condition]);
    return origin === undefined ? text : `${text} ${comment(remarkOn(origin))}`;
  });
  const denial = writer.assertions([not(goal.conclusion)]);
  return [...heading.map(comment), "(set-logic ALL)", ...facts, "; The claim, negated", denial, "(check-sat)\n"].join(
    "\n",
  );
}

export function comment(text: string): string {
  return `; ${text.replace(/[^ -~]/g, "?")}`;
}

/** Whether a term mentions no bound variable at all. */
function closedTerms(roots: readonly Term[]): (term: Term) => boolean {
  const free = new Set(freeSymbols(roots).map(({ name }) => name));
  const open = new Set<Term>();
  const isOpen = (term: Term): boolean =>
    term.kind === "variable"
      ? !free.has(term.name)
      : isQuantifier(term) || (term.kind !== "literal" && term.args.some((each) => open.has(each)));
  for (const term of subterms(roots)) if (isOpen(term)) open.add(term);
  return (term) => !open.has(term);
}
