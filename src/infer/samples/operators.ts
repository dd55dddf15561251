import { isIntegral } from "../../types/algebra/primitives.js";
import { convertConstant } from "../../types/constants.js";
import type { Binary } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { UNDEFINED, UNKNOWN, type Value } from "./state.js";

/** Integers have no bounds, which makes no difference on small inputs. A run that outgrows them is given up. */
const LARGEST = 2n ** 62n;

export function operate({ operator, type }: Binary, left: Value, right: Value): Value {
  if (operator === "==" || operator === "!=") return (left === right) === (operator === "==");
  if (typeof left === "boolean" && typeof right === "boolean")
    return operator === "&" ? left && right : operator === "|" ? left || right : left !== right;
  if (typeof left === "number" && typeof right === "number")
    return ordered(operator, left, right) ?? floating(operator, left, right);
  if (typeof left !== "bigint" || typeof right !== "bigint") throw UNKNOWN;
  const value = ordered(operator, left, right) ?? integral(operator, left, right, type);
  if (typeof value === "bigint" && (value > LARGEST || value < -LARGEST)) throw UNKNOWN;
  return value;
}

function ordered(operator: string, left: bigint | number, right: bigint | number): boolean | undefined {
  switch (operator) {
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
    default:
      return undefined;
  }
}

function floating(operator: string, a: number, b: number): number {
  return operator === "+"
    ? a + b
    : operator === "-"
      ? a - b
      : operator === "*"
        ? a * b
        : operator === "/"
          ? a / b
          : a % b;
}

function integral(operator: string, a: bigint, b: bigint, type: JavaType): bigint {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
    case "%":
      if (b === 0n) throw UNDEFINED;
      return operator === "/" ? a / b : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    default:
      if (b < 0n || b > 30n || (operator === ">>>" && a < 0n) || !isIntegral(type)) throw UNKNOWN;
      return operator === "<<" ? a << b : a >> b;
  }
}

export function converted(value: Value, from: JavaType, to: JavaType): Value {
  if (typeof value !== "bigint" && typeof value !== "number") return value;
  const widens = isIntegral(from) && to.kind === "primitive" && /long|bigint/.test(to.name);
  return widens ? value : convertConstant(value, to);
}
