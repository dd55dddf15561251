import type { Term } from "../../ivl/language.js";
import { add, equal, int, less, not, or, subtract } from "../../ivl/terms.js";
import { isNumber, mentions, operandsOf } from "../formulas.js";
import { greatest, type Interval } from "../intervals.js";
import { gapOf } from "../linear.js";
import type { LoopView } from "../loop-view.js";

/** With more ints than this, they are not compared in pairs. */
const MOST_PAIRED = 6;

/** The constant limits that interval analysis gives. */
export function limits({ changing, linear }: LoopView, ranges: ReadonlyMap<string, Interval> | undefined): Term[] {
  return changing.flatMap((variable) => {
    const [low, high] = ranges?.get(variable.name) ?? [];
    return [
      ...(typeof low === "bigint" ? [linear.atMost(int(low), variable)] : []),
      ...(typeof high === "bigint" ? [linear.atMost(variable, int(high))] : []),
    ];
  });
}

/** A variable keeps its first value, or stays on one side of it or of zero. */
export function starts(view: LoopView): Term[] {
  const { linear } = view;
  return view.changing.flatMap((variable): Term[] => {
    const values = view.startsOf(variable);
    const same = values.map((value) => equal(variable, value));
    if (variable.sort.kind === "bool")
      return [variable, not(variable), ...same.filter((_, i) => values[i]?.kind !== "literal")];
    if (!isNumber(variable)) return same;
    const zero: Term = { kind: "literal", sort: variable.sort, value: 0n };
    const sides = [...values, zero].flatMap((value) => [
      linear.atMost(value, variable),
      linear.atMost(variable, value),
    ]);
    return [...sides, less(zero, variable)];
  });
}

/** A test that lets an iteration run is off by at most one step afterwards, unless the loop never ran. */
export function guards(view: LoopView): Term[] {
  const { linear, counters } = view;
  return view.tests.flatMap((test) => {
    const gaps = gapsOf(test);
    if (gaps.length === 0) return [test];
    return gaps.flatMap((gap) => {
      const longest = greatest(1n, ...(view.stepsOf(gap) ?? []));
      const bound = linear.atMost(gap, int(longest));
      const unmoved = counters.flatMap(({ variable, start }) =>
        start && mentions(gap, variable) ? [or(bound, equal(variable, start))] : [],
      );
      return [linear.atMost(gap, int(0)), linear.atMost(gap, int(1)), bound, ...unmoved];
    });
  });
}

/** For a comparison of ints, terms that are at most zero on each side where it holds. */
export function gapsOf(test: Term): Term[] {
  const [denied] = operandsOf(test, "not");
  const [left, right] = denied ? operandsOf(denied, "equal") : [];
  if (left?.sort.kind === "int" && right)
    return [subtract(left, right), subtract(right, left)].map((it) => add(it, int(1)));
  const gap = gapOf(test);
  return gap ? [gap] : [];
}

/** One int stays below another. */
export function pairs({ counters, linear }: LoopView): Term[] {
  const variables = counters.length > MOST_PAIRED ? [] : counters.map(({ variable }) => variable);
  return variables.flatMap((low) =>
    variables.filter((high) => high !== low).flatMap((high) => [linear.atMost(low, high), less(low, high)]),
  );
}
