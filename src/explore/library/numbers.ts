import { UNBOXED } from "../../types/algebra/primitives.js";
import { convertConstant } from "../../types/constants.js";
import type { PrimitiveName } from "../../types/model/java-type.js";
import { primitive } from "../../types/model/java-type.js";
import type { NativeMethod } from "../machine/natives.js";
import { isObject, type Value } from "../machine/values.js";
import { allComputed, type Failure, type Intrinsic, type Intrinsics, raising, refusing } from "./intrinsic.js";
import { primitiveText } from "./objects.js";

// The methods of the eight boxes.

type Numeric = number | bigint;

const NUMERIC: readonly PrimitiveName[] = ["byte", "short", "int", "long", "float", "double"];

/** Every NaN has the same bits here, as for `doubleToLongBits`. */
function doubleBits(value: number): bigint {
  return Number.isNaN(value) ? 0x7ff8000000000000n : (new BigInt64Array(Float64Array.of(value).buffer)[0] ?? 0n);
}

function floatBits(value: number): number {
  return Number.isNaN(value) ? 0x7fc00000 : (new Int32Array(Float32Array.of(value).buffer)[0] ?? 0);
}

function longHash(value: bigint): number {
  return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
}

export function primitiveHash(name: string): (value: never) => number {
  if (name === "boolean") return (value: number) => (value ? 1231 : 1237);
  if (name === "double") return (value: number) => longHash(doubleBits(value));
  return name === "long" ? longHash : name === "float" ? floatBits : Number;
}

function comparison(name: PrimitiveName): (a: Numeric, b: Numeric) => number {
  if (["byte", "short", "char"].includes(name)) return (a, b) => Number(a) - Number(b);
  // NaN is above everything, and 0.0 above -0.0.
  const rank = (value: Numeric): number => (Number.isNaN(value) ? 2 : Object.is(value, -0) ? 0 : 1);
  return (a, b) => (a < b ? -1 : a > b ? 1 : Math.sign(rank(a) - rank(b)));
}

function converted(value: Numeric, to: PrimitiveName): Numeric {
  const result = convertConstant(value, primitive(to));
  return to === "long" ? BigInt(result) : Number(result);
}

function commonMethods(className: string, name: PrimitiveName): Intrinsics {
  const simpleName = className.slice("java.lang.".length);
  const [hash, compare] = [primitiveHash(name), comparison(name)];
  const text = (value: Value): string => primitiveText(name, value);
  const isIntegral = name !== "float" && name !== "double";
  const conversions = (NUMERIC.includes(name) ? NUMERIC : []).map((to) => [
    `${to}Value()`,
    (value: Numeric) => converted(isIntegral ? BigInt(value) : value, to),
  ]);
  const fresh: Intrinsic = (objects): NativeMethod => ({
    kind: "native",
    run: (machine, [, value = 0]) => machine.allocate(objects.classes.classNamed(className), [value]),
  });
  return {
    ...allComputed({
      ...Object.fromEntries(conversions),
      [`${name}Value()`]: (value: Value) => value,
      "hashCode()": hash,
      [`hashCode(${name})`]: hash,
      "toString()": text,
      [`toString(${name})`]: text,
      [`compare(${name},${name})`]: compare,
      "equals(Object)": (value: Value, other: Value) =>
        isObject(other) && other.type.name === className && Object.is(value, other.fields[0]),
      [`compareTo(${simpleName})`]: compare,
    }),
    [`valueOf(${name})`]: (objects) => objects.boxer(className),
    [`${simpleName}(${name})`]: fresh,
  };
}

function parsed(text: string | null, radix: number, bits: number): bigint | Failure {
  if (text === null) return raising("NumberFormatException", "Cannot parse null string");
  if (/[^\0-\x7f]/.test(text) || radix < 2 || radix > 36) return refusing("the parsing of an unusual number");
  const digits = [...text.replace(/^[+-]/, "")].map((digit) => Number.parseInt(digit, radix));
  const failure = raising(
    "NumberFormatException",
    `For input string: "${text}"${radix === 10 ? "" : ` under radix ${radix}`}`,
  );
  if (digits.length === 0 || digits.some(Number.isNaN)) return failure;
  const size = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n);
  const value = text.startsWith("-") ? -size : size;
  return BigInt.asIntN(bits, value) === value ? value : failure;
}

function integerMethods(name: "int" | "long", bits: number): Intrinsics {
  const binary = (value: Numeric): string => BigInt.asUintN(bits, BigInt(value)).toString(2);
  const represent = (value: bigint): Numeric => converted(value, name);
  const parse: Intrinsic = {
    kind: "native",
    run(machine, [text = null, radix = 10]) {
      const result = parsed(isObject(text) ? String(text.fields[0]) : null, Number(radix), bits);
      if (typeof result === "bigint") return represent(result);
      return result.happen(machine);
    },
  };
  const parser = name === "int" ? "parseInt" : "parseLong";
  return {
    [`${parser}(String)`]: parse,
    [`${parser}(String,int)`]: parse,
    ...allComputed({
      [`sum(${name},${name})`]: (a: Numeric, b: Numeric) => represent(BigInt(a) + BigInt(b)),
      [`max(${name},${name})`]: (a: Numeric, b: Numeric) => (a > b ? a : b),
      [`min(${name},${name})`]: (a: Numeric, b: Numeric) => (a < b ? a : b),
      [`signum(${name})`]: (value: Numeric) => Math.sign(Number(value)),
      [`bitCount(${name})`]: (value: Numeric) => binary(value).replaceAll("0", "").length,
      [`numberOfLeadingZeros(${name})`]: (value: Numeric) => (value ? bits - binary(value).length : bits),
      [`numberOfTrailingZeros(${name})`]: (value: Numeric) =>
        value ? binary(value).length - 1 - binary(value).lastIndexOf("1") : bits,
      [`toBinaryString(${name})`]: binary,
      [`toHexString(${name})`]: (value: Numeric) => BigInt.asUintN(bits, BigInt(value)).toString(16),
      [`toString(${name},int)`]: (value: Numeric, radix: number) =>
        value.toString(radix < 2 || radix > 36 ? 10 : radix),
    }),
  };
}

function floatingMethods(name: "float" | "double"): Intrinsics {
  return allComputed({
    "isNaN()": Number.isNaN,
    [`isNaN(${name})`]: Number.isNaN,
    [`isFinite(${name})`]: Number.isFinite,
    [`isInfinite(${name})`]: (value: number) => Math.abs(value) === Number.POSITIVE_INFINITY,
    [`max(${name},${name})`]: Math.max,
    [`min(${name},${name})`]: Math.min,
    [`sum(${name},${name})`]: (a: number, b: number) => converted(a + b, name),
    "doubleToLongBits(double)": doubleBits,
    "floatToIntBits(float)": floatBits,
    "longBitsToDouble(long)": (bits: bigint) => new Float64Array(BigInt64Array.of(bits).buffer)[0] ?? 0,
    "intBitsToFloat(int)": (bits: number) => new Float32Array(Int32Array.of(bits).buffer)[0] ?? 0,
  });
}

/** Beyond ASCII the answers depend on the JDK's version of Unicode. */
function characterMethods(): Intrinsics {
  const ascii = (compute: (letter: string) => number | boolean) => (code: number) =>
    code >= 0 && code < 128 ? compute(String.fromCharCode(code)) : refusing("a method of Character beyond ASCII");
  const tests = {
    isDigit: /\d/,
    isLetter: /[a-z]/i,
    isLetterOrDigit: /[a-z\d]/i,
    isUpperCase: /[A-Z]/,
    isLowerCase: /[a-z]/,
  };
  return allComputed({
    ...Object.fromEntries(
      Object.entries(tests).map(([name, test]) => [`${name}(char)`, ascii((each) => test.test(each))]),
    ),
    "isWhitespace(char)": ascii((each) => /\s/.test(each) || (each >= "\x1c" && each <= "\x1f")),
    "toUpperCase(char)": ascii((each) => each.toUpperCase().charCodeAt(0)),
    "toLowerCase(char)": ascii((each) => each.toLowerCase().charCodeAt(0)),
    "getNumericValue(char)": ascii((each) => (/[a-z\d]/i.test(each) ? Number.parseInt(each, 36) : -1)),
  });
}

function ownMethods(name: PrimitiveName): Intrinsics {
  if (name === "int" || name === "long") return integerMethods(name, name === "int" ? 32 : 64);
  if (name === "float" || name === "double") return floatingMethods(name);
  return name === "char" ? characterMethods() : {};
}

export const BOX_METHODS: Readonly<Record<string, Intrinsics>> = Object.fromEntries(
  [...UNBOXED].map(([className, name]) => [className, { ...commonMethods(className, name), ...ownMethods(name) }]),
);
