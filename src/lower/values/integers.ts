import type { Term } from "../../ivl/language.js";
import {
  add,
  and,
  between,
  div,
  equal,
  int,
  intValue,
  ite,
  lessOrEqual,
  mod,
  multiply,
  negate,
  not,
  subtract,
} from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { Site } from "../core/scope.js";
import { type IntegerType, inRange } from "./sorts.js";

/** The value's low bits, read as the type. */
export function wrap(value: Term, type: IntegerType): Term {
  const wrapped = add(mod(subtract(value, int(type.min)), int(1n << BigInt(type.width))), int(type.min));
  return ite(inRange(value, type), value, wrapped);
}

/** A sum or difference of two values of the type is off by at most one period, which spares the solver a remainder. */
function wrapOnce(value: Term, type: IntegerType): Term {
  const period = int(1n << BigInt(type.width));
  return ite(
    lessOrEqual(int(type.min), value),
    ite(lessOrEqual(value, int(type.max)), value, subtract(value, period)),
    add(value, period),
  );
}

function quotient(left: Term, right: Term): Term {
  const [a, b] = [intValue(left), intValue(right)];
  if (a !== undefined && b) return int(a / b);
  return ite(lessOrEqual(int(0), left), div(left, right), negate(div(negate(left), right)));
}

function remainder(left: Term, right: Term): Term {
  const [a, b] = [intValue(left), intValue(right)];
  if (a !== undefined && b) return int(a % b);
  return ite(lessOrEqual(int(0), left), mod(left, right), negate(mod(negate(left), right)));
}

function overflow(span: Span, type: IntegerType, detail: string, side = "overflow") {
  return {
    kind: "ArithmeticOperationRange",
    span,
    detail,
    message: `The result may ${side} the range of ${type.name}.`,
  };
}

/** `type` is absent for `\bigint`. */
export function integerArithmetic(
  site: Site,
  operator: "+" | "-" | "*" | "/" | "%",
  [left, right]: readonly [Term, Term],
  type: IntegerType | undefined,
  span: Span,
): Term {
  if (operator === "/" || operator === "%") site.require("DivideByZero", not(equal(right, int(0))), span);
  const exact = { "+": add, "-": subtract, "*": multiply, "/": quotient, "%": remainder }[operator](left, right);
  if (!type || site.math === "bigint" || operator === "%") return exact;
  const isChecked = site.math === "safe";
  if (operator === "/") {
    const overflows = and(equal(left, int(type.min)), equal(right, int(-1)));
    const fits = isChecked && site.flag(overflow(span, type, `overflow in ${type.name} divide`), not(overflows));
    return fits ? exact : ite(overflows, left, exact);
  }
  if (operator === "*") {
    const fits = isChecked && site.flag(overflow(span, type, `${type.name} multiply overflow`), inRange(exact, type));
    return fits ? exact : wrap(exact, type);
  }
  if (!isChecked) return wrapOnce(exact, type);
  const name = `${type.name} ${operator === "+" ? "sum" : "difference"}`;
  // Adding or subtracting a constant can leave the range on one side only.
  const step = intValue(right) === undefined ? undefined : (intValue(right) ?? 0n) * (operator === "+" ? 1n : -1n);
  const below =
    (step !== undefined && step <= 0n) ||
    site.flag(overflow(span, type, `overflow in ${name}`), lessOrEqual(exact, int(type.max)));
  const above =
    (step !== undefined && step >= 0n) ||
    site.flag(overflow(span, type, `underflow in ${name}`, "underflow"), lessOrEqual(int(type.min), exact));
  return below && above ? exact : wrapOnce(exact, type);
}

export function integerNegation(site: Site, value: Term, type: IntegerType | undefined, span: Span): Term {
  if (!type || site.math === "bigint") return negate(value);
  const isSmallest = equal(value, int(type.min));
  const fits = site.math === "safe" && site.flag(overflow(span, type, `${type.name} negation`), not(isSmallest));
  return fits ? negate(value) : ite(isSmallest, value, negate(value));
}

export function narrow(site: Site, value: Term, from: IntegerType | undefined, to: IntegerType, span: Span): Term {
  // Under unbounded arithmetic a value can exceed its own type, and widening keeps it.
  if (from && to.min <= from.min && from.max <= to.max) return value;
  const message = `The value may not fit in ${to.name}.`;
  const fits =
    site.math === "safe" &&
    site.flag({ kind: "ArithmeticCastRange", span, message }, between(int(to.min), value, int(to.max)));
  return fits ? value : wrap(value, to);
}
