export type NumberValue =
  | { readonly type: "int" | "long" | "bigint"; readonly value: bigint }
  | { readonly type: "float" | "double"; readonly value: number };

export interface Problem {
  readonly problem: string;
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(l?)$/;
const DECIMAL_FLOAT = /^(?=\.?\d)(?!\d+$)(\d*)\.?(\d*)(?:e([+-]?\d+))?([fd]?)$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)([fd]?)$/;

const FORMATS = {
  float: { precision: 24, minExponent: -149 },
  double: { precision: 53, minExponent: -1074 },
} as const;

export function isDecimalInteger(text: string): boolean {
  return /^(0|[1-9][\d_]*)[lL]?$/.test(text);
}

/** `isNegated` is for decimal integers only. In a specification they take as wide a type as they need. */
export function numberValue(written: string, isNegated: boolean, inSpec: boolean): NumberValue | Problem {
  const lower = written.toLowerCase();
  const misplaced = lower.startsWith("0x") ? /[^\da-f_]_|_(?![\da-f_])|p.*_[fd]/ : /[^\d_]_|_(?![\d_])/;
  if (misplaced.test(lower)) return { problem: "illegal underscore" };
  const text = lower.replaceAll("_", "");
  const integer = INTEGER.exec(text);
  if (integer) return integerValue(integer[1] ?? "", integer[2] ? "long" : "int", isNegated, inSpec);
  const hex = HEX_FLOAT.exec(text);
  const parts = hex ?? DECIMAL_FLOAT.exec(text);
  return parts ? floatValue(parts, hex !== null) : { problem: `malformed number: ${written}` };
}

function integerValue(
  digits: string,
  type: "int" | "long",
  isNegated: boolean,
  inSpec: boolean,
): NumberValue | Problem {
  const bits = type === "int" ? 32 : 64;
  const tooLarge = { problem: "integer number too large" };
  if (digits.length > 1 && digits.startsWith("0")) {
    const pattern = BigInt(digits.replace(/^0(?=\d)/, "0o"));
    return pattern === BigInt.asUintN(bits, pattern) ? { type, value: BigInt.asIntN(bits, pattern) } : tooLarge;
  }
  const value = isNegated ? -BigInt(digits) : BigInt(digits);
  if (value === BigInt.asIntN(bits, value)) return { type, value };
  if (!inSpec) return tooLarge;
  return { type: value === BigInt.asIntN(64, value) ? "long" : "bigint", value };
}

function floatValue(parts: RegExpExecArray, isHex: boolean): NumberValue | Problem {
  const [, whole = "", fraction = "", exponent = "0", suffix] = parts;
  const type = suffix === "f" ? "float" : "double";
  const digits = BigInt((isHex ? "0x" : "") + whole + fraction);
  if (digits === 0n) return { type, value: 0 };
  // Beyond this bound the result is out of range whatever the digits are.
  const bound = 1100 + 4 * (whole.length + fraction.length);
  const power = Math.max(-bound, Math.min(bound, Number(exponent))) - fraction.length * (isHex ? 4 : 1);
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.abs(power));
  const rounded = power < 0 ? nearest(digits, scale, type) : nearest(digits * scale, 1n, type);
  const value = type === "float" ? Math.fround(rounded) : rounded;
  if (value === 0) return { problem: "floating-point number too small" };
  return Number.isFinite(value) ? { type, value } : { problem: "floating-point number too large" };
}

/** Rounds a positive fraction once, ties to even. Going through a double would round a float twice. */
function nearest(numerator: bigint, denominator: bigint, type: keyof typeof FORMATS): number {
  const { precision, minExponent } = FORMATS[type];
  const magnitude = numerator.toString(2).length - denominator.toString(2).length;
  for (let exponent = Math.max(magnitude - precision, minExponent); ; exponent++) {
    const top = exponent < 0 ? numerator << BigInt(-exponent) : numerator;
    const bottom = exponent > 0 ? denominator << BigInt(exponent) : denominator;
    const quotient = top / bottom;
    if (quotient >> BigInt(precision) > 0n) continue;
    const twiceRest = 2n * (top % bottom);
    const roundsUp = twiceRest > bottom || (twiceRest === bottom && quotient % 2n === 1n);
    return Number(roundsUp ? quotient + 1n : quotient) * 2 ** exponent;
  }
}
