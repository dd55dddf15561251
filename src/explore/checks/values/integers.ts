// Integers in specifications. A `long` or a `\bigint` is a bigint, as in code. A narrower one is a number, unless
// unbounded arithmetic has taken it beyond what a number holds exactly.

import type { IntegerRange } from "../../../runtime/spec/values.js";
import type { ArithmeticOperator } from "../../../types/model/expressions.js";
import { EXACT } from "../../compile/arithmetic.js";

export type Whole = number | bigint;

type Exact = Exclude<ArithmeticOperator, "<<" | ">>" | ">>>">;

const ON_NUMBERS: Partial<Record<Exact, (left: number, right: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "%": (a, b) => a % b,
};

/** The form of a value of the type with this range. `\bigint` has none. */
export function held(range: IntegerRange | undefined): (value: Whole) => Whole {
  if (!range || range.name === "long") return BigInt;
  return (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
}

/** With no bounds. A divisor is not zero. */
export function exact(operator: Exact, range: IntegerRange | undefined): (left: Whole, right: Whole) => Whole {
  const [slow, fast, hold] = [EXACT[operator], ON_NUMBERS[operator], held(range)];
  const general = (left: Whole, right: Whole): Whole => hold(slow(BigInt(left), BigInt(right)));
  if (!fast || hold === BigInt) return general;
  return (left, right) => {
    const value = typeof left === "number" && typeof right === "number" ? fast(left, right) : Number.NaN;
    // Adding zero turns -0 into 0.
    return Number.isSafeInteger(value) ? value + 0 : general(left, right);
  };
}

export function fits({ min, max }: IntegerRange): (value: Whole) => number {
  return (value) => Number(min <= value && value <= max);
}

/** The low bits. */
export function wrapped(range: IntegerRange): (value: Whole) => Whole {
  const [hold, isInside] = [held(range), fits(range)];
  return (value) => {
    if (isInside(value)) return hold(value);
    return hold(range.name === "char" ? BigInt.asUintN(16, BigInt(value)) : BigInt.asIntN(range.bits, BigInt(value)));
  };
}

/** As in Java, except that `>>` keeps the high bits of an operand which is outside its type. */
export function shifted(operator: "<<" | ">>" | ">>>", range: IntegerRange): (value: Whole, count: Whole) => Whole {
  const [wrap, hold] = [wrapped(range), held(range)];
  return (value, count) => {
    const distance = BigInt(count) & BigInt(range.bits - 1);
    if (operator === ">>") return hold(BigInt(value) >> distance);
    return wrap(operator === "<<" ? BigInt(value) << distance : BigInt.asUintN(range.bits, BigInt(value)) >> distance);
  };
}

/** Java's cast of a floating-point number. */
export function truncated(range: IntegerRange): (value: number) => Whole {
  const { min, max } = range.name === "long" ? range : { min: -(2n ** 31n), max: 2n ** 31n - 1n };
  const wrap = wrapped(range);
  return (value) => wrap(Number.isNaN(value) ? 0 : value <= min ? min : value >= max ? max : BigInt(Math.trunc(value)));
}
