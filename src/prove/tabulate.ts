import type { Term } from "../ivl/language.js";
import { and, equal, int, less, or } from "../ivl/terms.js";
import { isQuantifier, subterms } from "../ivl/traverse.js";
import { isHiddenProduct } from "./nonlinear.js";
import type { NormalForm } from "./normal-form.js";
import { mark } from "./triggers.js";

/** A product that grows at each step leaves 64 bits about here. */
const LAST_ARGUMENT = 20;
export const TABLE_ARGUMENTS = Array.from({ length: LAST_ARGUMENT + 1 }, (_, i) => BigInt(i));
const ARGUMENTS = TABLE_ARGUMENTS.map(int);
const MOST_TABLES = 12;

/**
 * Facts that say nothing, but make the solver work out a table of each function that is defined by a product, such
 * as a factorial or a power, and look its calls up there. Unfolding an unknown argument would not end.
 */
export function tables(roots: readonly Term[], form: NormalForm): { facts: Term[]; entries: Term[] } {
  const all = subterms(roots);
  // A product that only bounds a function, as it does a sum, does not make a table worth its cost.
  const isEquationWithProduct = (term: Term): boolean =>
    term.kind === "operation" &&
    term.operator === "equal" &&
    term.args[0]?.sort.kind === "int" &&
    subterms([term]).some((each) => isHiddenProduct(each) && !form.isClosed(each));
  const defined = new Set(
    all
      .filter(isQuantifier)
      .filter(({ body }) => subterms([body]).some(isEquationWithProduct))
      .flatMap(({ triggers }) => triggers.flat())
      .flatMap((term) => (term.kind === "apply" && !isHiddenProduct(term) ? [term.name] : [])),
  );
  // Once `n` is split into cases, `n - 1` needs no split of its own.
  const isStepFromAnother = (name: string, argument: Term, position: number): boolean => {
    const [base, step] =
      argument.kind === "operation" && ["add", "subtract"].includes(argument.operator) ? argument.args : [];
    return (
      step?.kind === "literal" &&
      all.some((other) => other.kind === "apply" && other.name === name && other.args[position] === base)
    );
  };
  const found = all.flatMap((call) => {
    if (call.kind !== "apply" || !defined.has(call.name) || !form.isClosed(call)) return [];
    return call.args.flatMap((argument, i) => {
      if (argument.sort.kind !== "int" || argument.kind === "literal" || isStepFromAnother(call.name, argument, i))
        return [];
      const entries = ARGUMENTS.map((value) => form.share({ ...call, args: call.args.with(i, value) }));
      const cases = ARGUMENTS.map((value) => equal(argument, value));
      return {
        entries,
        fact: and(...entries.map(mark), or(less(argument, int(0)), ...cases, less(int(LAST_ARGUMENT), argument))),
      };
    });
  });
  const kept = found.slice(0, MOST_TABLES);
  return {
    facts: kept.map(({ fact }) => form.share(fact)),
    entries: [...new Set(kept.flatMap(({ entries }) => entries))],
  };
}
