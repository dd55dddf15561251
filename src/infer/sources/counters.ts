import { gcd } from "../../common/gcd.js";
import { isPrimitive } from "../../types/algebra/primitives.js";
import { constantOf } from "../../types/constants.js";
import type { Expression } from "../../types/model/expressions.js";
import { isA, sizeOf, specField } from "../containers.js";
import { arithmetic, COUNT, compare, isInteger, number, or, widthOf } from "../formulas/build.js";
import { atMost, Linear, slackOf, vanishes } from "../formulas/linear.js";
import { distinct, keyOf, partsOf } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { preconditionsOf } from "./contract.js";
import { containersOf, cursorsOf, directionOf } from "./landmarks.js";
import type { Family, Source } from "./source.js";

// An abstract interpretation of one iteration: each path is a vector of what it adds to the integers. The affine
// equations that every vector keeps, and the signs that all agree on, hold at the head.

interface Quantity {
  readonly value: Expression;
  readonly start: Expression;
  /** One for each turn. */
  readonly steps: readonly Linear[];
}

const GROWTH: Readonly<Record<string, bigint>> = {
  next: 1n,
  add: 1n,
  addLast: 1n,
  addFirst: 1n,
  push: 1n,
  offer: 1n,
  append: 1n,
  pop: -1n,
  remove: -1n,
  poll: -1n,
  removeLast: -1n,
  removeFirst: -1n,
};

/** The integer variables, and the sizes of the collections that the loop fills or drains, and its iterators' places. */
function quantitiesOf(loop: LoopView): Quantity[] {
  const variables = loop.variables
    .filter(isInteger)
    .map((value) => ({ value, start: loop.initial(value), steps: loop.stepsOf(value) }));
  const receivers = distinct(
    loop.turns.flatMap(({ calls }) => calls.flatMap(({ node }) => (node.kind === "call" && node.receiver) || [])),
  );
  const sizes = receivers.flatMap((receiver): Quantity[] => {
    const value = loop.isSteady(receiver) ? (sizeOf(receiver) ?? specField(receiver, "theCursor")) : undefined;
    const growth = ({ node }: { node: Expression }): bigint =>
      node.kind === "call" && node.receiver && keyOf(node.receiver) === keyOf(receiver)
        ? (GROWTH[node.method.name] ?? 0n)
        : 0n;
    const steps = loop.turns.map(({ calls }) => Linear.constant(calls.reduce((sum, each) => sum + growth(each), 0n)));
    return value ? [{ value, start: loop.initial(value), steps }] : [];
  });
  const strings = loop.variables.flatMap((each): Quantity[] => {
    const value = isA(each.type, "java.lang.String") ? sizeOf(each) : undefined;
    const start = loop.initial(each);
    const length =
      start.kind === "literal" && typeof start.value === "string" ? number(BigInt(start.value.length)) : sizeOf(start);
    return value && length ? [{ value, start: length, steps: loop.turns.map(() => Linear.constant(1n)) }] : [];
  });
  return [...variables, ...sizes, ...strings];
}

function progress({ value, start }: Quantity): Linear {
  return Linear.of(value).minus(Linear.of(start));
}

/** Gaussian elimination, over the sums of the quantities' progress and what each turn adds to them. */
function equations(quantities: readonly Quantity[]): Expression[] {
  // A turn's step may have several atoms, and each must cancel.
  const columns = (steps: readonly Linear[]): Map<string, bigint> =>
    new Map(
      steps
        .flatMap((step, turn) => [
          [`${turn}`, step.constant] as const,
          ...step.terms.map(({ atom, factor }) => [`${turn} ${keyOf(atom)}`, factor] as const),
        ])
        .filter(([, value]) => value !== 0n),
    );
  const pivots: { sum: Linear; steps: Linear[]; column: string }[] = [];
  return quantities.flatMap((quantity) => {
    let [sum, steps] = [progress(quantity), [...quantity.steps]];
    for (const pivot of pivots) {
      const [own = 0n, other = 1n] = [columns(steps).get(pivot.column), columns(pivot.steps).get(pivot.column)];
      const common = gcd(own, other) * (other < 0n ? -1n : 1n);
      const combine = (mine: Linear, theirs: Linear | undefined): Linear =>
        mine.times(other / common).minus((theirs ?? mine).times(own / common));
      [sum, steps] = [combine(sum, pivot.sum), steps.map((each, i) => combine(each, pivot.steps[i]))];
    }
    const [column] = columns(steps).keys();
    if (column === undefined) return vanishes(sum);
    pivots.push({ sum, steps, column });
    return [];
  });
}

/** How many turns have ended, if some quantity counts them. */
function turnsOf(loop: LoopView, quantities: readonly Quantity[]): Linear {
  const clock = quantities.find(({ value }) => [1n, -1n].includes(loop.strideOf(value) ?? 0n));
  return clock ? progress(clock).times(loop.strideOf(clock.value) ?? 1n) : Linear.of(COUNT);
}

/** What a quantity can have gathered in so many turns. This is what rules out an overflow. */
function accumulations(loop: LoopView, quantity: Quantity, turns: Linear): Family[] {
  const { value, start, steps } = quantity;
  const [only, other] = distinct(steps.map(({ expression }) => expression));
  const gained = (each: Expression): Linear =>
    Linear.of(start).plus(Linear.of(arithmetic(each, "*", turns.expression)));
  if (only && !other && !Linear.of(only).isConstant && !loop.changes(only))
    return [[compare(value, "==", gained(only).expression)]];
  const atoms = steps.flatMap(({ terms }) => terms.map(({ atom }) => atom));
  if (atoms.some((each) => keyOf(each) === keyOf(value)) || (only && !other && atoms.length === 0)) return [];
  const ofTypes = atoms.flatMap(({ type }) =>
    isPrimitive(type, "byte", "short", "char")
      ? [-32768n, 65535n]
      : widthOf(type) < widthOf(value.type)
        ? [-(2n ** 31n), 2n ** 31n - 1n]
        : [],
  );
  const written =
    atoms.length === 0
      ? []
      : preconditionsOf(loop)
          .flatMap(partsOf)
          .flatMap((each) => (each.kind === "quantified" ? partsOf(each.body) : []));
  const constants = [...written, ...atoms.flatMap(partsOf)]
    .flatMap((each) => (isInteger(each) ? (constantOf(each) ?? []) : []))
    .filter((each) => typeof each === "bigint");
  const rates = [...new Set([...steps.map(({ constant }) => constant), ...constants, ...ofTypes])].sort((a, b) =>
    a < b ? -1 : 1,
  );
  const [upper, lower] = [rates.filter((each) => each > 0n), rates.filter((each) => each < 0n).reverse()];
  // Small samples cannot refute a rate that is too low, so a bound that is written comes first.
  const likeliest = (all: bigint[]): bigint[] =>
    atoms.length === 0
      ? all.slice(-1)
      : [
          ...all
            .filter((each) => constants.includes(each))
            .reverse()
            .slice(0, 2),
          ...all.filter((each) => ofTypes.includes(each)),
        ];
  return [
    likeliest(upper).map((rate) => atMost(value, gained(number(rate)))),
    likeliest(lower).map((rate) => atMost(gained(number(rate)), value)),
  ];
}

export function boundsOfTotal(loop: LoopView, total: Quantity): Family[] {
  return accumulations(loop, total, turnsOf(loop, quantitiesOf(loop)));
}

/** A test that held before the last turn has failed by at most that turn's step. */
function overshoots(loop: LoopView, isSampled: boolean): Family[] {
  const exits = loop.escapes.flatMap(({ conditions }) => conditions.slice(-1));
  const slacks = [
    ...loop.guard
      .flatMap((each) =>
        each.kind === "binary" && each.operator === "!=" && isInteger(each.left)
          ? [compare(each.left, "<", each.right), compare(each.left, ">", each.right)]
          : each,
      )
      .flatMap((each) => slackOf(each) ?? []),
    ...exits
      .flatMap((each) =>
        each.kind === "binary" && each.operator === "==" && isInteger(each.left)
          ? [compare(each.left, ">=", each.right), compare(each.left, "<=", each.right)]
          : each,
      )
      .flatMap((each) => slackOf(each)?.times(-1n).plus(-1n) ?? []),
  ];
  return slacks
    .filter((slack) => slack.terms.some(({ atom }) => loop.isVariable(atom)))
    .map((slack) => {
      const [upper, lower] = slack.sides();
      const moving = slack.terms.filter(({ atom }) => loop.isVariable(atom));
      const stride = moving.reduce((sum, { atom, factor }) => sum - factor * (loop.strideOf(atom) ?? 0n), 0n);
      const bounds = [
        ...new Set([
          ...(isSampled || (loop.node.kind === "loop" && loop.node.form === "do") ? [0n] : []),
          1n,
          stride > 1n ? stride : 1n,
        ]),
      ].map((by) => atMost(lower, upper.plus(slack.constant + by)));
      // The loop may not run at all.
      const isAtStart = moving.slice(0, 1).map(({ atom }) => compare(atom, "==", loop.initial(atom)));
      return [...bounds, or([bounds.at(-1) ?? COUNT, ...isAtStart])];
    });
}

function ordered(low: Expression, high: Expression, isSampled: boolean): Family {
  return (isSampled ? [-1n, 0n, 1n] : [0n]).map((by) => atMost(low, Linear.of(high).plus(by)));
}

export const counters: Source = {
  name: "counters",
  round: 0,
  guess(loop, { isSampled }) {
    const quantities = quantitiesOf(loop);
    const turns = turnsOf(loop, quantities);
    const cursors = cursorsOf(loop).filter(({ kind }) => kind !== "count");
    const sizes = containersOf(loop).flatMap((each) => sizeOf(each) ?? []);
    const signs = quantities.flatMap(({ value, start }): Family[] => {
      if (value.kind === "count") return [];
      const direction = directionOf(loop, value);
      const isKnown = Linear.of(start).isConstant;
      return [
        ...(direction >= 0 ? [[atMost(start, value)]] : []),
        ...(direction <= 0 ? [[atMost(value, start)]] : []),
        ...(direction > 0 && isKnown
          ? []
          : [(isSampled ? [1n, 0n, -1n] : [0n, -1n]).map((least) => atMost(number(least), value))]),
      ];
    });
    const strides = quantities.flatMap((each): Family[] => {
      const stride = loop.strideOf(each.value) ?? 1n;
      return stride * stride > 1n
        ? [
            [
              compare(
                arithmetic(progress(each).expression, "%", number(stride < 0n ? -stride : stride)),
                "==",
                number(0n),
              ),
            ],
          ]
        : [];
    });
    const limits = distinct([
      ...sizes,
      ...(isSampled
        ? loop.guard
            .flatMap((each) => (each.kind === "binary" && isInteger(each.left) ? [each.left, each.right] : []))
            .filter((each) => loop.isSteady(each) && each.kind !== "literal")
        : []),
    ]);
    const all = [
      ...cursors,
      ...quantities.map(({ value }) => value).filter(({ kind }) => kind === "count" || kind === "call"),
    ];
    return [
      ...signs,
      ...overshoots(loop, isSampled),
      ...cursors.flatMap((each) => limits.map((limit) => ordered(each, limit, isSampled))),
      ...all.flatMap((low) =>
        all
          .filter((high) => high !== low && (isSampled || directionOf(loop, high) !== 0))
          .map((high) => ordered(low, high, isSampled)),
      ),
      ...equations(
        quantities.filter(({ steps }) =>
          steps.every(({ terms }) => terms.every(({ atom }) => atom.kind !== "unsupported")),
        ),
      ).map((each) => [each]),
      ...strides,
      ...quantities.flatMap((each) => accumulations(loop, each, turns)),
    ];
  },
};
