import type { Term, Variable } from "../../ivl/language.js";
import { add, and, equal, forall, int, less, lessOrEqual, multiply, not, select, subtract } from "../../ivl/terms.js";
import { subterms } from "../../ivl/traverse.js";
import { guarded, hasQuantifier, isNumber, literalsOf, mentions, operandsOf, substituted } from "../formulas.js";
import type { LoopView } from "../loop-view.js";
import type { Path } from "../paths.js";

/** A counter that moves by one, and always the same way. */
interface Sweep {
  readonly variable: Variable;
  readonly start: Term;
  readonly step: bigint;
}

/** `map[keys[0]][keys[1]]... := value` */
interface Write {
  readonly keys: readonly Term[];
  readonly value: Term;
}

function sweepsOf({ counters }: LoopView): Sweep[] {
  return counters.flatMap(({ variable, start, steps = [] }) => {
    const [step, ...others] = steps.filter((each) => each !== 0n);
    return start && others.length === 0 && (step === 1n || step === -1n) ? [{ variable, start, step }] : [];
  });
}

function advancing(view: LoopView, { variable, step }: Sweep): Path[] {
  return view.iterations.filter((path) => view.stepsOf(variable, [path])?.includes(step));
}

/** The body, which is about `formulas.index`, holds for each value that the counter has had. */
function forEachPassed({ formulas: { index } }: LoopView, { variable, start, step }: Sweep, body: Term): Term {
  const range =
    step > 0n ? [lessOrEqual(start, index), less(index, variable)] : [less(variable, index), lessOrEqual(index, start)];
  return forall([index], guarded(range, body));
}

function entryOf(map: Term, keys: readonly Term[]): Term {
  return keys.reduce((inner, key) => select(inner, key), map);
}

function writesOf(term: Term): Write[] {
  const [map, key, value] = operandsOf(term, "store");
  if (!map || !key || !value) return [];
  const inner = writesOf(value).map((write) => ({ ...write, keys: [key, ...write.keys] }));
  return [...writesOf(map), ...(inner.length > 0 ? inner : [{ keys: [key], value }])];
}

function writesOn(path: Path, map: Variable): Write[] {
  return writesOf(path.values.get(map.name) ?? map);
}

/** The reads of a map or a function that depend on the counter. */
function readsAt(term: Term, counter: Variable): Term[] {
  return subterms([term]).filter(
    (each) => (each.kind === "apply" || operandsOf(each, "select").length > 0) && mentions(each, counter),
  );
}

/** Each entry that the loop has passed holds what was written to it. */
export function filled(view: LoopView): Term[] {
  const { index } = view.formulas;
  const maps = view.changing.filter(({ sort }) => sort.kind === "map");
  const originals = maps.flatMap((map) => view.startsOf(map).map((start) => [map, start] as const));
  return sweepsOf(view).flatMap((sweep) => {
    const count = multiply(int(sweep.step), subtract(index, sweep.start));
    const earlier = view.counters.flatMap(({ variable, start, steps: [step, ...others] = [] }) => {
      if (variable === sweep.variable) return [[variable, index] as const];
      const isSteady = start && step !== undefined && others.length === 0;
      return isSteady ? [[variable, add(start, multiply(int(step), count))] as const] : [];
    });
    const then = (term: Term): Term => substituted(term, ...earlier);
    const originally = (term: Term): Term => substituted(term, ...earlier, ...originals);
    return advancing(view, sweep).flatMap((path) => {
      const tests = path.conditions.filter((test) => readsAt(test, sweep.variable).length > 0 && !hasQuantifier(test));
      return maps.flatMap((map) =>
        writesOn(path, map)
          .filter(({ keys }) => keys.some((key) => mentions(key, sweep.variable)))
          .flatMap(({ keys, value }) => {
            const entry = entryOf(map, keys.map(then));
            const copied = tests.map((test) => view.formulas.replaced(test, value, entryOf(map, keys))).map(then);
            return [
              guarded(tests.map(originally), equal(entry, originally(value))),
              equal(entry, then(value)),
              ...copied,
            ].map((body) => forEachPassed(view, sweep, body));
          }),
      );
    });
  });
}

/** Each entry that the loop has passed met its tests, or is on one side of what it was compared with. */
export function scanned(view: LoopView): Term[] {
  const { formulas } = view;
  return sweepsOf(view).flatMap((sweep) => {
    const earlier = (term: Term): Term => substituted(term, [sweep.variable, formulas.index]);
    const tests = formulas
      .distinct(advancing(view, sweep).flatMap(({ conditions }) => conditions.flatMap(literalsOf)))
      .filter((test) => view.canName(test) && readsAt(test, sweep.variable).length > 0 && !hasQuantifier(test));
    const extremes = tests.flatMap((test) => {
      const sides = operandsOf(test, "less", "lessOrEqual").filter(isNumber);
      return sides
        .filter((side) => mentions(side, sweep.variable))
        .map(earlier)
        .flatMap((read) => sides.flatMap((side) => [lessOrEqual(read, side), lessOrEqual(side, read)]));
    });
    // The first extreme is often the entry before the start.
    const sooner = { ...sweep, start: subtract(sweep.start, int(sweep.step)) };
    return [
      ...[...tests.map(earlier), ...extremes].map((body) => forEachPassed(view, sweep, body)),
      ...extremes.map((body) => forEachPassed(view, sooner, body)),
    ];
  });
}

/** The entries that the loop does not write, or has not come to, are as they were. */
export function untouched(view: LoopView): Term[] {
  return view.changing.flatMap((map) => {
    const [original] = view.startsOf(map);
    const writes = view.iterations.flatMap((path) => writesOn(path, map)).map(({ keys }) => keys);
    return original ? untouchedIn(view, map, original, writes) : [];
  });
}

function untouchedIn(view: LoopView, map: Term, original: Term, writes: readonly (readonly Term[])[]): Term[] {
  const { formulas } = view;
  const keys = formulas.distinct(writes.flatMap((each) => each.slice(0, 1)));
  if (map.sort.kind !== "map" || keys.length === 0) return [];
  const key = formulas.binderOf(map.sort.key);
  const same = (...range: Term[]): Term =>
    forall([key], guarded(range, equal(select(map, key), select(original, key))));
  const fixed = keys.filter((each) => !view.changes(each));
  const elsewhere = fixed.map((each) => not(equal(key, each)));
  const inner = fixed.flatMap((each) => {
    const below = writes.filter(([first]) => first && formulas.keyOf(first) === formulas.keyOf(each));
    const rest = below.map((path) => path.slice(1));
    return untouchedIn(view, select(map, each), select(original, each), rest);
  });
  if (fixed.length === keys.length) return [same(...elsewhere), ...inner];
  if (key.sort.kind !== "int") return inner;
  const starts = view.counters.flatMap(({ variable, start }) => (start ? [[variable, start] as const] : []));
  const moving = keys
    .filter((each) => view.changes(each))
    .map((now) => ({
      now,
      first: substituted(now, ...starts),
      isFalling: view.stepsOf(now)?.some((step) => step < 0n),
    }));
  const ahead = moving.map(({ now, isFalling }) => (isFalling ? lessOrEqual(key, now) : lessOrEqual(now, key)));
  const behind = moving.map(({ first, isFalling }) => (isFalling ? less(first, key) : less(key, first)));
  return [...[and(...ahead), ...behind].map((range) => same(range, ...elsewhere)), ...inner];
}
