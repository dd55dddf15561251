import { isInteger, lengthOf, local, number } from "../formulas/build.js";
import { atMost, Linear } from "../formulas/linear.js";
import { K, over } from "../formulas/ranges.js";
import { keyOf } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import type { Store } from "../paths.js";
import { boundsOfTotal } from "./counters.js";
import type { Family, Source } from "./source.js";

// Totals that are kept in an array which starts as zeros: the bins of a histogram, or a row of running sums.

function boundsOf(loop: LoopView, { target, value }: Store): Family[] {
  const sum = Linear.of(value);
  const earlier = sum.terms.find(
    ({ atom, factor }) => factor === 1n && atom.kind === "element" && keyOf(atom.array) === keyOf(target.array),
  )?.atom;
  if (!earlier || !isInteger(target)) return [];
  const isBin = keyOf(earlier) === keyOf(target);
  const total = isBin ? { ...target, index: local(K) } : earlier;
  const steps = [sum.minus(Linear.of(earlier)), Linear.constant(0n)];
  const families = [[atMost(number(0n), total)], ...boundsOfTotal(loop, { value: total, start: number(0n), steps })];
  return isBin
    ? families.map((family) => family.map((each) => over("forall", number(0n), lengthOf(target.array), each)))
    : families;
}

export const tallies: Source = {
  name: "tallies",
  round: 0,
  guess: (loop) => loop.turns.flatMap(({ stores }) => stores.flatMap((store) => boundsOf(loop, store))),
};
