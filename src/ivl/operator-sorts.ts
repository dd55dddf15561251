import type { Operator, Sort } from "./language.js";
import { BOOL, sameSort } from "./terms.js";

/** Whether an operator may take arguments of these sorts and give this result. */
type Rule = (args: readonly Sort[], result: Sort) => boolean;

function are(args: readonly Sort[], ...expected: readonly (Sort | undefined)[]): boolean {
  return args.length === expected.length && expected.every((sort, i) => sort && sameSort(sort, args[i] ?? sort));
}

function closed(arity: number, ...kinds: readonly Sort["kind"][]): Rule {
  return (args, result) => kinds.includes(result.kind) && are(args, ...Array<Sort>(arity).fill(result));
}

function test(arity: number, ...kinds: readonly Sort["kind"][]): Rule {
  return (args, result) => result.kind === "bool" && closed(arity, ...kinds)(args, args[0] ?? BOOL);
}

function conversion(from: Sort["kind"], to: Sort["kind"]): Rule {
  return (args, result) => args.length === 1 && args[0]?.kind === from && result.kind === to;
}

const junction: Rule = (args, result) => args.length > 0 && closed(args.length, "bool")(args, result);
const arithmetic = closed(2, "int", "real");
const bitwise = closed(2, "bits");
const floating = closed(2, "float");

export const OPERATOR_RULES: Readonly<Record<Operator, Rule>> = {
  not: closed(1, "bool"),
  and: junction,
  or: junction,
  implies: closed(2, "bool"),
  equal: (args, result) => result.kind === "bool" && are(args, args[0], args[0]),
  ite: (args, result) => are(args, BOOL, result, result),
  add: arithmetic,
  subtract: arithmetic,
  multiply: arithmetic,
  negate: closed(1, "int", "real"),
  div: arithmetic,
  mod: closed(2, "int"),
  less: test(2, "int", "real"),
  lessOrEqual: test(2, "int", "real"),
  select: ([map, ...rest], result) => map?.kind === "map" && are([...rest, result], map.key, map.value),
  store: (args, result) => result.kind === "map" && are(args, result, result.key, result.value),
  constantMap: (args, result) => result.kind === "map" && are(args, result.value),
  intToReal: conversion("int", "real"),
  floor: conversion("real", "int"),
  intToBits: conversion("int", "bits"),
  bitsToInt: conversion("bits", "int"),
  bitAnd: bitwise,
  bitOr: bitwise,
  bitXor: bitwise,
  bitNot: closed(1, "bits"),
  bitAdd: bitwise,
  bitSubtract: bitwise,
  bitMultiply: bitwise,
  bitDivideUnsigned: bitwise,
  bitRemainderUnsigned: bitwise,
  concatenate: ([high, low, other], result) =>
    high?.kind === "bits" &&
    low?.kind === "bits" &&
    !other &&
    sameSort(result, { ...high, width: high.width + low.width }),
  shiftLeft: bitwise,
  shiftRight: bitwise,
  shiftRightUnsigned: bitwise,
  bitLess: test(2, "bits"),
  resizeBits: conversion("bits", "bits"),
  floatAdd: floating,
  floatSubtract: floating,
  floatMultiply: floating,
  floatDivide: floating,
  floatRemainder: floating,
  floatNegate: closed(1, "float"),
  floatAbs: closed(1, "float"),
  floatSqrt: closed(1, "float"),
  floatFloor: closed(1, "float"),
  floatCeiling: closed(1, "float"),
  floatEqual: test(2, "float"),
  floatLess: test(2, "float"),
  floatLessOrEqual: test(2, "float"),
  isNaN: test(1, "float"),
  isInfinite: test(1, "float"),
  isNegative: test(1, "float"),
  floatToFloat: conversion("float", "float"),
  floatToBits: conversion("float", "bits"),
  bitsToFloat: conversion("bits", "float"),
  floatToReal: conversion("float", "real"),
  realToFloat: conversion("real", "float"),
};

export function isOperator(name: string): name is Operator {
  return Object.hasOwn(OPERATOR_RULES, name);
}
