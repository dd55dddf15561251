import type { Binary, Expression } from "../../types/model/expressions.js";
import { primitive } from "../../types/model/java-type.js";
import { accessOf, elementAt, sizeOf } from "../containers.js";
import { boundVariable, compare, local, number } from "../formulas/build.js";
import { atMost, below, offset } from "../formulas/linear.js";
import { expressionOf, K, over } from "../formulas/ranges.js";
import { distinct, keyOf, partsOf, replaced } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { containersOf, cursorsOf, cutsOf } from "./landmarks.js";
import type { Family, Source } from "./source.js";

// An extreme so far, a partition around a value, and a sorted region.

/** From a fixed end of the container, or from where a cursor started, to where the loop has come. */
function stretches(loop: LoopView, container: Expression, isSampled: boolean): [Expression, Expression][][] {
  const size = sizeOf(container) ?? number(0n);
  const starts = cursorsOf(loop)
    .map((each) => loop.initial(each))
    .filter(({ kind }) => kind !== "old");
  const near = (by: readonly bigint[]): Expression[] =>
    isSampled ? starts.flatMap((each) => by.map((one) => offset(each, one))) : starts;
  return cutsOf(loop, isSampled).flatMap((cuts) => {
    const isPrefix = cuts[0]?.side === "high";
    const ends = distinct(
      isPrefix
        ? [number(0n), ...near([-1n, 0n])]
        : [size, ...near(isSampled ? [2n, 1n] : []).map((each) => (isSampled ? each : offset(each, 1n)))],
    );
    return [cuts.flatMap(({ at }) => ends.map((end): [Expression, Expression] => (isPrefix ? [end, at] : [at, end])))];
  });
}

function compared(loop: LoopView, isSampled: boolean): Family[] {
  const { program } = loop.subject.contracts;
  const tests = loop.visits
    .map(({ node }) => node)
    .filter((node): node is Binary => node.kind === "binary" && /^([<>]=?|[=!]=)$/.test(node.operator));
  const extremes = loop.turns
    .flatMap(({ values }) => [...values.values()])
    .flatMap(({ value }) =>
      value.kind === "call" && /^(min|max)$/.test(value.method.name) && value.args[0] && value.args[1]
        ? [compare(value.args[0], "<", value.args[1])]
        : [],
    )
    .filter((node) => node.kind === "binary");
  const pairs = [...tests, ...extremes].flatMap(({ left, right, operator }) =>
    [
      [left, right],
      [right, left],
    ].map(([side = left, other = right]) => ({ side, other, operator })),
  );
  const families = pairs.flatMap(({ side, other, operator }): Family[] => {
    const access = partsOf(side)
      .map(accessOf)
      .find((each) => each && !loop.isSteady(each.index));
    if (!access || !loop.canName(other) || !loop.isSteady(access.container)) return [];
    const item = replaced(side, access.index, local(K));
    const orders: Binary["operator"][][] = /[<>]/.test(operator)
      ? [
          ["<", "<="],
          [">", ">="],
        ]
      : [["=="], ["!="]];
    const isTracked = loop.isVariable(other) && /[<>]/.test(operator);
    return stretches(loop, access.container, isSampled).flatMap((ranges) => [
      ...orders.map((operators) =>
        ranges.flatMap(([from, to]) =>
          (isSampled ? operators : operators.slice(-1)).map((each) =>
            over("forall", from, to, compare(item, each, other)),
          ),
        ),
      ),
      ...(isTracked
        ? [ranges.toReversed().map(([from, to]) => over("exists", from, to, compare(item, "==", other)))]
        : []),
    ]);
  });
  const [p, q] = [boundVariable("p"), boundVariable("q")];
  const isOrdered = (container: Expression): boolean =>
    tests.some(
      ({ operator, left, right }) =>
        /[<>]/.test(operator) &&
        [left, right].some((side) => keyOf(accessOf(side)?.container ?? side) === keyOf(container)),
    );
  const sorted = containersOf(loop)
    .filter((each) => isSampled && isOrdered(each) && loop.changes(elementAt(program, each, number(0n)) ?? each))
    .flatMap((container) => {
      const [first, second] = [p, q].map((each) => elementAt(program, container, local(each)));
      if (!first || !second) return [];
      return stretches(loop, container, isSampled).flatMap((ranges) =>
        (["<=", ">="] as const).map((order) =>
          ranges.map(([from, to]) =>
            expressionOf({
              quantifier: "forall",
              type: primitive("boolean"),
              variables: [p, q],
              conditions: [atMost(from, local(p)), below(local(p), local(q)), below(local(q), to)],
              body: compare(first, order, second),
            }),
          ),
        ),
      );
    });
  return [...families, ...sorted];
}

export const orders: Source = { name: "orders", round: 1, guess: (loop, { isSampled }) => compared(loop, isSampled) };
