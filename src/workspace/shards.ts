import type { Shard } from "../report/results.js";

/** Deals the units out in turn, in the order of their keys, which no path and no order of files may change. The share keeps its order. */
export function shareBy<Unit>(units: readonly Unit[], { index, count }: Shard, keyOf: (unit: Unit) => string): Unit[] {
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count)
    throw new RangeError(`a shard's index must be a whole number from 1 to its count, not ${index} of ${count}`);
  const ranked = units
    .map((unit) => ({ unit, key: keyOf(unit) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  const share = new Set(ranked.filter((_, rank) => rank % count === index - 1).map(({ unit }) => unit));
  return units.filter((unit) => share.has(unit));
}
