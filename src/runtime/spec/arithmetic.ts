import type { Span } from "../../source/source-file.js";
import type { ArithmeticOperator, Binary, Conversion, Unary } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { notExecutable, type SpecScope, siteOf } from "./scope.js";
import {
  asBig,
  asClamped,
  big,
  type Code,
  type IntegerRange,
  integer,
  isInteger,
  limits,
  long,
  ofType,
  rangeOf,
  truth,
} from "./values.js";

const METHODS: Readonly<Record<string, string>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "remainder",
  "&": "and",
  "|": "or",
  "^": "xor",
};

/** With no bounds. A divisor has been checked. */
export function exact(operator: ArithmeticOperator, left: Code, right: Code): Code {
  const [a = Infinity, b = Infinity] = [left.bits, right.bits];
  const widest = Math.max(a, b);
  const bits = { "+": widest + 1, "-": widest + 1, "*": a + b, "/": a + 1 }[operator as string] ?? widest;
  if (Math.max(bits, widest) <= 64) return long(`(${left.text} ${operator} ${right.text})`, bits);
  return big(`${asBig(left)}.${METHODS[operator]}(${asBig(right)})`);
}

export function compared(operator: string, left: Code, right: Code): Code {
  if (left.form === "Real") return truth(`(${left.text}.compareTo(${right.text}) ${operator} 0)`);
  if (left.form === "BigInteger" || right.form === "BigInteger")
    return truth(`(${asBig(left)}.compareTo(${asBig(right)}) ${operator} 0)`);
  return truth(`(${left.text} ${operator} ${right.text})`);
}

function wrapped({ text, form }: Code, { name, bits }: IntegerRange): Code {
  return long(`((long) (${name}) ${form === "long" ? text : `${text}.longValue()`})`, bits);
}

/** The low bits, after the report that safe arithmetic makes if they are not all. */
export function narrowed(scope: SpecScope, value: Code, range: IntegerRange, span: Span, isCast: boolean): Code {
  if (scope.math !== "safe") return wrapped(value, range);
  return wrapped(big(`ranged(${asBig(value)}, ${limits(range)}, ${isCast}, ${siteOf(scope, span)})`), range);
}

function inMode(scope: SpecScope, value: Code, { type, span }: Binary | Unary): Code {
  const range = rangeOf(type);
  return range && scope.math !== "bigint" ? narrowed(scope, value, range, span, false) : value;
}

export function unary(scope: SpecScope, node: Unary, operand: Code): Code {
  if (node.operator === "!") return truth(`(!${operand.text})`);
  if (node.operator === "~")
    return operand.form === "long" ? { ...operand, text: `(~${operand.text})` } : big(`${operand.text}.not()`);
  if (isInteger(operand)) return inMode(scope, exact("-", integer(0n), operand), node);
  return { ...operand, text: operand.form === "Real" ? `${operand.text}.negate()` : `(-${operand.text})` };
}

export function arithmetic(
  scope: SpecScope,
  node: Binary,
  operator: ArithmeticOperator,
  left: Code,
  right: Code,
): Code {
  const divides = operator === "/" || operator === "%";
  if (left.form === "Real") {
    const site = divides ? `, ${siteOf(scope, node.span)}` : "";
    return { ...left, text: `${left.text}.${METHODS[operator]}(${right.text}${site})` };
  }
  if (!isInteger(left)) return { ...left, text: `(${left.text} ${operator} ${right.text})` };
  if (!(operator in METHODS)) return shift(scope, node, left, right);
  const divisor = divides ? { ...right, text: `nonZero(${right.text}, ${siteOf(scope, node.span)})` } : right;
  const value = exact(operator, left, divisor);
  return "+-*/".includes(operator) ? inMode(scope, value, node) : value;
}

function shift(scope: SpecScope, node: Binary, value: Code, distance: Code): Code {
  const { operator } = node;
  const range = rangeOf(node.type);
  if (!range) {
    if (operator === ">>>") return notExecutable(scope, node, ">>> on a \\bigint");
    return big(`shifted(${asBig(value)}, ${operator === "<<" ? "" : "-"}${asClamped(distance)})`);
  }
  const count = distance.form === "long" ? distance.text : `${distance.text}.longValue()`;
  const checked = scope.math === "safe" ? `shiftDistance(${count}, ${range.bits}, ${siteOf(scope, node.span)})` : count;
  // An operand that unbounded arithmetic has taken outside its type keeps its high bits.
  if (operator === ">>" && (value.bits ?? Infinity) > range.bits)
    return big(`shifted(${asBig(value)}, -(${checked} & ${range.bits - 1}))`);
  return long(`((long) ((${range.name}) ${wrapped(value, range).text} ${operator} ${checked}))`, range.bits);
}

export function converted(scope: SpecScope, node: Conversion, value: Code): Code {
  const target = ofType("", node.type);
  if (target.form === "boolean" || target.form === "Object") return value;
  if (isInteger(target)) return toInteger(scope, value, node.operand.type, node);
  if (target.form === "Real") {
    const source = isInteger(value) ? asBig(value) : value.text;
    return value.form === "Real" ? value : { ...target, text: `Real.of(${source})` };
  }
  const isObject = value.form === "BigInteger" || value.form === "Real";
  return { ...target, text: isObject ? `${value.text}.${target.form}Value()` : `((${target.form}) ${value.text})` };
}

function toInteger(scope: SpecScope, value: Code, from: JavaType, { type, span }: Conversion): Code {
  const [source, range] = [rangeOf(from), rangeOf(type)];
  const isFloating = value.form === "float" || value.form === "double";
  if (isFloating && range) return long(`((long) (${range.name}) ${value.text})`, range.bits);
  const whole = isInteger(value) ? value : big(`${isFloating ? `Real.of(${value.text})` : value.text}.truncated()`);
  // Under unbounded arithmetic a value can exceed its own type, and widening keeps it.
  const widens = !range || (source && source.name !== range.name && range.min <= source.min && source.max <= range.max);
  return widens ? whole : narrowed(scope, whole, range, span, true);
}
