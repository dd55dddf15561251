import type { Operator, Sort, Term } from "../../ivl/language.js";
import { OPERATOR_RULES } from "../../ivl/operator-sorts.js";
import * as terms from "../../ivl/terms.js";
import { subterms } from "../../ivl/traverse.js";
import { BINARY_BIT_OPERATIONS, UNARY_BIT_OPERATIONS } from "./bit-vectors.js";

// What `{:builtin}` and `{:bvbuiltin}` may name. The name is looked up, and never reaches the solver.

const { BOOL, INT, REAL, and, div, equal, int, ite, less, lessOrEqual, mod, negate, not, operation } = terms;

type Binary = (left: Term, right: Term) => Term;

const closed =
  (operator: Operator) =>
  (...args: readonly Term[]): Term =>
    operation(operator, args[0]?.sort ?? BOOL, ...args);
const test =
  (operator: Operator) =>
  (...args: readonly Term[]): Term =>
    operation(operator, BOOL, ...args);
const zeroLike = ({ sort }: Term): Term => ({ kind: "literal", sort, value: 0n });
const toReal = (term: Term): Term => operation("intToReal", REAL, term);
const floor = (term: Term): Term => operation("floor", INT, term);

const UNARY: Readonly<Record<string, (operand: Term, first: number, second: number) => Term>> = {
  ...UNARY_BIT_OPERATIONS,
  not,
  "-": negate,
  abs: (operand) => ite(less(operand, zeroLike(operand)), negate(operand), operand),
  to_real: toReal,
  to_int: floor,
  is_int: (operand) => equal(toReal(floor(operand)), operand),
  "fp.abs": (operand) => closed("floatAbs")(operand),
  "fp.neg": (operand) => closed("floatNegate")(operand),
  "fp.isNaN": (operand) => test("isNaN")(operand),
  "fp.isInfinite": (operand) => test("isInfinite")(operand),
  "fp.isNegative": (operand) => test("isNegative")(operand),
  "fp.isPositive": (operand) => not(terms.or(test("isNegative")(operand), test("isNaN")(operand))),
  "fp.isZero": (operand) => test("floatEqual")(operand, { kind: "literal", sort: operand.sort, value: 0 }),
  "fp.to_real": (operand) => operation("floatToReal", REAL, operand),
};

const BINARY: Readonly<Record<string, Binary>> = {
  ...BINARY_BIT_OPERATIONS,
  and,
  or: terms.or,
  xor: (left, right) => not(equal(left, terms.expectSort(right, BOOL))),
  "=>": terms.implies,
  "=": equal,
  distinct: (left, right) => not(equal(left, right)),
  "+": terms.add,
  "-": terms.subtract,
  "*": terms.multiply,
  "/": (left, right) => div(terms.expectSort(left, REAL), right),
  div: (left, right) => div(terms.expectSort(left, INT), right),
  mod,
  rem: (left, right) => ite(less(right, int(0)), negate(mod(left, right)), mod(left, right)),
  "<": less,
  "<=": lessOrEqual,
  ">": (left, right) => less(right, left),
  ">=": (left, right) => lessOrEqual(right, left),
  "fp.add RNE": closed("floatAdd"),
  "fp.sub RNE": closed("floatSubtract"),
  "fp.mul RNE": closed("floatMultiply"),
  "fp.div RNE": closed("floatDivide"),
  "fp.rem": closed("floatRemainder"),
  "fp.eq": test("floatEqual"),
  "fp.lt": test("floatLess"),
  "fp.leq": test("floatLessOrEqual"),
  "fp.gt": (left, right) => test("floatLess")(right, left),
  "fp.geq": (left, right) => test("floatLessOrEqual")(right, left),
};

const ROUNDING: Readonly<Record<string, Operator>> = {
  "fp.sqrt RNE": "floatSqrt",
  "fp.roundToIntegral RTN": "floatFloor",
  "fp.roundToIntegral RTP": "floatCeiling",
};

/** By the name, and the kind of the operand. The result's sort is the declared one. */
const CONVERSIONS: Readonly<Record<string, Operator>> = {
  "to_fp RNE float": "floatToFloat",
  "to_fp RNE bits": "bitsToFloat",
  "to_fp RNE real": "realToFloat",
  "fp.to_sbv RTZ float": "floatToBits",
};

/** These apply another to each entry of their maps. `MapConst` takes the entry itself. */
const POINTWISE: Readonly<Record<string, string>> = {
  MapAdd: "+",
  MapSub: "-",
  MapMul: "*",
  MapDiv: "div",
  MapMod: "mod",
  MapAnd: "and",
  MapOr: "or",
  MapNot: "not",
  MapImp: "=>",
  MapIff: "=",
  MapEq: "=",
  MapIte: "ite",
  MapLt: "<",
  MapLe: "<=",
  MapGt: ">",
  MapGe: ">=",
};

export function pointwiseBuiltin(name: string): string | undefined {
  return entryOf(POINTWISE, name);
}

/** Absent if the name is unknown, or does not take these arguments to that sort. */
export function applyBuiltin(written: string, args: readonly Term[], result: Sort): Term | undefined {
  const words = written.split(/[\s()]+/).filter((word) => word !== "" && word !== "_");
  const isIndex = (word: string): boolean => /^\d{1,5}$/.test(word);
  try {
    const term = applied(
      words.filter((word) => !isIndex(word)).join(" "),
      words.filter(isIndex).map(Number),
      args,
      result,
    );
    const isSorted = (part: Term): boolean =>
      part.kind !== "operation" ||
      OPERATOR_RULES[part.operator](
        part.args.map(({ sort }) => sort),
        part.sort,
      );
    return term && terms.sameSort(term.sort, result) && subterms([term], new Set(args)).every(isSorted)
      ? term
      : undefined;
  } catch {
    // The constructors of terms refuse the wrong sorts.
    return undefined;
  }
}

function applied(
  name: string,
  [high = 0, low = 0]: readonly number[],
  args: readonly Term[],
  result: Sort,
): Term | undefined {
  const [first, second, third, ...more] = args;
  if (!first || more.length > 0) return undefined;
  if (third) return second && name === "ite" ? ite(first, second, third) : undefined;
  if (second) return entryOf(BINARY, name)?.(first, second);
  const operator = entryOf(ROUNDING, name) ?? entryOf(CONVERSIONS, `${name} ${first.sort.kind}`);
  if (!operator) return entryOf(UNARY, name)?.(first, high, low);
  const fits = high === 0 || ("width" in result && result.width === high + low);
  return fits ? operation(operator, result, first) : undefined;
}

function entryOf<Value>(table: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
