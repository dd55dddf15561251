import { isIntegral, isPrimitive } from "./algebra/primitives.js";
import type { Binary, Expression } from "./model/expressions.js";
import { isClass, type JavaType } from "./model/java-type.js";
import type { Constant } from "./model/symbols.js";

const WIDTHS: Readonly<Record<string, number>> = { byte: 8, short: 16, char: 16, int: 32, long: 64 };

export function canBeConstant(type: JavaType): boolean {
  return type.kind === "primitive" || isClass(type, "java.lang.String");
}

/** The value of a constant expression (JLS 15.29), in Java's arithmetic. */
export function constantOf(node: Expression): Constant | undefined {
  if (!canBeConstant(node.type)) return undefined;
  switch (node.kind) {
    case "literal":
      return node.value ?? undefined;
    case "local":
      return node.symbol.constant;
    case "field":
      // An implicit `this` shares the name's span. Any written target makes the access no constant.
      return !node.target || node.target.span === node.span ? node.field.constant : undefined;
    case "convert": {
      const value = constantOf(node.operand);
      return value === undefined ? undefined : convertConstant(value, node.type);
    }
    case "unary": {
      const value = constantOf(node.operand);
      if (typeof value === "bigint") return convertConstant(node.operator === "-" ? -value : ~value, node.type);
      if (typeof value === "number") return -value;
      return value === undefined ? undefined : !value;
    }
    case "binary":
    case "logical": {
      const right = constantOf(node.right);
      const left = right === undefined ? undefined : constantOf(node.left);
      if (left === undefined || right === undefined) return undefined;
      if (node.kind === "binary") return binaryConstant(node, left, right);
      return node.operator === "&&" ? left && right : (node.operator === "||" ? left : !left) || right;
    }
    case "conditional": {
      const [test, ifTrue, ifFalse] = [node.test, node.ifTrue, node.ifFalse].map(constantOf);
      if (test === undefined || ifTrue === undefined || ifFalse === undefined) return undefined;
      return test ? ifTrue : ifFalse;
    }
    default:
      return undefined;
  }
}

/** A primitive conversion (JLS 5.1.2 and 5.1.3). */
export function convertConstant(value: Constant, to: JavaType): Constant {
  if (to.kind !== "primitive" || typeof value === "string" || typeof value === "boolean") return value;
  if (to.name === "float") return typeof value === "bigint" ? nearestFloat(value) : Math.fround(value);
  if (!isIntegral(to)) return Number(value);
  const whole = typeof value === "bigint" ? value : saturate(value, isPrimitive(to, "long", "bigint") ? 64n : 32n);
  const width = WIDTHS[to.name];
  if (width === undefined) return whole;
  return to.name === "char" ? BigInt.asUintN(width, whole) : BigInt.asIntN(width, whole);
}

/** Rounding through a double would round twice, so the low bits are first gathered into one. */
function nearestFloat(value: bigint): number {
  if (value < 0n) return -nearestFloat(-value);
  const sticky = value >= 1n << 53n && (value & 0xfffn) !== 0n ? (value & ~0xfffn) | 0x1000n : value;
  return Math.fround(Number(sticky));
}

function saturate(value: number, width: bigint): bigint {
  const limit = 1n << (width - 1n);
  if (Number.isNaN(value)) return 0n;
  if (value >= Number(limit)) return limit - 1n;
  return value <= -Number(limit) ? -limit : BigInt(Math.trunc(value));
}

function binaryConstant({ operator, type }: Binary, left: Constant, right: Constant): Constant | undefined {
  switch (operator) {
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
    default: {
      const value = arithmetic(operator, left, right, isPrimitive(type, "int") ? 32 : 64);
      return value === undefined ? undefined : convertConstant(value, type);
    }
  }
}

function arithmetic(operator: string, a: Constant, b: Constant, width: number): Constant | undefined {
  if (typeof a === "boolean" && typeof b === "boolean") return { "&": a && b, "|": a || b, "^": a !== b }[operator];
  if (typeof a === "number" && typeof b === "number") {
    return { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "%": a % b }[operator];
  }
  if (typeof a !== "bigint" || typeof b !== "bigint") return undefined;
  if (operator === "/" || operator === "%") return b === 0n ? undefined : operator === "/" ? a / b : a % b;
  const distance = b & BigInt(width - 1);
  const shifts = { "<<": a << distance, ">>": a >> distance, ">>>": BigInt.asUintN(width, a) >> distance };
  return { "+": a + b, "-": a - b, "*": a * b, "&": a & b, "|": a | b, "^": a ^ b, ...shifts }[operator];
}

/** String conversion (JLS 5.1.11). */
export function constantText(value: Constant, type: JavaType): string {
  if (isPrimitive(type, "char")) return String.fromCharCode(Number(value));
  return typeof value === "number" ? floatingText(value, isPrimitive(type, "float")) : String(value);
}

/** `Double.toString` and `Float.toString`: the shortest decimal of two or more digits that reads back the same. */
function floatingText(value: number, isFloat: boolean): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const readBack = (text: string): number => (isFloat ? Math.fround(Number(text)) : Number(text));
  let digits = 1;
  while (readBack(value.toExponential(digits)) !== value) digits++;
  const scientific = value.toExponential(digits);
  if (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7) return scientific.replace(/e\+?/, "E");
  const plain = String(Number(scientific));
  return plain.includes(".") ? plain : `${plain}.0`;
}
