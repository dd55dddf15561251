import { convertConstant } from "../../types/constants.js";
import type { ArithmeticOperator, Binary, Unary } from "../../types/model/expressions.js";
import { type JavaType, type PrimitiveType, typeText } from "../../types/model/java-type.js";
import type { Slot } from "../machine/instructions.js";
import type { Value } from "../machine/values.js";
import type { Scope } from "./scope.js";

// Java's operators on the machine's values, with the checks of `--code-math=safe`.

type Operators<Operand> = Partial<Record<Binary["operator"], (a: Operand, b: Operand) => Value>>;

type Unshifted = Exclude<ArithmeticOperator, "<<" | ">>" | ">>>">;

const long = (value: bigint): bigint => BigInt.asIntN(64, value);
const { fround } = Math;

const COMPARISONS: Operators<number> = {
  "==": (a, b) => (a === b ? 1 : 0),
  "!=": (a, b) => (a !== b ? 1 : 0),
  "<": (a, b) => (a < b ? 1 : 0),
  "<=": (a, b) => (a <= b ? 1 : 0),
  ">": (a, b) => (a > b ? 1 : 0),
  ">=": (a, b) => (a >= b ? 1 : 0),
};

const INT: Operators<number> = {
  "+": (a, b) => (a + b) | 0,
  "-": (a, b) => (a - b) | 0,
  "*": Math.imul,
  "/": (a, b) => (a / b) | 0,
  "%": (a, b) => (a % b) | 0,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => (a >>> b) | 0,
};

export const EXACT: Readonly<Record<Unshifted, (a: bigint, b: bigint) => bigint>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const LONG: Operators<bigint> = {
  ...EXACT,
  "+": (a, b) => long(a + b),
  "-": (a, b) => long(a - b),
  "*": (a, b) => long(a * b),
  "/": (a, b) => long(a / b),
  "<<": (a, b) => long(a << (b & 63n)),
  ">>": (a, b) => a >> (b & 63n),
  ">>>": (a, b) => long(BigInt.asUintN(64, a) >> (b & 63n)),
};

const DOUBLE: Operators<number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

/** A double has more than twice the digits of a float, so rounding twice does no harm. */
const FLOAT: Operators<number> = {
  ...DOUBLE,
  "+": (a, b) => fround(a + b),
  "-": (a, b) => fround(a - b),
  "*": (a, b) => fround(a * b),
  "/": (a, b) => fround(a / b),
};

const OPERATORS: Readonly<Record<string, Operators<never>>> = {
  boolean: INT,
  int: INT,
  long: LONG,
  bigint: EXACT,
  float: FLOAT,
  double: DOUBLE,
};

const RANGES: Readonly<Record<string, readonly [bigint, bigint]>> = {
  byte: [-128n, 127n],
  short: [-32768n, 32767n],
  char: [0n, 65535n],
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
};

const BY_ZERO = { exception: "java.lang.ArithmeticException", detail: "/ by zero", kind: "PossiblyDivideByZero" };

function nameOf(type: JavaType): string {
  return type.kind === "primitive" ? type.name : "";
}

function isWide(type: JavaType): boolean {
  return nameOf(type) === "long" || nameOf(type) === "bigint";
}

function demand({ code }: Scope, condition: Slot, kind: string, message: string): void {
  code.emit({ op: "assert", condition, violation: { kind, message } });
}

/** Applies the node's operator to its operands, which have been evaluated. */
export function binaryOperation(scope: Scope, node: Binary, left: Slot, given: Slot): Slot {
  const { code } = scope;
  const { operator } = node;
  const name = nameOf(node.left.type);
  const apply = COMPARISONS[operator] ?? OPERATORS[name]?.[operator];
  if (!apply || name === "real") return code.refuse(`the operator ${operator} on ${typeText(node.left.type)}`);
  const isShift = operator === "<<" || operator.startsWith(">>");
  const right = isShift ? distance(scope, node, given) : given;
  const isIntegral = name === "int" || isWide(node.left.type);
  const isNonZero = node.right.kind === "literal" && Boolean(node.right.value);
  if (isIntegral && (operator === "/" || operator === "%") && !isNonZero)
    code.raiseIf(code.is(right, name === "int" ? 0 : 0n), BY_ZERO);
  if (scope.checksRanges && RANGES[name] && ["+", "-", "*", "/"].includes(operator)) {
    const exact = (name === "int" ? DOUBLE : EXACT)[operator as Unshifted] as (a: never, b: never) => number | bigint;
    const fits = within(name);
    const holds = code.binary(left, right, (a: never, b: never) => fits(exact(a, b)));
    demand(scope, holds, "ArithmeticOperationRange", `The result of ${operator} does not fit in ${name}.`);
  }
  return code.binary(left, right, apply);
}

function within(name: string): (value: number | bigint) => number {
  const [least, most] = RANGES[name] ?? [0n, 0n];
  const [low, high] = name === "long" ? [least, most] : [Number(least), Number(most)];
  return (value) => (value >= low && value <= high ? 1 : 0);
}

/** A shift's distance, in the representation of what is shifted. */
function distance(scope: Scope, { left, right }: Binary, given: Slot): Slot {
  const { code } = scope;
  const bits = isWide(left.type) ? 64 : 32;
  if (scope.checksRanges) {
    const holds = code.unary(given, (value: number | bigint) => (value >= 0 && value < bits ? 1 : 0));
    demand(scope, holds, "PossiblyLargeShift", `The shift distance is not between 0 and ${bits - 1}.`);
  }
  if (isWide(left.type) === isWide(right.type)) return given;
  return code.unary(given, isWide(left.type) ? BigInt : (value: bigint) => Number(value & 63n));
}

export function unaryOperation(scope: Scope, { operator, type }: Unary, operand: Slot): Slot {
  const { code } = scope;
  const name = nameOf(type);
  if (name === "real") return code.refuse("arithmetic on \\real");
  if (operator === "!") return code.unary(operand, (value: number) => value ^ 1);
  if (operator === "~") return code.unary(operand, (value: number) => ~value);
  if (scope.checksRanges && RANGES[name]) {
    const fits = within(name);
    const holds = code.unary(operand, (value: number) => fits(-value));
    demand(scope, holds, "ArithmeticOperationRange", `The result of - does not fit in ${name}.`);
  }
  if (name === "int") return code.unary(operand, (value: number) => -value | 0);
  return code.unary(operand, name === "long" ? (value: bigint) => long(-value) : (value: number) => -value);
}

const NARROWINGS: Readonly<Record<string, (value: number) => number>> = {
  byte: (value) => (value << 24) >> 24,
  short: (value) => (value << 16) >> 16,
  char: (value) => value & 0xffff,
};

/** JLS 5.1.2 and 5.1.3. */
export function primitiveConversion(scope: Scope, operand: Slot, from: JavaType, to: PrimitiveType): Slot {
  const { code } = scope;
  const source = nameOf(from);
  if (source === to.name) return operand;
  if (source === "real" || to.name === "real") return code.refuse("arithmetic on \\real");
  const [before, after] = [RANGES[source], RANGES[to.name]];
  const isWidening = before && after && before[0] >= after[0] && before[1] <= after[1];
  if (isWidening) return isWide(to) ? code.unary(operand, BigInt) : operand;
  if (scope.checksRanges && before && after)
    demand(scope, code.unary(operand, within(to.name)), "ArithmeticCastRange", `The value does not fit in ${to.name}.`);
  const narrow = before && !isWide(from) ? NARROWINGS[to.name] : undefined;
  if (narrow) return code.unary(operand, narrow);
  if (to.name === "double" && !isWide(from)) return operand;
  const represent = isWide(to) ? BigInt : Number;
  return code.unary(operand, (value: number | bigint) => represent(convertConstant(value, to)));
}
