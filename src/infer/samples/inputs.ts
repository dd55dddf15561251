import { isIntegral, isPrimitive, unboxed } from "../../types/algebra/primitives.js";
import { isClass, type JavaType } from "../../types/model/java-type.js";
import { isSequence } from "./library.js";
import { Ref, UNKNOWN, type Value } from "./state.js";

/** Small values, in one of several styles, so that common preconditions are met often. The seed decides all. */
export class Inputs {
  private seed: number;
  private readonly isSorted: boolean;
  private readonly sharedLength?: number;
  private readonly least: number;
  private readonly spread: number;

  /** `hints` are the constants that the contract mentions. */
  constructor(
    seed: number,
    private readonly hints: readonly bigint[],
  ) {
    this.seed = Math.imul(seed + 1, 0x9e3779b1);
    this.isSorted = this.below(3) === 0;
    if (this.below(2) === 0) this.sharedLength = this.below(6);
    [this.least, this.spread] = [
      [0, 2],
      [0, 5],
      [1, 12],
      [-4, 12],
      [-20, 50],
    ][this.below(5)] as [number, number];
  }

  private below(limit: number): number {
    this.seed = (this.seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.seed ^ (this.seed >>> 15), this.seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  value(declared: JavaType, mayBeNull = false, isElement = false): Value {
    const type = unboxed(declared) ?? declared;
    if (mayBeNull && this.below(3) === 0) return null;
    if (isPrimitive(type, "boolean")) return this.below(2) === 0;
    if (isPrimitive(type, "char")) return this.hint(32n, 127n) ?? BigInt(97 + this.below(3));
    const small = isElement || this.below(2) === 0 ? this.least + this.below(this.spread) : this.below(6);
    if (isIntegral(type)) return this.hint(-100n, 100n) ?? BigInt(small);
    if (type.kind === "primitive") return small / 2;
    const length = this.sharedLength ?? this.below(6);
    const several = (element: JavaType): Value[] => {
      const items = Array.from({ length: element.kind === "array" ? Math.min(length, 3) : length }, () =>
        this.value(element, false, true),
      );
      return this.isSorted
        ? items.sort((a, b) => (typeof a === "bigint" && typeof b === "bigint" ? Number(a - b) : 0))
        : items;
    };
    if (type.kind === "array") return new Ref(type, several(type.element));
    if (isClass(type, "java.lang.String"))
      return String.fromCharCode(...several({ kind: "primitive", name: "char" }).map(Number));
    if (type.kind === "class" && isSequence({ type })) return new Ref(type, type.args[0] ? several(type.args[0]) : []);
    if (type.kind === "class" && type.symbol.kind === "enum") throw UNKNOWN;
    return new Ref(type, [], true);
  }

  private hint(least: bigint, most: bigint): bigint | undefined {
    const fitting = this.hints.filter((each) => least <= each && each <= most);
    return fitting.length > 0 && this.below(5) === 0 ? fitting[this.below(fitting.length)] : undefined;
  }
}
