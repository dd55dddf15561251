import type { Term } from "../../ivl/language.js";
import {
  add,
  and,
  bool,
  div,
  equal,
  int,
  less,
  lessOrEqual,
  multiply,
  negate,
  not,
  operation,
  or,
  REAL,
  subtract,
} from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { ArithmeticOperator, Binary, ComparisonOperator, Unary } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { Constant } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import type { Site } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { bitLogic, complement, shift } from "./bits.js";
import { floatArithmetic, floatTest, floatToFloat, floatToInteger, integerToFloat, truncateReal } from "./floats.js";
import { sameObject } from "./identity.js";
import { integerArithmetic, integerNegation, narrow } from "./integers.js";
import { DOUBLE, defaultValue, floatLiteral, integerType, NULL, REF, sortOf } from "./sorts.js";

export function constantValue(lowering: Lowering, value: Constant | null, type: JavaType): Term {
  if (value === null) return NULL;
  if (typeof value === "string") return lowering.strings.literal(value);
  if (typeof value === "boolean") return bool(value);
  const sort = sortOf(type);
  if (sort.kind === "float") return floatLiteral(Number(value), sort);
  if (typeof value === "number") return operation("floatToReal", REAL, floatLiteral(value, DOUBLE));
  return sort.kind === "real" ? operation("intToReal", REAL, int(value)) : int(value);
}

export function unary(site: Site, node: Unary, operand: Term): Term {
  if (node.operator === "!") return not(operand);
  if (node.operator === "~") return complement(operand);
  if (operand.sort.kind === "int") return integerNegation(site, operand, integerType(node.type), node.span);
  return operand.sort.kind === "real" ? negate(operand) : operation("floatNegate", operand.sort, operand);
}

export function binary(site: Site, node: Binary, left: Term, right: Term): Term {
  switch (node.operator) {
    case "==":
    case "!=": {
      const same = left.sort === REF ? sameObject(site.lowering, node, left, right) : compare(site, "==", left, right);
      return node.operator === "==" ? same : not(same);
    }
    case "<":
    case "<=":
    case ">":
    case ">=":
    case "<:":
      return compare(site, node.operator, left, right);
    default:
      return arithmetic(site, node.operator, [left, right], node);
  }
}

function compare(site: Site, operator: ComparisonOperator, left: Term, right: Term): Term {
  const isFloat = left.sort.kind === "float";
  switch (operator) {
    case "==":
      return isFloat ? floatTest("floatEqual", left, right) : equal(left, right);
    case "!=":
      return not(compare(site, "==", left, right));
    case "<":
      return isFloat ? floatTest("floatLess", left, right) : less(left, right);
    case "<=":
      return isFloat ? floatTest("floatLessOrEqual", left, right) : lessOrEqual(left, right);
    case ">":
      return compare(site, "<", right, left);
    case ">=":
      return compare(site, "<=", right, left);
    case "<:":
      if (left.sort.kind !== "int") throw new Unsupported("<: on Class objects");
      return site.lowering.types.isDynamicSubtype(left, right);
  }
}

function arithmetic(site: Site, operator: ArithmeticOperator, operands: readonly [Term, Term], node: Binary): Term {
  const [left, right] = operands;
  const type = integerType(node.type);
  switch (operator) {
    case "&":
    case "|":
    case "^":
      if (left.sort.kind !== "bool") return bitLogic(site, operator, operands, type, node.span);
      return operator === "^" ? not(equal(left, right)) : { "&": and, "|": or }[operator](left, right);
    case "<<":
    case ">>":
    case ">>>":
      return shift(site, operator, operands, type, node.span);
    default:
      if (left.sort.kind === "float") return floatArithmetic(operator, left, right);
      if (left.sort.kind === "int") return integerArithmetic(site, operator, operands, type, node.span);
      if (operator === "/" || operator === "%")
        site.require("DivideByZero", not(equal(right, defaultValue(REAL))), node.span);
      if (operator !== "%") return { "+": add, "-": subtract, "*": multiply, "/": div }[operator](left, right);
      return subtract(left, multiply(operation("intToReal", REAL, truncateReal(div(left, right))), right));
  }
}

export function convertPrimitive(site: Site, value: Term, from: JavaType, to: JavaType, span: Span): Term {
  const sort = sortOf(to);
  const bounded = integerType(to);
  if (sort.kind === "bool") return value;
  if (value.sort.kind === "int") {
    if (sort.kind === "float") return integerToFloat(site, value, integerType(from), sort);
    if (sort.kind === "real") return operation("intToReal", REAL, value);
    // Only a written cast goes from a type to itself, and it brings an unbounded value back into range.
    const isUnbounded = site.math === "bigint" && integerType(from)?.name === bounded?.name;
    return bounded ? narrow(site, value, isUnbounded ? undefined : integerType(from), bounded, span) : value;
  }
  if (value.sort.kind === "float") {
    if (sort.kind === "float") return floatToFloat(value, sort);
    if (bounded) return floatToInteger(value, bounded);
  }
  const real = value.sort.kind === "real" ? value : operation("floatToReal", REAL, value);
  if (sort.kind === "real") return real;
  if (sort.kind === "float") return operation("realToFloat", sort, real);
  return bounded ? narrow(site, truncateReal(real), undefined, bounded, span) : truncateReal(real);
}
