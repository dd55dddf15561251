import { type PrimitiveValue, primitiveValue } from "../inputs.js";
import type { Hints } from "./hints.js";
import type { Random } from "./random.js";

export type Scalar = PrimitiveValue["type"];
type Integral = Exclude<Scalar, "boolean" | "float" | "double">;

const WIDTHS: Readonly<Record<Integral, number>> = { byte: 8, short: 16, char: 16, int: 32, long: 64, bigint: 96 };
const FLOAT_EDGES = [0, -0, 1, -1, 0.5, 0.1, Number.NaN, Infinity, -Infinity, 2 ** 31, 2 ** 53, 2 ** 63, 2 ** 24];
const EXTREMES = { float: [3.4028234663852886e38, 2 ** -149], double: [Number.MAX_VALUE, Number.MIN_VALUE] };
const CHARACTERS = "abcxyzABZ019 _-+.,:;=\t\n\u0000\u00e9\u00df\u0130\uffff";
const WORDS = [
  "",
  "",
  "a",
  "b",
  "ab",
  "A",
  " ",
  "0",
  "1",
  "-1",
  "42",
  "true",
  "a b",
  "a,b",
  "2147483648",
  "\ud83d\ude00",
];
const LONGEST_ARRAY = 5000n;

export function isIntegral(type: Scalar): type is Integral {
  return type in WIDTHS;
}

export function wrapped(type: Integral, value: bigint): bigint {
  if (type === "bigint") return value;
  return type === "char" ? BigInt.asUintN(16, value) : BigInt.asIntN(WIDTHS[type], value);
}

export function floatValue(type: "float" | "double", value: number): PrimitiveValue {
  return primitiveValue(type, type === "float" ? Math.fround(value) : value);
}

/**
 * Numbers and strings for one call. Each call has its own `wildness`, from 0 to 1: a tame one has only small values
 * that are related to each other, which is what most preconditions want, and a wild one has the edges of the types.
 */
export class Scalars {
  /** The integers and lengths that the call has so far. */
  readonly seen: bigint[] = [];
  private readonly seenStrings: string[] = [];
  private readonly reach: number;

  constructor(
    private readonly random: Random,
    private readonly hints: Hints,
    readonly wildness: number,
  ) {
    this.reach = random.pick([1, 3, 3, 6, 12, 100]);
  }

  primitive(type: Scalar): PrimitiveValue {
    if (type === "boolean") return primitiveValue(type, this.random.chance(0.5));
    if (!isIntegral(type)) return floatValue(type, this.float(type));
    const isLetter = type === "char" && this.random.chance(0.6);
    const value = wrapped(
      type,
      isLetter ? BigInt(this.random.pick([...CHARACTERS]).charCodeAt(0)) : this.integer(type),
    );
    this.seen.push(value);
    return primitiveValue(type, value);
  }

  /** A value close to `value`. */
  nudged(value: PrimitiveValue): PrimitiveValue {
    const { type, text } = value;
    const { random } = this;
    if (type === "boolean") return primitiveValue(type, text !== "true");
    if (!isIntegral(type)) {
      const number = Number(text);
      return floatValue(
        type,
        random.pick([number + 1, number - 1, -number, number * 2, number / 2, Math.trunc(number)]),
      );
    }
    const n = BigInt(text);
    const step = BigInt(random.between(2, 16));
    const bit = 1n << BigInt(random.between(0, WIDTHS[type] - 1));
    return primitiveValue(
      type,
      wrapped(type, random.pick([n + 1n, n - 1n, n + 1n, n - 1n, n + step, n - step, -n, n * 2n, n / 2n, n ^ bit])),
    );
  }

  length(): number {
    const { random, hints, seen } = this;
    const usable = (values: readonly bigint[]): bigint[] =>
      values.filter((each) => each >= 0n && each <= LONGEST_ARRAY);
    const [related, constants] = [usable(seen), usable(hints.integers)];
    const products = usable(related.length > 1 ? [random.pick(related) * random.pick(related)] : []);
    const near = (values: bigint[]): number => Math.max(Number(random.pick(values)) + random.pick([0, 0, 0, 1, -1]), 0);
    const length = random.weighted(
      [6, () => random.pick([0, 1, 1, 2, 2, 3, 3, 4, 5])],
      [0.5, () => random.between(6, 20)],
      [related.length && 3, () => near(related)],
      [products.length, () => Number(products[0])],
      [constants.length && 2, () => near(constants)],
    );
    seen.push(BigInt(length));
    return length;
  }

  string(): string {
    const { random, hints, seenStrings } = this;
    const pieces = [
      ...CHARACTERS,
      ...hints.strings,
      ...hints.integers.filter((each) => each > 31n && each < 127n).map((each) => String.fromCharCode(Number(each))),
    ];
    const text = random.weighted(
      [4, () => random.pick(WORDS)],
      [hints.strings.length && 3, () => random.pick(hints.strings)],
      [seenStrings.length && 2, () => random.pick(seenStrings)],
      [1, () => String(this.integer("long"))],
      [3, () => Array.from({ length: Math.min(this.length(), 80) }, () => random.pick(pieces)).join("")],
    );
    seenStrings.push(text);
    this.seen.push(BigInt(text.length));
    return text;
  }

  private integer(type: Integral): bigint {
    const { random, hints, seen, wildness } = this;
    const near = (value: bigint): bigint => value + random.pick([0n, 0n, 1n, -1n]);
    const top = 1n << BigInt(WIDTHS[type] - 1);
    const signed = (value: bigint): bigint => (random.chance(0.25) ? -value : value);
    const below = (value: bigint): bigint => (value > 0n ? random.bits(64) % value : value);
    return random.weighted(
      [5, () => BigInt(random.between(0, this.reach))],
      [0.3 + 2 * wildness, () => BigInt(-random.between(1, this.reach))],
      [seen.length && 2, () => near(random.pick(seen))],
      [seen.length && 1, () => below(random.pick(seen))],
      [seen.length > 1 ? 0.7 : 0, () => this.combined()],
      [hints.integers.length && 1 + 3 * wildness, () => near(random.pick(hints.integers))],
      [hints.integers.length && 2 * wildness, () => signed(below(random.pick(hints.integers)))],
      [5 * wildness, () => random.pick([top - 1n, top - 1n, -top, -top, top - 2n, 1n - top, top / 2n, -1n])],
      [2 * wildness, () => signed(near(1n << BigInt(random.pick([7, 8, 15, 16, 31, 32, random.between(2, 63)]))))],
      [3 * wildness, () => signed(random.bits(random.between(4, Math.min(WIDTHS[type], 64))))],
    );
  }

  private combined(): bigint {
    const [a, b] = [this.random.pick(this.seen), this.random.pick(this.seen)];
    return this.random.pick([a + b, a - b, a * b]);
  }

  private float(type: "float" | "double"): number {
    const { random, hints, wildness } = this;
    const sign = random.chance(0.25) ? -1 : 1;
    return random.weighted(
      [3, () => Number(this.integer("int"))],
      [3, () => (sign * random.between(0, 10 * this.reach)) / 10],
      [1, () => random.fraction()],
      [hints.floats.length && 3, () => random.pick(hints.floats) * random.pick([1, 1, -1, 1 + 2 ** -20, 1 - 2 ** -20])],
      [0.3 + 6 * wildness, () => random.pick(FLOAT_EDGES)],
      [2 * wildness, () => sign * random.pick(EXTREMES[type])],
      [2 * wildness, () => sign * random.fraction() * 10 ** random.between(-30, 30)],
    );
  }
}
