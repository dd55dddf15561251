// Arithmetic on integers and reals in specifications, in the mode that applies there.

import { type IntegerRange, rangeOf } from "../../../runtime/spec/values.js";
import type { Span } from "../../../source/source-file.js";
import { isIntegral, isPrimitive } from "../../../types/algebra/primitives.js";
import type { ArithmeticOperator, Binary, Unary } from "../../../types/model/expressions.js";
import type { JavaType } from "../../../types/model/java-type.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import { notExecutable } from "../claims.js";
import { stateOf, unless } from "../context.js";
import { exact, fits, held, shifted, truncated, type Whole, wrapped } from "../values/integers.js";
import { approximated, type Real, realOf, realOperation, realOrder, wholePart } from "../values/reals.js";

/** No bigint has many more bits. */
const LONGEST_SHIFT = 1 << 20;

const ORDERS: Readonly<Record<string, (sign: bigint) => boolean>> = {
  "==": (sign) => sign === 0n,
  "!=": (sign) => sign !== 0n,
  "<": (sign) => sign < 0n,
  "<=": (sign) => sign <= 0n,
  ">": (sign) => sign > 0n,
  ">=": (sign) => sign >= 0n,
};

/** It is an exception, and no assertion, so that an `\old` which is never read cannot fail. */
function raiseUnless(scope: Scope, condition: Slot, kind: string, detail: string): void {
  const fault = { exception: "java.lang.ArithmeticException", kind, detail };
  unless(scope, condition, () => scope.code.emit({ op: "raise", fault }));
}

/** The low bits, after the report that safe arithmetic makes if they are not all. */
export function narrowed(scope: Scope, value: Slot, range: IntegerRange, kind = "ArithmeticCastRange"): Slot {
  const { code } = scope;
  if (stateOf(scope).math === "safe")
    raiseUnless(scope, code.unary(value, fits(range)), kind, `the value does not fit in ${range.name}`);
  return code.unary(value, wrapped(range));
}

function inMode(scope: Scope, value: Slot, type: JavaType): Slot {
  const range = rangeOf(type);
  return range && stateOf(scope).math !== "bigint" ? narrowed(scope, value, range, "ArithmeticOperationRange") : value;
}

/** For code, which knows no integer outside its type. */
export function asJava({ code }: Scope, value: Slot, type: JavaType): Slot {
  const range = rangeOf(type);
  return range ? code.unary(value, wrapped(range)) : value;
}

export function isUnbounded(type: JavaType): boolean {
  return isIntegral(type) || isPrimitive(type, "real");
}

/** Its operands are integers or reals. */
export function operation(scope: Scope, node: Binary, left: Slot, right: Slot): Slot {
  const { code } = scope;
  const { operator, type } = node;
  const isReal = isPrimitive(node.left.type, "real");
  const order = ORDERS[operator];
  if (order && isReal) return code.binary(left, right, (a: Real, b: Real) => Number(order(realOrder(a, b))));
  if (order) return code.binary(left, right, (a: Whole, b: Whole) => Number(order(a < b ? -1n : a > b ? 1n : 0n)));
  if (operator === "<<" || operator === ">>" || operator === ">>>") return shift(scope, node, operator, left, right);
  if (operator === "/" || operator === "%") {
    const isDivisor = (value: never): number =>
      Number(isReal ? realOrder(value, realOf(0)) !== 0n : Number(value) !== 0);
    raiseUnless(scope, code.unary(right, isDivisor), "PossiblyDivideByZero", "/ by zero");
  }
  if (!isReal) {
    const apply = exact(operator as Exclude<ArithmeticOperator, "<<" | ">>" | ">>>">, rangeOf(type));
    return inMode(scope, code.binary(left, right, apply), type);
  }
  const apply = realOperation(operator);
  return apply ? code.binary(left, right, apply) : notExecutable(scope, node.span, `${operator} on a \\real`);
}

function shift(scope: Scope, node: Binary, operator: "<<" | ">>" | ">>>", value: Slot, distance: Slot): Slot {
  const { code } = scope;
  const range = rangeOf(node.type);
  if (range) {
    if (stateOf(scope).math === "safe") {
      const isShort = code.unary(distance, (count: Whole) => Number(count >= 0 && count < range.bits));
      raiseUnless(scope, isShort, "PossiblyLargeShift", `the shift distance is not between 0 and ${range.bits - 1}`);
    }
    return code.binary(value, distance, shifted(operator, range));
  }
  if (operator === ">>>") return notExecutable(scope, node.span, ">>> on a \\bigint");
  const isFar = code.unary(distance, (count: Whole) => Number(Math.abs(Number(count)) > LONGEST_SHIFT));
  code.when(isFar, () => notExecutable(scope, node.span, "so long a shift of a \\bigint"));
  return code.binary(value, distance, (a: bigint, b: Whole) => a << (operator === "<<" ? BigInt(b) : -BigInt(b)));
}

/** `-` or `~`, of an integer or a real. */
export function negation(scope: Scope, { operator, type }: Unary, operand: Slot): Slot {
  const { code } = scope;
  const subtract = isPrimitive(type, "real") ? realOperation("-") : undefined;
  if (subtract) return code.unary(operand, (value: Real) => subtract(realOf(0), value));
  const minus = exact("-", rangeOf(type));
  return inMode(
    scope,
    code.unary(operand, (value: Whole) => minus(operator === "-" ? 0 : -1, value)),
    type,
  );
}

/** Between numeric types, of which at least one is an integer or a real. */
export function converted(scope: Scope, value: Slot, from: JavaType, to: JavaType, span: Span): Slot {
  const { code } = scope;
  const [source, range] = [rangeOf(from), rangeOf(to)];
  const isFloating = isPrimitive(from, "float", "double");
  if (isFloating && range) return code.unary(value, truncated(range));
  if (isFloating) {
    const isOdd = code.unary(value, (each: number) => Number(!Number.isFinite(each)));
    code.when(isOdd, () => notExecutable(scope, span, "the exact value of NaN or of an infinity"));
  }
  if (isPrimitive(to, "real")) return isPrimitive(from, "real") ? value : code.unary(value, realOf);
  if (!isIntegral(to)) {
    const near = isPrimitive(from, "real") ? code.unary(value, approximated) : code.unary(value, Number);
    return isPrimitive(to, "float") ? code.unary(near, Math.fround) : near;
  }
  const whole = isIntegral(from) ? value : code.unary(isFloating ? code.unary(value, realOf) : value, wholePart);
  // Under unbounded arithmetic a value can exceed its own type, and widening keeps it.
  const widens = !range || (source && source.name !== range.name && range.min <= source.min && source.max <= range.max);
  return widens ? code.unary(whole, held(range)) : narrowed(scope, whole, range);
}
