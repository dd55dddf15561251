import type { Span } from "../../source/source-file.js";
import type { Expression } from "../model.js";
import { BOOL, INT, REAL, theoryType, WIDEST } from "../types.js";
import type { Cursor } from "./cursor.js";

const ROUNDING_MODES = new Set([
  ...["RNE", "RNA", "RTP", "RTN", "RTZ"],
  ...["roundNearestTiesToEven", "roundNearestTiesToAway"],
  ...["roundTowardPositive", "roundTowardNegative", "roundTowardZero"],
]);

/** A real is kept as a fraction, whose digits this bounds. */
const LARGEST_EXPONENT = 10_000;

export function parseLiteral(cursor: Cursor): Expression | undefined {
  const { kind, text } = cursor.peek();
  const isBoolean = kind === "symbol" && (text === "true" || text === "false");
  const isMode = kind === "name" && cursor.isCurrent && ROUNDING_MODES.has(text);
  if (!isBoolean && !isMode && !["integer", "bits", "real", "float", "string"].includes(kind)) return undefined;
  if (!isBoolean && kind !== "integer") cursor.onlyCurrent("literals but integers, 'true', 'false' and 'null'");
  const span = cursor.here();
  cursor.next();
  if (isBoolean) return { kind: "boolean", value: text === "true", type: BOOL, span };
  if (kind === "integer") return { kind: "integer", value: BigInt(text), type: INT, span };
  if (kind === "bits") return bitsLiteral(cursor, text, span);
  if (kind === "real") return realLiteral(cursor, text, span);
  if (kind === "float") return floatLiteral(cursor, text, span);
  return { kind: "theoryLiteral", text, type: theoryType(isMode ? "rmode" : "string"), span };
}

function bitsLiteral(cursor: Cursor, text: string, span: Span): Expression {
  const [digits = "", bits] = text.split("bv");
  const width = Number(bits);
  if (width > WIDEST) cursor.fail(`a bit-vector can have at most ${WIDEST} bits`, span);
  return { kind: "integer", value: BigInt.asUintN(width, BigInt(digits)), type: { kind: "bits", width }, span };
}

function realLiteral(cursor: Cursor, text: string, span: Span): Expression {
  const [mantissa = "", exponent = "0"] = text.split("e");
  if (Math.abs(Number(exponent)) > LARGEST_EXPONENT)
    cursor.fail(`an exponent can be at most ${LARGEST_EXPONENT}`, span);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const scale = Number(exponent) - fraction.length;
  const numerator = BigInt(whole + fraction) * 10n ** BigInt(Math.max(scale, 0));
  return { kind: "real", numerator, denominator: 10n ** BigInt(Math.max(-scale, 0)), type: REAL, span };
}

/** `-0x1.8e2f24e8` is -1.5 × 16², with 24 bits of significand and 8 of exponent. */
function floatLiteral(cursor: Cursor, text: string, span: Span): Expression {
  const [, number = "", significandBits, exponentBits] = /^(.*[fNno])(\d+)e(\d+)$/.exec(text) ?? [];
  const type = { kind: "float", significand: Number(significandBits), exponent: Number(exponentBits) } as const;
  const literal = (value: number): Expression => ({ kind: "float", value, type, span });
  if (type.significand < 2 || type.exponent < 2) cursor.note(span, "each part of a float needs at least 2 bits");
  const [, sign, whole, fraction = "", power] = /^(-?)0x(\w+)\.(\w+)e(-?\d+)f$/.exec(number) ?? [];
  if (whole === undefined) return literal(number === "0+oo" ? Infinity : number === "0-oo" ? -Infinity : NaN);
  const bits = BigInt(`0x${whole}${fraction}`).toString(2);
  const odd = bits.slice(0, bits.lastIndexOf("1") + 1);
  if (odd === "") return literal(sign ? -0 : 0);
  // The powers of two that the lowest and the highest set bit stand for.
  const lowest = 4 * (Number(power) - fraction.length) + bits.length - odd.length;
  const highest = lowest + odd.length - 1;
  const bias = 2 ** (type.exponent - 1) - 1;
  if (highest > bias || lowest <= Math.max(highest, 1 - bias) - type.significand) {
    cursor.note(span, `a float${type.significand}e${type.exponent} cannot hold this number exactly`);
  }
  return literal((sign ? -1 : 1) * Number(BigInt(`0b${odd}`)) * 2 ** lowest);
}
