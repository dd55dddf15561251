// A `\real` is a fraction in its lowest terms, held as text such as `-1/3`, so that equal ones are the same value.

import type { Whole } from "./integers.js";

export type Real = string;

type Fraction = readonly [numerator: bigint, denominator: bigint];

function reduced(numerator: bigint, denominator: bigint): Real {
  let [a, b] = [numerator, denominator];
  while (b !== 0n) [a, b] = [b, a % b];
  const divisor = a < 0n === denominator < 0n ? a : -a;
  return `${numerator / divisor}/${denominator / divisor}`;
}

/** A ghost field that was never set holds no text. */
function fractionOf(value: Real): Fraction {
  const [numerator = "0", denominator = "1"] = value ? value.split("/") : [];
  return [BigInt(numerator), BigInt(denominator)];
}

/** The number is finite. */
export function realOf(value: Whole): Real {
  if (typeof value === "bigint") return `${value}/1`;
  let [scaled, denominator] = [value, 1n];
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return reduced(BigInt(scaled), denominator);
}

const OPERATIONS: Readonly<Record<string, (left: Fraction, right: Fraction) => Fraction>> = {
  "+": ([a, b], [c, d]) => [a * d + c * b, b * d],
  "-": ([a, b], [c, d]) => [a * d - c * b, b * d],
  "*": ([a, b], [c, d]) => [a * c, b * d],
  "/": ([a, b], [c, d]) => [a * d, b * c],
  "%": ([a, b], [c, d]) => [(a * d) % (c * b), b * d],
};

/** A divisor is not zero. */
export function realOperation(operator: string): ((left: Real, right: Real) => Real) | undefined {
  const operation = OPERATIONS[operator];
  return operation && ((left, right) => reduced(...operation(fractionOf(left), fractionOf(right))));
}

/** Has the sign of `left - right`. */
export function realOrder(left: Real, right: Real): bigint {
  const [[a, b], [c, d]] = [fractionOf(left), fractionOf(right)];
  return a * d - c * b;
}

export function wholePart(value: Real): bigint {
  const [numerator, denominator] = fractionOf(value);
  return numerator / denominator;
}

/** The nearest double. */
export function approximated(value: Real): number {
  const [numerator, denominator] = fractionOf(value);
  const bits = (part: bigint): number => part.toString(2).length;
  const scale = Math.max(0, 66 + bits(denominator) - bits(numerator));
  const scaled = numerator << BigInt(scale);
  // A last odd bit keeps an inexact quotient from looking like a tie.
  const sticky = scaled % denominator === 0n ? 0n : numerator < 0n ? -1n : 1n;
  const half = Math.floor(scale / 2);
  return Number((scaled / denominator) * 2n + sticky) / 2 ** (half + 1) / 2 ** (scale - half);
}
