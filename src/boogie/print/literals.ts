import type { Sort, Term } from "../../ivl/language.js";
import { floatFormat } from "../../prove/float-bits.js";

/** The bits of the significand and of the exponent, as in `24e8`. */
function floatShape(width: number): string {
  const [exponent, significand] = floatFormat(width).split(" ");
  return `${significand}e${exponent}`;
}

export function typeText(sort: Sort, nameOf: (name: string) => string): string {
  switch (sort.kind) {
    case "bits":
      return `bv${sort.width}`;
    case "float":
      return `float${floatShape(sort.width)}`;
    case "named":
      return nameOf(sort.name);
    case "map":
      return `[${typeText(sort.key, nameOf)}]${typeText(sort.value, nameOf)}`;
    default:
      return sort.kind;
  }
}

export function literalText(value: boolean | bigint | number, sort: Sort): string {
  if (sort.kind === "float")
    return floatText(sort.width === 32 ? Math.fround(Number(value)) : Number(value), sort.width);
  if (sort.kind === "bits") return `${BigInt.asUintN(sort.width, BigInt(value))}bv${sort.width}`;
  return sort.kind === "real" ? `${value}.0` : String(value);
}

/** The quotient of a natural number and a power of ten. */
export function decimalText(operands: readonly Term[]): string | undefined {
  const [top = "", bottom = ""] = operands.map((term) => (term.kind === "literal" ? String(term.value) : ""));
  if (!/^\d+$/.test(top) || !/^10+$/.test(bottom)) return undefined;
  const digits = top.padStart(bottom.length, "0");
  return `${digits.slice(0, 1 - bottom.length)}.${digits.slice(1 - bottom.length)}`;
}

/** Hexadecimal digits, times a power of 16. */
function floatText(value: number, width: number): string {
  const shape = floatShape(width);
  if (Number.isNaN(value)) return `0NaN${shape}`;
  if (!Number.isFinite(value)) return `0${value > 0 ? "+" : "-"}oo${shape}`;
  let [digits, exponent] = [Math.abs(value), 0];
  for (; digits >= 16; exponent++) digits /= 16;
  for (; digits > 0 && digits < 1; exponent--) digits *= 16;
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return `${sign}0x${digits.toString(16).toUpperCase()}${Number.isInteger(digits) ? ".0" : ""}e${exponent}f${shape}`;
}
