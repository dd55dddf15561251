import { outermost } from "../contracts/hierarchy.js";
import type { Unit } from "../lower/units/units.js";
import type { Shard } from "../report/results.js";
import { identityOf } from "./unit-identity.js";

/** Deals the units out in turn, in an order that no path and no order of files changes. The share keeps its order. */
export function shareOf(units: readonly Unit[], { index, count }: Shard): Unit[] {
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count)
    throw new RangeError(`a shard's index must be a whole number from 1 to its count, not ${index} of ${count}`);
  const ranked = units
    .map((unit) => ({ unit, key: keyOf(unit) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  const share = new Set(ranked.filter((_, rank) => rank % count === index - 1).map(({ unit }) => unit));
  return units.filter((unit) => share.has(unit));
}

/** Local classes may share a name, and a method that handles two events is two units. */
function keyOf(unit: Unit): string {
  const event = unit.kind === "handler" ? unit.event.qualifiedName : "";
  const place = String(unit.owner.span?.start ?? 0).padStart(12, "0");
  return [outermost(unit.owner).qualifiedName, identityOf(unit).signature, place, event].join(" ");
}
