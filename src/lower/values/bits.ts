import type { Operator, Term } from "../../ivl/language.js";
import {
  add,
  and,
  between,
  div,
  equal,
  INT,
  implies,
  int,
  intValue,
  ite,
  less,
  lessOrEqual,
  mod,
  multiply,
  not,
  operation,
  subtract,
} from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { Site } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { wrap } from "./integers.js";
import { type IntegerType, inRange } from "./sorts.js";

// Values stay integers. A constant operand makes an operation linear; only the general case uses bit-vectors.

type Logic = "&" | "|" | "^";
type Shift = "<<" | ">>" | ">>>";

const BIT_OPERATORS: Record<Logic, Operator> = { "&": "bitAnd", "|": "bitOr", "^": "bitXor" };
// Each run of ones in a mask costs two remainders.
const MOST_RUNS = 4;

export function toBits(value: Term, width: number): Term {
  return operation("intToBits", { kind: "bits", width }, value);
}

export function fromBits(bits: Term, width: number): Term {
  const unsigned = operation("bitsToInt", INT, bits);
  return ite(less(unsigned, int(1n << BigInt(width - 1))), unsigned, subtract(unsigned, int(1n << BigInt(width))));
}

export function complement(value: Term): Term {
  return subtract(int(-1), value);
}

/** `value & mask`, unless the mask is too ragged. */
function masked(value: Term, mask: bigint): Term | undefined {
  if (mask < 0n) {
    const cleared = masked(value, ~mask);
    return cleared && subtract(value, cleared);
  }
  const runs = [...[...mask.toString(2)].reverse().join("").matchAll(/1+/g)];
  if (runs.length > MOST_RUNS) return undefined;
  const lowBits = (count: number): Term => (count === 0 ? int(0) : mod(value, int(1n << BigInt(count))));
  return runs
    .map((run) => subtract(lowBits(run.index + run[0].length), lowBits(run.index)))
    .reduce((sum, run) => add(run, sum), int(0));
}

export function bitLogic(
  site: Site,
  operator: Logic,
  [left, right]: readonly [Term, Term],
  type: IntegerType | undefined,
  span: Span,
): Term {
  const [mask, other] = intValue(right) === undefined ? [intValue(left), right] : [intValue(right), left];
  const common = mask === undefined ? undefined : masked(other, mask);
  if (common) return fromConjunction(operator, left, right, common);
  if (!type) throw new Unsupported("a bit operation on \\bigint", span);
  const named = (which: Logic): Term =>
    site.lowering.declarations.call(`$${BIT_OPERATORS[which]}${type.width}`, [left, right], INT);
  const [result, both] = [named(operator), named("&")];
  const bits = [toBits(left, type.width), toBits(right, type.width)];
  const exact = operation(BIT_OPERATORS[operator], { kind: "bits", width: type.width }, ...bits);
  const facts = and(
    conjunctionBounds(left, right, both),
    inRange(result, type),
    equal(result, fromConjunction(operator, left, right, both)),
    equal(toBits(result, type.width), exact),
  );
  site.know(implies(and(inRange(left, type), inRange(right, type)), facts), result);
  return result;
}

function fromConjunction(operator: Logic, left: Term, right: Term, both: Term): Term {
  if (operator === "&") return both;
  return subtract(add(left, right), operator === "|" ? both : multiply(int(2), both));
}

function conjunctionBounds(left: Term, right: Term, both: Term): Term {
  const isNegative = (value: Term): Term => less(value, int(0));
  const bounded = (value: Term, other: Term): Term =>
    and(
      implies(not(isNegative(value)), between(int(0), both, value)),
      implies(isNegative(other), and(lessOrEqual(both, value), less(add(value, other), both))),
    );
  return and(
    bounded(left, right),
    bounded(right, left),
    equal(isNegative(both), and(isNegative(left), isNegative(right))),
    implies(equal(left, right), equal(both, left)),
  );
}

export function shift(
  site: Site,
  operator: Shift,
  [value, distance]: readonly [Term, Term],
  type: IntegerType | undefined,
  span: Span,
): Term {
  const constant = intValue(distance);
  if (!type) {
    if (constant === undefined || constant < 0n || constant > 4096n || operator === ">>>")
      throw new Unsupported("this shift of a \\bigint", span);
    return operator === "<<" ? multiply(value, int(1n << constant)) : div(value, int(1n << constant));
  }
  if (site.math === "safe") {
    const message = `The distance may be outside 0 to ${type.width - 1}, so that only its low bits count.`;
    site.flag({ kind: "PossiblyLargeShift", span, message }, between(int(0), distance, int(type.width - 1)));
  }
  const by = (count: number): Term => {
    const factor = int(1n << BigInt(count));
    if (operator === "<<") return wrap(multiply(value, factor), type);
    if (operator === ">>" || count === 0) return div(value, factor);
    return div(ite(less(value, int(0)), add(value, int(1n << BigInt(type.width))), value), factor);
  };
  const count = mod(distance, int(type.width));
  let result = by(0);
  for (let each = 1; each < type.width; each++) result = ite(equal(count, int(each)), by(each), result);
  return result;
}
