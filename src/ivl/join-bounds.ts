import type { Term, Variable } from "./language.js";
import { add, between, int, intValue, TRUE } from "./terms.js";

/** `base + low <= value <= base + high`, where no base means zero. */
interface Bounds {
  readonly base: Variable | undefined;
  readonly low: bigint;
  readonly high: bigint;
}

/**
 * Tracks how far each int version can be from an earlier one. Told that at each join, a solver bounds a counter
 * after n branches in n steps; otherwise it tries all 2^n paths.
 */
export class JoinBounds {
  readonly #versions = new Map<string, Bounds>();

  define(version: Variable, value: Term): void {
    this.#record(version, this.#boundsOf(value));
  }

  /** A fact about a version that equals one of the incoming values. */
  join(version: Variable, incoming: readonly Term[]): Term {
    const bounds = incoming.map((value) => this.#boundsOf(value)).reduce(hull);
    this.#record(version, bounds);
    if (!bounds) return TRUE;
    const base = bounds.base ?? int(0);
    return between(add(base, int(bounds.low)), version, add(base, int(bounds.high)));
  }

  #record(version: Variable, bounds: Bounds | undefined): void {
    if (bounds) this.#versions.set(version.name, bounds);
  }

  #boundsOf(term: Term): Bounds | undefined {
    if (term.sort.kind !== "int") return undefined;
    if (term.kind === "variable") return this.#versions.get(term.name) ?? { base: term, low: 0n, high: 0n };
    const value = intValue(term);
    if (value !== undefined) return { base: undefined, low: value, high: value };
    if (term.kind !== "operation" || (term.operator !== "add" && term.operator !== "subtract")) return undefined;
    const [left, right] = term.args;
    const amount = right && intValue(right);
    if (!left || amount === undefined) return undefined;
    const bounds = this.#boundsOf(left);
    const step = term.operator === "add" ? amount : -amount;
    return bounds && { base: bounds.base, low: bounds.low + step, high: bounds.high + step };
  }
}

function hull(a: Bounds | undefined, b: Bounds | undefined): Bounds | undefined {
  if (!a || !b || a.base?.name !== b.base?.name) return undefined;
  const [lower, higher] = [a.low < b.low ? a : b, a.high > b.high ? a : b];
  return { base: a.base, low: lower.low, high: higher.high };
}
