import { Unsupported } from "../lower/core/unsupported.js";
import type { Assumption, Failure, Location, MethodResult, Undecided } from "../report/results.js";
import { locationOf } from "./locations.js";

export type Findings = Pick<MethodResult, "failures" | "undecided" | "assumptions" | "inferred">;

export function verdictOf({ failures, undecided }: Findings): MethodResult["verdict"] {
  return failures.length > 0 ? "failed" : undecided.length > 0 ? "undecided" : "verified";
}

/** What is known of a unit whose lowering or proof threw. */
export function stoppedBy(thrown: unknown, location: Location): Findings {
  const isTooDeep = thrown instanceof RangeError && thrown.message.includes("call stack");
  const problem = isTooDeep ? new Unsupported("nesting this deep") : thrown;
  const stopped: Undecided =
    problem instanceof Unsupported
      ? {
          cause: "unsupported",
          message: `${problem.construct} is not supported yet`,
          location: problem.span ? locationOf(problem.span) : location,
        }
      : { cause: "internal", message: problem instanceof Error ? problem.message : String(problem), location };
  if (process.env.ALMAGEST_DEBUG) console.error(thrown);
  return { failures: [], undecided: [stopped], assumptions: [] };
}

export function distinctAssumptions(assumptions: readonly Assumption[]): Assumption[] {
  return distinct(assumptions, (each) => each);
}

export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(JSON.stringify(keyOf(item))).size);
}

export function byPlace(
  { location: a }: Pick<Failure, "location">,
  { location: b }: Pick<Failure, "location">,
): number {
  return a.line - b.line || a.column - b.column;
}
