import type { Expression, Quantified } from "../../types/model/expressions.js";
import { typeText } from "../../types/model/java-type.js";
import {
  and,
  arithmetic,
  compare,
  conjuncts,
  implies,
  isBoolean,
  isInteger,
  isLiteral,
  local,
  not,
  or,
  widthOf,
} from "../formulas/build.js";
import { bare, Linear, offset, simplified } from "../formulas/linear.js";
import { type Cut, cutVersions, expressionOf, instance, type Ranged, rangedOf } from "../formulas/ranges.js";
import { distinct, keyOf, partsOf, replaced, rewritten } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { after, type Path, Paths, START } from "../paths.js";
import { classInvariantsOf, promisesOf } from "./contract.js";
import { cursorsOf, cutsOf, frontsOf } from "./landmarks.js";
import type { Family, Source } from "./source.js";

// What must hold after the loop usually holds during it, of the part that is done.

const MOST_GOALS = 24;

/** The postconditions and later assertions, pushed back to where the loop ends. Each comes with its case's condition. */
function goalsOf(loop: LoopView): { applies: Expression; goal: Expression }[] {
  const paths = new Paths(loop.subject.contracts.program, true);
  const ends = paths.through(loop.rest).filter(({ jump }) => jump?.kind !== "throw");
  const atEnd = (path: Path, node: Expression): Expression => {
    const result = path.jump?.value;
    return simplified(rewritten(after(path, node), (each) => (each.kind === "result" ? result : undefined)));
  };
  // A result that is computed from several variables says most through the variables themselves.
  const returned = loop.variables.filter(
    ({ type }) => loop.subject.method && typeText(type) === typeText(loop.subject.method.resultType),
  );
  const isOpaque = ends.every(({ jump }) => jump?.value && !loop.canName(jump.value));
  const routes = [
    ...ends,
    ...(isOpaque ? returned.map((value): Path => ({ ...START, jump: { kind: "return", value } })) : []),
  ];
  const asserted = paths.visits.filter(({ isAsserted }) => isAsserted).map(({ node }) => node);
  const written = loop.rest.flatMap((each) =>
    each.kind === "loop"
      ? each.spec.invariants.map(({ expression }) => after(paths.through(each.initializers)[0] ?? START, expression))
      : [],
  );
  const all = [
    ...promisesOf(loop).flatMap(({ applies, ensures }) =>
      ensures.flatMap((each) => routes.flatMap((path) => pieces(atEnd(path, each)).map((goal) => ({ applies, goal })))),
    ),
    ...[
      ...asserted,
      ...written,
      ...classInvariantsOf(loop),
      ...(loop.outer?.node.spec.invariants.map(({ expression }) => expression) ?? []),
    ]
      .flatMap(pieces)
      .map((goal) => ({ applies: and([]), goal })),
  ];
  return [...new Map(all.map((each) => [keyOf(each.goal), each])).values()].slice(0, MOST_GOALS);
}

/** Its conjuncts, also under an implication or a universal quantifier. */
function pieces(node: Expression): Expression[] {
  return conjuncts(node).flatMap((part) => {
    if (part.kind === "logical" && part.operator === "==>")
      return pieces(part.right).map((each) => implies(part.left, each));
    if (part.kind !== "quantified" || part.quantifier !== "forall") return isLiteral(part, false) ? [] : [part];
    const ranged = rangedOf(part);
    return conjuncts(ranged.body).map((body) => expressionOf({ ...ranged, body }));
  });
}

/** The outermost quantifiers. */
export function quantifiersIn(root: Expression): Quantified[] {
  const found: Quantified[] = [];
  rewritten(root, (node) => {
    if (node.kind === "quantified") found.push(node);
    return node.kind === "quantified" || node.kind === "old" ? node : undefined;
  });
  return found;
}

/** The quantifier with one variable cut. In an inner loop, another may be fixed to where the outer loop is. */
function narrowings(loop: LoopView, whole: Ranged, cuts: readonly Cut[][]): Ranged[][][] {
  const places =
    loop.outer && whole.variables.length > 1
      ? cursorsOf(loop.outer).filter((each) => each.kind !== "count" && loop.isSteady(each))
      : [];
  const rows = /forall|exists/.test(whole.quantifier)
    ? places.flatMap((place) => whole.variables.map((variable) => instance(whole, variable, place)))
    : [];
  return [whole, ...rows].flatMap((ranged) =>
    ranged.variables
      .filter((each) => isInteger(local(each)))
      .flatMap((variable) => cuts.map((list) => list.map((cut) => cutVersions(ranged, variable, cut)))),
  );
}

/** A limit such as `n` gives way to the counter that runs up to it. */
function withCounters(loop: LoopView, goal: Expression, isSampled: boolean): Expression[] {
  const limits = loop.guard.flatMap((each) =>
    each.kind === "binary" && isInteger(each.left)
      ? [each.left, each.right].flatMap((side) => Linear.of(side).terms.map(({ atom }) => atom))
      : [],
  );
  const ground = rewritten(goal, (node) => (node.kind === "quantified" ? and([]) : undefined));
  const atoms = distinct(
    partsOf(ground).filter(
      (each) =>
        isInteger(each) &&
        ["local", "length", "field", "old", "call"].includes(each.kind) &&
        loop.isSteady(each) &&
        (each.kind !== "call" || each.args.length === 0),
    ),
  );
  const isLimit = (atom: Expression): boolean =>
    limits.some((each) => keyOf(each) === keyOf(atom) || keyOf(loop.initial(each)) === keyOf(atom));
  return atoms
    .filter((each) => isSampled || isLimit(each))
    .flatMap((atom) =>
      frontsOf(loop)
        .filter(({ at }) => widthOf(at.type) <= widthOf(atom.type))
        .flatMap(({ at, direction }) =>
          [at, ...(direction < 0 ? [arithmetic(atom, "-", at)] : [])].flatMap((place) =>
            [0n, -1n, ...(isSampled ? [1n] : [])].map((by) => simplified(replaced(goal, atom, offset(place, by)))),
          ),
        ),
    );
}

/** Another variable may hold the same thing for a neighbouring step, as in a recurrence. */
function ofOthers(loop: LoopView, goal: Expression): Expression[] {
  if (goal.kind !== "binary" || goal.operator !== "==") return [];
  const own = [goal.left, goal.right].map(bare).find((side) => loop.isVariable(side));
  const others = loop.variables.filter(
    (each) => own && each !== own && typeText(each.type) === typeText(own.type) && loop.strideOf(each) === undefined,
  );
  return own ? others.map((each) => replaced(goal, own, each)) : [];
}

/** For a loop that consumes its input: what is gathered, and the same question of what is left, give the answer. */
function remainders(loop: LoopView, goal: Expression): Expression[] {
  if (goal.kind !== "binary" || goal.operator !== "==") return [];
  const [gathered, whole] = loop.isSteady(goal.right) ? [goal.left, goal.right] : [goal.right, goal.left];
  const starts = loop.variables
    .map((variable) => ({ variable, key: keyOf(loop.initial(variable)) }))
    .filter(({ variable }) => loop.initial(variable).kind !== "literal");
  const left = rewritten(whole, (node) => starts.find(({ key }) => key === keyOf(node))?.variable);
  if (!loop.isSteady(whole) || keyOf(left) === keyOf(whole)) return [];
  const combined = isInteger(whole)
    ? [arithmetic(gathered, "+", left), arithmetic(gathered, "*", left)]
    : isBoolean(whole)
      ? [and([gathered, left]), or([gathered, left])]
      : [];
  return [left, ...combined].map((each) => compare(each, "==", whole));
}

export const goals: Source = {
  name: "postconditions",
  round: 0,
  guess(loop, { isSampled }) {
    const cuts = cutsOf(loop, isSampled);
    return goalsOf(loop).flatMap(({ applies, goal }): Family[] => {
      const guarded = (family: readonly Expression[]): Family =>
        isLiteral(applies, true) ? family : [...family, ...family.map((each) => implies(applies, each))];
      const conclusion = goal.kind === "logical" && goal.operator === "==>" ? goal.right : undefined;
      const counted = withCounters(loop, goal, isSampled);
      const plain = [
        goal,
        ...counted,
        ...(isSampled ? counted.flatMap((each) => ofOthers(loop, each)) : []),
        ...remainders(loop, conclusion ?? goal),
      ].map((each) => guarded([each]));
      const quantified = quantifiersIn(goal).flatMap((node): Family[] => {
        const ranged = rangedOf(node);
        const inGoal = (each: Ranged): Expression =>
          rewritten(goal, (part) => (keyOf(part) === keyOf(node) ? expressionOf(each) : undefined));
        const isAlone = keyOf(node) === keyOf(goal) && node.quantifier === "forall";
        const whole = isAlone
          ? []
          : narrowings(loop, ranged, cuts).flatMap((list) => list.map((versions) => guarded(versions.map(inGoal))));
        if (node.quantifier !== "forall" && node.quantifier !== "exists") return whole;
        // A search that is still going has found nothing so far.
        const universal =
          node.quantifier === "forall" ? ranged : { ...ranged, quantifier: "forall" as const, body: not(ranged.body) };
        return [...narrowings(loop, universal, cuts).map((list) => guarded(list.flat().map(expressionOf))), ...whole];
      });
      return [...plain, ...(conclusion && conclusion.kind !== "quantified" ? [[conclusion]] : []), ...quantified];
    });
  },
};
