import type { Term } from "../ivl/language.js";
import { and, equal, int, less, or } from "../ivl/terms.js";
import { isQuantifier, subterms } from "../ivl/traverse.js";
import { isHiddenProduct } from "./nonlinear.js";
import type { NormalForm } from "./normal-form.js";
import { mark } from "./triggers.js";

/** A product that grows at each step leaves 64 bits about here. */
const LAST_ARGUMENT = 20;
const ARGUMENTS = Array.from({ length: LAST_ARGUMENT + 1 }, (_, i) => int(i));
const MOST_TABLES = 8;

/**
 * Facts that say nothing, but make the solver work out a table of each function that is defined by a product, such
 * as a factorial or a power, and look its calls up there. Unfolding an unknown argument would not end.
 */
export function tables(roots: readonly Term[], form: NormalForm): Term[] {
  const all = subterms(roots);
  const defined = new Set(
    all
      .filter(isQuantifier)
      .filter(({ body }) => subterms([body]).some((term) => isHiddenProduct(term) && !form.isClosed(term)))
      .flatMap(({ triggers }) => triggers.flat())
      .flatMap((term) => (term.kind === "apply" && !isHiddenProduct(term) ? [term.name] : [])),
  );
  const facts = all.flatMap((call) => {
    if (call.kind !== "apply" || !defined.has(call.name) || !form.isClosed(call)) return [];
    return call.args.flatMap((argument, i) => {
      if (argument.sort.kind !== "int" || argument.kind === "literal") return [];
      const rows = ARGUMENTS.map((value) => mark({ ...call, args: call.args.with(i, value) }));
      const cases = ARGUMENTS.map((value) => equal(argument, value));
      return and(...rows, or(less(argument, int(0)), ...cases, less(int(LAST_ARGUMENT), argument)));
    });
  });
  return facts.slice(0, MOST_TABLES).map(form.share);
}
