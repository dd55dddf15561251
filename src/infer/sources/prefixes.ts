import type { Expression } from "../../types/model/expressions.js";
import { isReference, primitive } from "../../types/model/java-type.js";
import { accessOf, elementAt, sizeOf } from "../containers.js";
import {
  and,
  arithmetic,
  compare,
  implies,
  isBoolean,
  isInteger,
  isLiteral,
  local,
  NULL,
  not,
  number,
  or,
} from "../formulas/build.js";
import { atMost, below, Linear, offset, simplified } from "../formulas/linear.js";
import { expressionOf, K, over, rangedOf } from "../formulas/ranges.js";
import { distinct, keyOf, mentions, partsOf, replaced, rewritten } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { type Path, valueIn } from "../paths.js";
import type { Family, Source } from "./source.js";

// The part of an array, a list or a string that a loop has filled, copied, searched, summed or counted.

/** The turns that have ended, as values of `k`. */
interface History {
  readonly from: Expression;
  readonly to: Expression;
  /** What an expression was in turn `k`. Absent if it depends on more than the counters. */
  inTurn(node: Expression): Expression | undefined;
}

function historyOf(loop: LoopView): History | undefined {
  const strided = loop.variables.filter((each) => loop.strideOf(each) !== undefined);
  const isIndex = (each: Expression): boolean =>
    loop.visits.some(({ node }) => mentions(accessOf(node)?.index ?? number(0n), each));
  const units = strided.filter((each) => [1n, -1n].includes(loop.strideOf(each) ?? 0n));
  const clock = units.find(isIndex) ?? units[0];
  if (!clock) return undefined;
  const [sign, start] = [loop.strideOf(clock) ?? 1n, loop.initial(clock)];
  const elapsed = Linear.of(local(K)).minus(Linear.of(start)).times(sign);
  const values = new Map(
    strided.map((each) => [
      keyOf(each),
      Linear.of(loop.initial(each)).plus(elapsed.times(loop.strideOf(each) ?? 0n)).expression,
    ]),
  );
  const [from, to] = sign > 0n ? [start, clock] : [offset(clock, 1n), offset(start, 1n)];
  return {
    from,
    to,
    inTurn: (node) => {
      const value = simplified(rewritten(node, (each) => (each.kind === "old" ? each : values.get(keyOf(each)))));
      return loop.isSteady(replaced(value, local(K), number(0n))) ? value : undefined;
    },
  };
}

/** Reads of what the loop overwrites, as they were before it. */
function asBefore(loop: LoopView, root: Expression): Expression {
  const written = loop.turns.flatMap(({ stores }) => stores.map(({ target }) => keyOf(target.array)));
  return rewritten(root, (node) =>
    node.kind === "element" && written.includes(keyOf(node.array)) ? loop.initial(node) : undefined,
  );
}

/** The path's conditions that speak of the data. */
function dataConditions(loop: LoopView, history: History, conditions: readonly Expression[]): Expression {
  const isGuard = (each: Expression): boolean =>
    !partsOf(each).some(accessOf) && loop.guard.some((test) => keyOf(simplified(test)) === keyOf(each));
  return and(
    conditions
      .filter((each) => !isGuard(each))
      .flatMap((each) => history.inTurn(each) ?? [])
      .filter((each) => mentions(each, local(K))),
  );
}

function filled(loop: LoopView, history: History): Family[] {
  const stores = loop.turns.flatMap((path) => path.stores);
  return stores.flatMap(({ target, value, conditions }): Family[] => {
    const [place, stored] = [history.inTurn(target), history.inTurn(value)];
    if (!place || !mentions(place, local(K))) return [];
    const isSet = isReference(place.type)
      ? [[over("forall", history.from, history.to, compare(place, "!=", NULL))]]
      : [];
    if (!stored || partsOf(stored).some(({ kind }) => kind.startsWith("new"))) return isSet;
    const condition = dataConditions(loop, history, conditions);
    const versions = [(each: Expression) => asBefore(loop, each), (each: Expression) => each];
    const fact = (seen: (each: Expression) => Expression): Expression =>
      over("forall", history.from, history.to, implies(seen(condition), compare(place, "==", seen(stored))));
    const skipped = over(
      "forall",
      history.from,
      history.to,
      implies(not(asBefore(loop, condition)), compare(place, "==", loop.initial(place))),
    );
    return [...isSet, distinct(versions.map(fact)), ...(isLiteral(condition, true) ? [] : [[skipped]])];
  });
}

/** Every turn that has ended got past the exits, and a flag tells whether one of them took a branch. */
function searched(loop: LoopView, history: History): Family[] {
  const { from, to } = history;
  const taken = (paths: readonly Path[]): Expression =>
    or(distinct(paths.map(({ conditions }) => dataConditions(loop, history, conditions))));
  const exits = loop.escapes
    .flatMap(({ conditions }) => conditions.slice(-1))
    .flatMap((each) => history.inTurn(not(each)) ?? []);
  const canStop = loop.escapes.length > 0 || loop.guard.some((each) => partsOf(each).some(accessOf));
  const passed = [...(canStop ? [taken(loop.turns)] : []), ...exits]
    .filter((each) => mentions(each, local(K)))
    .map((each) => [over("forall", from, to, each)]);
  const flags = loop.variables.flatMap((flag): Family[] => {
    const start = loop.initial(flag);
    const setters = loop.turns.filter((path) => keyOf(valueIn(path, flag)) !== keyOf(flag));
    if (start.kind !== "literal" || loop.strideOf(flag) !== undefined || setters.length === 0) return [];
    const isUnset = simplified(compare(flag, "==", start));
    const folded = setters.map((path) => history.inTurn(simplified(replaced(valueIn(path, flag), flag, start))));
    const [value] = isBoolean(flag) && setters.length === 1 && folded[0]?.kind !== "literal" ? folded : [];
    const happens = value ? (isLiteral(start, true) ? not(value) : value) : taken(setters);
    if (!mentions(happens, local(K))) return [];
    const never = over("forall", from, to, not(happens));
    // A variable that is set to the position remembers a turn that took the branch.
    const witness = isInteger(flag)
      ? [[or([isUnset, and([atMost(from, flag), below(flag, to), simplified(replaced(happens, local(K), flag))])])]]
      : [];
    return [[implies(isUnset, never)], [implies(not(isUnset), not(never))], ...witness];
  });
  return [...passed, ...flags];
}

function gathered(loop: LoopView, history: History): Family[] {
  const { from, to } = history;
  return loop.variables
    .filter((each) => isInteger(each) && loop.strideOf(each) === undefined)
    .flatMap((total): Family[] => {
      const start = Linear.of(loop.initial(total));
      const steps = loop.stepsOf(total);
      const terms = loop.turns.flatMap((path, i) => {
        const step = steps[i];
        const [added, condition] = [
          step && history.inTurn(step.expression),
          dataConditions(loop, history, path.conditions),
        ];
        if (step?.isConstant && step.constant === 0n) return [];
        if (!added) return [undefined];
        if (step?.isConstant && step.constant === 1n) return [over("num_of", from, to, condition, primitive("long"))];
        const sum = over("sum", from, to, added, total.type);
        return [
          sum.kind === "quantified"
            ? expressionOf({ ...rangedOf(sum), conditions: [...rangedOf(sum).conditions, condition] })
            : undefined,
        ];
      });
      const sums =
        terms.every((each) => each !== undefined) && terms.length > 0
          ? [[compare(total, "==", distinct(terms).reduce((sum, each) => sum.plus(Linear.of(each)), start).expression)]]
          : [];
      const [only, other] = distinct(loop.turns.map((path) => valueIn(path, total)));
      const factor =
        only?.kind === "binary" && only.operator === "*" && !other
          ? history.inTurn(keyOf(only.left) === keyOf(total) ? only.right : only.left)
          : undefined;
      return [
        ...sums,
        ...(factor
          ? [
              [
                compare(
                  total,
                  "==",
                  Linear.of(arithmetic(start.expression, "*", over("product", from, to, factor, total.type)))
                    .expression,
                ),
              ],
            ]
          : []),
      ];
    });
}

/** What a copy into another array or list keeps of the test that let each item through. */
function filtered(loop: LoopView): Family[] {
  const { program } = loop.subject.contracts;
  return loop.turns.flatMap(({ stores, calls }) => {
    const written = [
      ...stores
        .filter(({ target }) => loop.isVariable(target.index))
        .map(({ target, value, conditions }) => ({
          container: target.array,
          from: loop.initial(target.index),
          to: target.index,
          value,
          conditions,
        })),
      ...calls.flatMap(({ node, conditions }) => {
        const [container, value] =
          node.kind === "call" && /^(add|append)$/.test(node.method.name) && node.args.length === 1
            ? [node.receiver, node.args[0]]
            : [];
        const to = container && sizeOf(container);
        return container && value && to ? [{ container, from: loop.initial(to), to, value, conditions }] : [];
      }),
    ];
    return written.flatMap(({ container, from, to, value, conditions }) => {
      const item = elementAt(program, container, local(K));
      return item
        ? conditions
            .filter((each) => mentions(each, value))
            .map((each) => [over("forall", from, to, replaced(each, value, item))])
        : [];
    });
  });
}

export const prefixes: Source = {
  name: "prefixes",
  round: 1,
  guess(loop) {
    const history = historyOf(loop);
    return [
      ...(history ? [filled, searched, gathered].flatMap((pattern) => pattern(loop, history)) : []),
      ...filtered(loop),
    ];
  },
};
