import { nodesOf } from "../../contracts/trees.js";
import type { Expression } from "../../types/model/expressions.js";
import { isExpression } from "../../types/model/walk.js";
import { accessOf, sizeOf } from "../containers.js";
import { isInteger } from "../formulas/build.js";
import { Linear, offset, slackOf } from "../formulas/linear.js";
import type { Cut } from "../formulas/ranges.js";
import { distinct, keyOf, partsOf } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";

// The places in a loop's data that several sources build on.

export function withInner(loop: LoopView): LoopView[] {
  return [loop, ...loop.inner.flatMap(withInner)];
}

/** Every expression of the loop as it is written, and as its paths see it. */
export function everythingIn(loop: LoopView): Expression[] {
  return [
    ...withInner(loop).flatMap(({ visits }) => visits.map(({ node }) => node)),
    ...nodesOf([loop.node]).filter(isExpression),
    ...loop.guard.flatMap(partsOf),
  ];
}

export function containersOf(loop: LoopView): Expression[] {
  const all = everythingIn(loop).flatMap(
    (node) =>
      accessOf(node)?.container ??
      (node.kind === "length" ? node.array : node.kind === "call" ? [node.receiver ?? [], node.args].flat() : []),
  );
  return distinct(all.filter((each) => sizeOf(each) && loop.canName(each)));
}

/** The indices, the integer arguments, and the sides of the tests, of this loop and of those inside it. */
function positionsOf(loop: LoopView): Expression[] {
  const indices = everythingIn(loop).flatMap((node) => accessOf(node)?.index ?? []);
  const sides = withInner(loop).flatMap(({ guard }) =>
    guard.flatMap((each) => (each.kind === "binary" && isInteger(each.left) ? [each.left, each.right] : [])),
  );
  return distinct([...indices, ...sides]).filter((each) => loop.canName(each));
}

/** The variables that tell how far the loop has come, as opposed to those that hold its data. */
export function cursorsOf(loop: LoopView): Expression[] {
  const atoms = new Set(positionsOf(loop).flatMap((each) => Linear.of(each).terms.map(({ atom }) => keyOf(atom))));
  const isMoved = (variable: Expression): boolean => loop.stepsOf(variable).every(({ isConstant }) => isConstant);
  return loop.variables.filter((each) => isInteger(each) && (atoms.has(keyOf(each)) || isMoved(each)));
}

/** 1 if it rises, -1 if it falls, and 0 if that cannot be told. */
export function directionOf(loop: LoopView, variable: Expression): number {
  const steps = loop.stepsOf(variable);
  if (steps.every(({ isConstant }) => isConstant)) {
    const signs = new Set(steps.map(({ constant }) => Math.sign(Number(constant))).filter(Boolean));
    return signs.size === 1 ? ([...signs][0] ?? 0) : 0;
  }
  // A loop works towards the failure of its test.
  return -Math.sign(Number(loop.guard.reduce((sum, each) => sum + (slackOf(each)?.factorOf(variable) ?? 0n), 0n)));
}

/** Places that move with the loop, up to a constant, with the direction of each. */
export function frontsOf(loop: LoopView): { at: Expression; direction: number; offsets: bigint[] }[] {
  const cursors = cursorsOf(loop);
  const fronts = new Map<string, { at: Expression; direction: number; offsets: bigint[] }>();
  for (const position of [...cursors, ...positionsOf(loop)]) {
    const sum = Linear.of(position);
    const moving = sum.terms.filter(({ atom }) => !loop.isSteady(atom));
    const [first] = moving;
    if (!first || moving.length > 1 || !cursors.some((each) => keyOf(each) === keyOf(first.atom))) continue;
    const at = sum.plus(-sum.constant).expression;
    const front = fronts.get(keyOf(at)) ?? {
      at,
      direction: directionOf(loop, first.atom) * Math.sign(Number(first.factor)),
      offsets: [],
    };
    if (!front.offsets.includes(sum.constant)) front.offsets.push(sum.constant);
    fronts.set(keyOf(at), front);
  }
  return [...fronts.values()];
}

/** Ways to say "the part that is done", or with `isDone` false "the part that is left". Each list has the largest part first. */
export function cutsOf(loop: LoopView, isSampled: boolean, isDone = true): Cut[][] {
  return frontsOf(loop).flatMap(({ at, direction, offsets }) => {
    const near = isSampled
      ? [...offsets.flatMap((each) => [each - 1n, each, each + 1n]), 0n]
      : offsets.flatMap((each) => (direction < 0 ? [each, each + 1n] : [each]));
    const rising = [...new Set(near)].sort((a, b) => Number(a - b));
    const sides =
      direction === 0
        ? isSampled
          ? (["high", "low"] as const)
          : []
        : direction > 0 === isDone
          ? (["high"] as const)
          : (["low"] as const);
    return sides.map((side) =>
      (side === "low" ? rising : rising.toReversed()).map((each) => ({ side, at: offset(at, each) })),
    );
  });
}
