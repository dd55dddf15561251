import { allComputed, type Intrinsics, refusing } from "./intrinsic.js";

// Only what the JDK defines exactly. The last digit of `sin` or `log` depends on the machine.

type Functions = Parameters<typeof allComputed>[0];

function forEachType(types: readonly string[], functions: (type: string) => Functions): Functions {
  return Object.assign({}, ...types.map(functions));
}

function rounded(value: number, bits: bigint): bigint {
  const limit = 1n << (bits - 1n);
  if (Number.isNaN(value)) return 0n;
  if (value >= Number(limit)) return limit - 1n;
  return value <= -Number(limit) ? -limit : BigInt(Math.round(value));
}

function nearestEven(value: number): number {
  const up = Math.round(value);
  const even = up - value === 0.5 && up % 2 !== 0 ? up - 1 : up;
  return even === 0 ? Math.sign(value) * 0 : even;
}

/** The JDK promises an exact power only of integers, and only if a double can hold it. */
function power(base: number, exponent: number): number | undefined {
  if (exponent === 0) return 1;
  if (exponent === 1) return base;
  if (!Number.isInteger(base) || !Number.isInteger(exponent) || Math.abs(exponent) > 1023) return undefined;
  if (base === 0) return base ** exponent;
  const exact = BigInt(base) ** BigInt(Math.abs(exponent));
  const value = Number(exact);
  if (!Number.isFinite(value) || BigInt(value) !== exact) return undefined;
  if (exponent > 0) return value;
  const size = exact < 0n ? -exact : exact;
  return (size & (size - 1n)) === 0n ? 1 / value : undefined;
}

/** `%.2f`. Unlike `toFixed`, the JDK rounds the shortest decimal that stands for the value, half up. */
export function decimalText(value: number, places: number): string {
  const [mantissa = "", exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const shift = BigInt(Number(exponent) + 1 - digits.length + places);
  const scaled = shift >= 0n ? BigInt(digits) * 10n ** shift : (BigInt(digits) / 10n ** (-shift - 1n) + 5n) / 10n;
  const text = String(scaled).padStart(places + 1, "0");
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return places === 0 ? sign + text : `${sign}${text.slice(0, -places)}.${text.slice(-places)}`;
}

export const MATH: Intrinsics = allComputed({
  ...forEachType(["int", "float", "double"], (type) => ({
    [`max(${type},${type})`]: Math.max,
    [`min(${type},${type})`]: Math.min,
  })),
  ...forEachType(["float", "double"], (type) => ({ [`abs(${type})`]: Math.abs, [`signum(${type})`]: Math.sign })),
  "abs(int)": (value: number) => Math.abs(value) | 0,
  "abs(long)": (value: bigint) => BigInt.asIntN(64, value < 0n ? -value : value),
  "max(long,long)": (a: bigint, b: bigint) => (a > b ? a : b),
  "min(long,long)": (a: bigint, b: bigint) => (a < b ? a : b),
  "sqrt(double)": Math.sqrt,
  "floor(double)": Math.floor,
  "ceil(double)": Math.ceil,
  "rint(double)": nearestEven,
  "round(double)": (value: number) => rounded(value, 64n),
  "round(float)": (value: number) => Number(rounded(value, 32n)),
  "pow(double,double)": (base: number, exponent: number) =>
    power(base, exponent) ?? refusing("java.lang.Math.pow(double,double) where the result is not exact"),
});
