import type { Expression } from "../../types/model/expressions.js";
import { arithmetic, compare, isInteger, local } from "../formulas/build.js";
import { offset, simplified } from "../formulas/linear.js";
import { expressionOf, rangedOf } from "../formulas/ranges.js";
import { partsOf, replaced } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { frontsOf } from "./landmarks.js";
import type { Family, Source } from "./source.js";

// An inner loop must keep what the outer one has achieved, and works towards its next step.

/** The fact as the outer loop will need it after this turn. */
function advanced(outer: LoopView, fact: Expression): Expression {
  return outer.variables.reduce((each, variable) => {
    const stride = outer.strideOf(variable);
    return stride === undefined ? each : simplified(replaced(each, variable, offset(variable, stride)));
  }, fact);
}

/** It holds but for the one place where the inner loop is at work, as in an insertion. */
function withHole(loop: LoopView, fact: Expression): Family[] {
  if (fact.kind !== "quantified" || fact.quantifier !== "forall") return [];
  const ranged = rangedOf(fact);
  const places = frontsOf(loop).flatMap(({ at, offsets }) => offsets.map((each) => offset(at, each)));
  const choices = [...ranged.variables.map((each) => [each]), ranged.variables];
  return places.map((place) =>
    choices.map((variables) =>
      expressionOf({
        ...ranged,
        conditions: [...ranged.conditions, ...variables.map((each) => compare(local(each), "!=", place))],
      }),
    ),
  );
}

/** A total that the outer loop knows has grown by what this one has added. */
function continued(loop: LoopView, fact: Expression): Family[] {
  if (fact.kind !== "binary" || fact.operator !== "<=" || !isInteger(fact.left) || !loop.isVariable(fact.left))
    return [];
  return frontsOf(loop).map(({ at }) => [compare(fact.left, "<=", arithmetic(fact.right, "+", at))]);
}

export const kept: Source = {
  name: "outer loop",
  round: 0,
  guess: (_loop, { outer }) =>
    outer
      .filter(
        (fact) =>
          !partsOf(fact).some((each) => each.kind === "count" || (each.kind === "old" && each.label === "LoopInit")),
      )
      .map((fact) => [fact]),
};

export const underway: Source = {
  name: "outer loop's next step",
  round: 1,
  guess(loop, { outer: facts, isSampled }) {
    const { outer } = loop;
    if (!outer || !isSampled) return [];
    return facts
      .filter((fact) => loop.changes(fact))
      .flatMap((fact) => [...withHole(loop, advanced(outer, fact)), ...continued(loop, fact)]);
  },
};
