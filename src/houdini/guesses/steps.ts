import { gcd } from "../../common/gcd.js";
import type { Term } from "../../ivl/language.js";
import { add, equal, int, mod, multiply, negate, subtract } from "../../ivl/terms.js";
import { nullSpace } from "../linear.js";
import type { Counter, LoopView } from "../loop-view.js";

type Started = Counter & { readonly start: Term };

function travelled({ variable, start }: Started): Term {
  return subtract(variable, start);
}

/** Relations between the ints that move in step. */
export function steps(view: LoopView): Term[] {
  const started = view.counters.filter((counter): counter is Started => counter.start !== undefined);
  const paced = started.flatMap((pace) =>
    started.filter((other) => other !== pace).flatMap((other) => pacedBy(view, pace, other)),
  );
  return [...conserved(view, started), ...started.flatMap(remainder), ...paced];
}

/** The weighted sums that no iteration changes. */
function conserved(view: LoopView, started: readonly Started[]): Term[] {
  const stepOn = (path: LoopView["iterations"][number], { variable }: Started) => view.stepsOf(variable, [path]);
  const steady = started.filter((counter) => view.iterations.every((path) => stepOn(path, counter)?.length === 1));
  const rows = view.iterations.map((path) => steady.map((counter) => stepOn(path, counter)?.[0] ?? 0n));
  return nullSpace(rows, steady.length).map((weights) => {
    const parts = steady.map((counter, i) => multiply(int(weights[i] ?? 0n), travelled(counter)));
    return view.linear.equation(
      parts.reduce((sum, part) => add(sum, part)),
      int(0),
    );
  });
}

function remainder({ variable, start, steps = [] }: Started): Term[] {
  const stride = steps.reduce(gcd, 0n);
  return stride > 1n ? [equal(mod(variable, int(stride)), mod(start, int(stride)))] : [];
}

/** How far `other` has come, given that `pace` moves by one at a time and so counts iterations. */
function pacedBy(view: LoopView, pace: Started, other: Started): Term[] {
  const { linear, formulas } = view;
  const [step, ...more] = pace.steps?.filter((each) => each !== 0n) ?? [];
  if (more.length > 0 || (step !== 1n && step !== -1n)) return [];
  const count = linear.plain(step === 1n ? travelled(pace) : negate(travelled(pace)));
  const increments = formulas.distinct(view.iterations.flatMap((path) => view.increments(other.variable, path)));
  const [only] = increments;
  if (only && increments.length === 1) {
    if (!view.changes(only)) return [linear.equation(travelled(other), multiply(count, only))];
    // The sum of an arithmetic series is its length times the mean of its first and last terms.
    const [rise, ...others] = view.stepsOf(only) ?? [];
    if (rise === undefined || others.length > 0) return [];
    const ends = linear.plain(subtract(multiply(int(2), only), multiply(int(rise), add(count, int(1)))));
    return [linear.equation(multiply(int(2), travelled(other)), multiply(count, ends))];
  }
  return increments
    .filter((increment) => !view.changes(increment))
    .slice(0, 3)
    .map((increment) => multiply(count, increment))
    .flatMap((limit) => [linear.atMost(travelled(other), limit), linear.atMost(limit, travelled(other))]);
}
