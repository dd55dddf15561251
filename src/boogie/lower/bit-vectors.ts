import type { Operator, Term } from "../../ivl/language.js";
import { BOOL, equal, INT, ite, not, operation, or } from "../../ivl/terms.js";

// SMT-LIB's operations on bit-vectors, from the few that the intermediate language has.

type Binary = (left: Term, right: Term) => Term;

function widthOf({ sort }: Term): number {
  if (sort.kind !== "bits") throw new TypeError("expected a bit-vector");
  return sort.width;
}

export function bits(value: bigint, width: number): Term {
  return { kind: "literal", sort: { kind: "bits", width }, value: BigInt.asUintN(width, value) };
}

export function concatenate(high: Term, low: Term): Term {
  return operation("concatenate", { kind: "bits", width: widthOf(high) + widthOf(low) }, high, low);
}

/** Bits `low` up to, but without, `high`. */
export function extract(operand: Term, high: number, low: number): Term {
  if (high > widthOf(operand) || low >= high) throw new TypeError("no such bits");
  const shifted = low === 0 ? operand : shiftRightUnsigned(operand, bits(BigInt(low), widthOf(operand)));
  return resize(shifted, high - low);
}

function resize(operand: Term, width: number): Term {
  return width === widthOf(operand) ? operand : operation("resizeBits", { kind: "bits", width }, operand);
}

function closed(operator: Operator): Binary {
  return (left, right) => operation(operator, left.sort, left, right);
}

const shiftRightUnsigned = closed("shiftRightUnsigned");
const [plus, minus, xor] = [closed("bitAdd"), closed("bitSubtract"), closed("bitXor")];
const [quotient, remainder] = [closed("bitDivideUnsigned"), closed("bitRemainderUnsigned")];
const zeroLike = (term: Term): Term => bits(0n, widthOf(term));
const complement = (term: Term): Term => operation("bitNot", term.sort, term);
const negated = (term: Term): Term => minus(zeroLike(term), term);
const signedLess: Binary = (left, right) => operation("bitLess", BOOL, left, right);
const isNegative = (term: Term): Term => signedLess(term, zeroLike(term));
const magnitude = (term: Term): Term => ite(isNegative(term), negated(term), term);
const haveOneSign: Binary = (left, right) => equal(isNegative(left), isNegative(right));

function unsignedLess(left: Term, right: Term): Term {
  const sign = bits(1n << BigInt(widthOf(left) - 1), widthOf(left));
  return signedLess(xor(left, sign), xor(right, sign));
}

function signedQuotient(left: Term, right: Term): Term {
  const size = quotient(magnitude(left), magnitude(right));
  return ite(haveOneSign(left, right), size, negated(size));
}

function signedRemainder(left: Term, right: Term): Term {
  const size = remainder(magnitude(left), magnitude(right));
  return ite(isNegative(left), negated(size), size);
}

function signedModulus(left: Term, right: Term): Term {
  const rest = signedRemainder(left, right);
  return ite(or(equal(rest, zeroLike(left)), haveOneSign(left, right)), rest, plus(rest, right));
}

function rotatedLeft(operand: Term, by: number): Term {
  const width = widthOf(operand);
  const cut = width - (((by % width) + width) % width);
  return cut === width ? operand : concatenate(extract(operand, cut, 0), extract(operand, width, cut));
}

function comparisons(prefix: string, less: Binary): Record<string, Binary> {
  return {
    [`${prefix}lt`]: less,
    [`${prefix}gt`]: (left, right) => less(right, left),
    [`${prefix}le`]: (left, right) => not(less(right, left)),
    [`${prefix}ge`]: (left, right) => not(less(left, right)),
  };
}

export const BINARY_BIT_OPERATIONS: Readonly<Record<string, Binary>> = {
  bvadd: plus,
  bvsub: minus,
  bvmul: closed("bitMultiply"),
  bvudiv: quotient,
  bvurem: remainder,
  bvsdiv: signedQuotient,
  bvsrem: signedRemainder,
  bvsmod: signedModulus,
  bvand: closed("bitAnd"),
  bvor: closed("bitOr"),
  bvxor: xor,
  bvnand: (left, right) => complement(closed("bitAnd")(left, right)),
  bvnor: (left, right) => complement(closed("bitOr")(left, right)),
  bvxnor: (left, right) => complement(xor(left, right)),
  bvshl: closed("shiftLeft"),
  bvlshr: shiftRightUnsigned,
  bvashr: closed("shiftRight"),
  bvcomp: (left, right) => ite(equal(left, right), bits(1n, 1), bits(0n, 1)),
  concat: concatenate,
  ...comparisons("bvu", unsignedLess),
  ...comparisons("bvs", signedLess),
};

/** The numbers are the indices of a name such as `(_ extract 7 0)`. */
export const UNARY_BIT_OPERATIONS: Readonly<Record<string, (operand: Term, first: number, second: number) => Term>> = {
  bvnot: complement,
  bvneg: negated,
  extract: (operand, high, low) => extract(operand, high + 1, low),
  zero_extend: (operand, more) => (more === 0 ? operand : concatenate(bits(0n, more), operand)),
  sign_extend: (operand, more) => resize(operand, widthOf(operand) + more),
  rotate_left: rotatedLeft,
  rotate_right: (operand, by) => rotatedLeft(operand, -by),
  repeat: (operand, times) => Array<Term>(times).fill(operand).reduce(concatenate),
  int2bv: (operand, width) => operation("intToBits", { kind: "bits", width }, operand),
  bv2int: (operand) => operation("bitsToInt", INT, operand),
  bv2nat: (operand) => operation("bitsToInt", INT, operand),
};
