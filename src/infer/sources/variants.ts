import type { Expression } from "../../types/model/expressions.js";
import { isA, sizeOf, specField } from "../containers.js";
import { COUNT, isInteger, not } from "../formulas/build.js";
import { Linear, slackOf } from "../formulas/linear.js";
import { distinct, partsOf } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { containersOf, cursorsOf, directionOf } from "./landmarks.js";
import type { Family, Source } from "./source.js";

function disjuncts(node: Expression): Expression[] {
  return node.kind === "logical" && node.operator === "||" ? [node.left, node.right].flatMap(disjuncts) : [node];
}

/** How far the test is from failing. */
function distances(test: Expression): Linear[] {
  const slack = slackOf(test);
  if (slack) return [slack.constant < 0n ? slack.plus(-slack.constant) : slack];
  if (test.kind === "binary" && test.operator === "!=" && isInteger(test.left)) {
    const [left, right] = [Linear.of(test.left), Linear.of(test.right)];
    return [right.minus(left), left.minus(right), left.plus(right)];
  }
  const [call] = partsOf(test).filter((each) => each.kind === "call" && /^(isEmpty|hasNext)$/.test(each.method.name));
  const receiver = call?.kind === "call" ? call.receiver : undefined;
  if (!receiver) return [];
  const size = sizeOf(receiver);
  return size ? [Linear.of(size)] : remaining(receiver);
}

function remaining(iterator: Expression): Linear[] {
  const [source, cursor] = isA(iterator.type, "java.util.Iterator")
    ? [specField(iterator, "theSource"), specField(iterator, "theCursor")]
    : [];
  const elements = source && specField(source, "theElements");
  const size = elements && sizeOf(elements);
  return size && cursor ? [Linear.of(size).minus(Linear.of(cursor))] : [];
}

/** Expressions that may fall in each turn and stay above zero. One that does proves that the loop ends. */
function variantsOf(loop: LoopView): Family {
  const { node } = loop;
  if (node.spec.variants.length > 0 || (node.kind === "forEach" && !node.calls)) return [];
  const tests = [...loop.guard, ...loop.escapes.flatMap(({ conditions }) => conditions.slice(-1).map(not))];
  const sums = tests
    .map((test) => disjuncts(test).flatMap((each) => distances(each).slice(0, 1)))
    .filter((parts) => parts.length > 1);
  const all = tests.flatMap(distances);
  const together = [
    ...sums,
    ...(loop.guard.length > 1 ? [loop.guard.flatMap((each) => distances(each).slice(0, 1))] : []),
  ].flatMap((parts) => (parts.length > 1 ? [parts.reduce((a, b) => a.plus(b))] : []));
  const sizes = containersOf(loop)
    .flatMap((each) => sizeOf(each) ?? [])
    .filter((each) => loop.isSteady(each));
  const towardsEnds = cursorsOf(loop)
    .filter((each) => each !== COUNT)
    .flatMap((each) =>
      directionOf(loop, each) > 0 ? sizes.map((size) => Linear.of(size).minus(Linear.of(each))) : [Linear.of(each)],
    );
  return distinct([...all, ...together, ...towardsEnds].map(({ expression }) => expression)).filter(
    (each) => loop.canName(each) && loop.changes(each),
  );
}

export const variants: Source = { name: "variants", round: 0, guess: () => [], variants: (loop) => [variantsOf(loop)] };
