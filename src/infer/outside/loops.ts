import type { Contracts } from "../../contracts/contracts.js";
import type { Unit } from "../../lower/units/units.js";
import { loopsOf, subjectOf } from "../loop-view.js";
import type { NamedLoop } from "./candidates.js";
import { hornClauses } from "./horn.js";
import { loopNames } from "./state.js";

export { readCandidates } from "./candidates.js";

export function namedLoops(contracts: Contracts, unit: Unit): NamedLoop[] {
  const loops = loopsOf(subjectOf(contracts, unit));
  const names = loopNames(
    `${(unit.method?.owner ?? unit.owner).qualifiedName}.${unit.method?.name ?? "static"}`,
    loops,
  );
  return loops.map((loop, i) => ({ loop, name: names[i] ?? "" }));
}

/** Absent if the unit has no loop. */
export function hornScript(contracts: Contracts, unit: Unit): string | undefined {
  const named = namedLoops(contracts, unit);
  const [first] = named;
  return (
    first &&
    hornClauses(
      first.loop.subject,
      named.map(({ loop }) => loop),
      named.map(({ name }) => name),
    )
  );
}
