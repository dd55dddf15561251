import type { Operator, Sort, Term } from "../../ivl/language.js";
import {
  and,
  BOOL,
  equal,
  INT,
  implies,
  int,
  intValue,
  ite,
  less,
  negate,
  not,
  operation,
  REAL,
  sameSort,
} from "../../ivl/terms.js";
import type { Site } from "../core/scope.js";
import { fromBits, toBits } from "./bits.js";
import { wrap } from "./integers.js";
import { floatLiteral, INT_32, INT_64, type IntegerType, inRange } from "./sorts.js";

const OPERATORS = { "+": "floatAdd", "-": "floatSubtract", "*": "floatMultiply", "/": "floatDivide" } as const;

export function floatTest(operator: Operator, ...args: readonly Term[]): Term {
  return operation(operator, BOOL, ...args);
}

export function floatArithmetic(operator: keyof typeof OPERATORS | "%", left: Term, right: Term): Term {
  const { sort } = left;
  if (operator !== "%") return operation(OPERATORS[operator], sort, left, right);
  // IEEE's remainder rounds the quotient to nearest, and Java's toward zero.
  const divisor = operation("floatAbs", sort, right);
  const nearest = operation("floatRemainder", sort, operation("floatAbs", sort, left), divisor);
  const size = ite(
    floatTest("floatLess", nearest, floatLiteral(0, sort)),
    operation("floatAdd", sort, nearest, divisor),
    nearest,
  );
  return ite(floatTest("isNegative", left), operation("floatNegate", sort, size), size);
}

export function floatToFloat(value: Term, sort: Sort): Term {
  if (sameSort(value.sort, sort)) return value;
  return value.kind === "literal" ? floatLiteral(Number(value.value), sort) : operation("floatToFloat", sort, value);
}

export function integerToFloat(site: Site, value: Term, from: IntegerType | undefined, sort: Sort): Term {
  const constant = intValue(value);
  if (constant !== undefined && BigInt(Number(constant)) === constant) return floatLiteral(Number(constant), sort);
  const viaReal = operation("realToFloat", sort, operation("intToReal", REAL, value));
  if (!from) return viaReal;
  const type = from.width === 64 ? INT_64 : INT_32;
  const exact = operation("bitsToFloat", sort, toBits(value, type.width));
  // The sign is what most proofs need, and is slow to derive through the bits.
  const zero = floatLiteral(0, sort);
  const signs = and(
    equal(less(value, int(0)), floatTest("floatLess", exact, zero)),
    equal(less(int(0), value), floatTest("floatLess", zero, exact)),
  );
  site.know(implies(inRange(value, type), signs), exact);
  return site.math === "bigint" ? ite(inRange(value, type), exact, viaReal) : exact;
}

/** JLS 5.1.3: NaN becomes zero, and what is too large saturates at `int` or `long`. */
export function floatToInteger(value: Term, to: IntegerType): Term {
  const type = to.width === 64 ? INT_64 : INT_32;
  const constant = value.kind === "literal" ? Math.trunc(Number(value.value)) : Number.NaN;
  if (to.min < constant && constant < to.max) return int(BigInt(constant));
  const bound = (limit: bigint): Term => floatLiteral(Number(limit), value.sort);
  const truncated = fromBits(operation("floatToBits", { kind: "bits", width: type.width }, value), type.width);
  const bounded = ite(
    floatTest("floatLessOrEqual", value, bound(type.min)),
    int(type.min),
    ite(floatTest("floatLessOrEqual", bound(type.max + 1n), value), int(type.max), truncated),
  );
  const whole = ite(floatTest("isNaN", value), int(0), bounded);
  return to.width < 32 ? wrap(whole, to) : whole;
}

export function truncateReal(value: Term): Term {
  const isNegative = less(value, operation("intToReal", REAL, int(0)));
  return ite(not(isNegative), operation("floor", INT, value), negate(operation("floor", INT, negate(value))));
}
