import type { Term, Variable } from "../../ivl/language.js";
import { add, equal, int, multiply, subtract } from "../../ivl/terms.js";
import { replacing, subterms } from "../../ivl/traverse.js";
import { guarded, hasQuantifier, LARGEST_TERM, operandsOf, substituted } from "../formulas.js";
import type { LoopView } from "../loop-view.js";
import { type Demand, interleaved } from "../paths.js";
import { gapsOf } from "./bounds.js";
import { cursorsOf, cutAt } from "./ranges.js";

const MOST_DEMANDS = 60;
const MOST_PREMISES = 4;

/** What is asserted in the loop or after it, pushed back to the head, and what part of that is done so far. */
export function demands(view: LoopView): Term[] {
  const { formulas } = view;
  const seen = new Set<string>();
  const variations = view.demands
    .filter(({ claim }) => formulas.sizeOf(claim) <= LARGEST_TERM)
    .flatMap((demand) => formulas.claims(demand.claim).map((claim) => ({ ...demand, claim })))
    .filter(({ claim, path }) => {
      const key = [claim, ...path.later].map(formulas.keyOf).join();
      return view.canName(claim) && !seen.has(key) && seen.add(key);
    })
    .slice(0, MOST_DEMANDS)
    .map((demand) => variationsOf(view, demand));
  return interleaved(variations);
}

function variationsOf(view: LoopView, { claim, path, isInside, isInvariant }: Demand): Term[] {
  const given = (conditions: readonly Term[]): Term => {
    const premises = conditions.filter((each) => view.canName(each) && !hasQuantifier(each));
    return guarded(view.formulas.distinct(premises).slice(-MOST_PREMISES), claim);
  };
  if (hasQuantifier(claim) && view.seemsTrue(claim)) return [claim];
  if (isInside) return [claim, given(path.conditions)];
  // Guesses for one loop would multiply from each loop to the one before it.
  if (isInvariant && !hasQuantifier(claim)) return [claim, ...soFar(view, claim).slice(0, 1)];
  const forms = view.formulas.distinct([claim, given(path.later)]);
  return [
    ...forms,
    ...forms.flatMap((form) => [...soFar(view, form), ...passed(view, form)]),
    ...remaining(view, claim),
    ...(hasQuantifier(claim) ? [] : [given(path.conditions)]),
  ];
}

/** The claim, with a bound that the loop runs to replaced by the counter that will reach it. */
function soFar(view: LoopView, claim: Term): Term[] {
  const { linear, formulas } = view;
  const reached = view.tests.flatMap(gapsOf).flatMap((gap) => {
    const { parts } = linear.sumOf(gap);
    if (!parts.some(({ term }) => term.kind === "variable" && view.changes(term))) return [];
    // When the loop ends, the gap has just become one.
    return parts
      .filter(({ term, factor }) => factor * factor === 1n && !view.changes(term))
      .map(({ term, factor }) => [term, subtract(term, multiply(int(factor), subtract(gap, int(1))))] as const);
  });
  const countedDown = view.counters.flatMap(({ variable, start, steps }) =>
    start && start.kind !== "literal" && steps?.every((step) => step <= 0n)
      ? [[start, subtract(start, variable)] as const]
      : [],
  );
  return [...reached, ...(hasQuantifier(claim) ? [] : countedDown)].flatMap(([bound, value]) => {
    const everywhere = formulas.replaced(claim, bound, linear.plain(value));
    return everywhere === claim ? [] : [everywhere, ...inOneOperand(view, claim, bound, linear.plain(value))];
  });
}

/** `n * n` may stand for a sum of `n` terms that are each `n`. */
function inOneOperand({ formulas }: LoopView, claim: Term, bound: Term, value: Term): Term[] {
  if (hasQuantifier(claim)) return [];
  return subterms([claim]).flatMap((parent) => {
    if (parent.kind !== "operation" && parent.kind !== "apply") return [];
    return parent.args.flatMap((arg, i) =>
      formulas.keyOf(arg) === formulas.keyOf(bound)
        ? [replacing((term) => (term === parent ? { ...parent, args: parent.args.with(i, value) } : undefined))(claim)]
        : [],
    );
  });
}

/** The claim, for the part of its range that the loop has passed. */
function passed(view: LoopView, claim: Term): Term[] {
  return cursorsOf(view).flatMap(({ variable, isRising }) => cutAt(claim, variable, isRising));
}

/** For `result == f(inputs)`: what is left to compute is `f` of the variables that started as the inputs. */
function remaining(view: LoopView, claim: Term): Term[] {
  const sides = operandsOf(claim, "equal");
  const [whole, result] = [sides.find((side) => !view.changes(side)), sides.find((side) => view.changes(side))];
  if (!whole || !result || whole.kind === "variable") return [];
  const copies = view.changing.flatMap((variable) =>
    view
      .startsOf(variable)
      .flatMap((start): [Variable, Term][] => (start.kind === "variable" ? [[start, variable]] : [])),
  );
  const rest = substituted(whole, ...copies);
  if (rest === whole) return [];
  const combined = whole.sort.kind === "int" ? [add(result, rest), multiply(result, rest)] : [];
  return [rest, ...combined].map((value) => equal(value, whole));
}

/** What holds on entry still does, at least for the part of its range that the loop has not come to. */
export function entryFacts(view: LoopView): Term[] {
  const cursors = cursorsOf(view);
  const claims = view.entryFacts().flatMap((fact) => view.formulas.claims(fact));
  const ahead = claims
    .filter((claim) => view.changes(claim) && hasQuantifier(claim) && !view.seemsTrue(claim))
    .flatMap((claim) => cursors.flatMap(({ variable, isRising }) => cutAt(claim, variable, !isRising)));
  return [...claims, ...ahead];
}
