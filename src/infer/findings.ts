import type { Contracts } from "../contracts/contracts.js";
import type { Unit } from "../lower/units/units.js";
import type { InferredLoop, MethodResult } from "../report/results.js";
import { locationOf } from "../workspace/locations.js";
import type { Inference } from "./infer.js";
import { textOf } from "./text.js";

const MOST_NOTED = 6;

export function loopsFound(
  contracts: Contracts,
  unit: Unit,
  { loops, found }: Pick<Inference, "loops" | "found">,
): InferredLoop[] {
  return loops.flatMap((loop) => {
    const texts = (isVariant: boolean): string[] =>
      found
        .filter((each) => each.loop === loop && each.isVariant === isVariant)
        .map((each) => textOf(contracts, unit, each));
    const [invariants, [variant]] = [texts(false), texts(true)];
    return invariants.length > 0 || variant
      ? { location: locationOf(loop.node.span), invariants, ...(variant && { variant }) }
      : [];
  });
}

/** The failures stay as they are without inference. The first that a loop can bear on says what was found. */
export function withFindings(result: MethodResult, loops: readonly InferredLoop[]): MethodResult {
  if (loops.length === 0 || result.verdict === "verified") return result;
  const notes = loops
    .filter(({ invariants }) => invariants.length > 0)
    .map(({ location, invariants }) => {
      const shown =
        invariants.length > MOST_NOTED
          ? [...invariants.slice(0, MOST_NOTED / 2), ...invariants.slice(-MOST_NOTED / 2)]
          : invariants;
      const more = invariants.length - shown.length;
      const list = `${shown.map((each) => `\`${each}\``).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
      return `Inference found ${list} for the loop at line ${location.line}, but that does not prove the whole method.`;
    });
  const first = Math.min(...loops.map(({ location }) => location.line));
  const noted = result.failures.find(
    ({ location, kind }) => location.line >= first || /Postcondition|Invariant/.test(kind),
  );
  const failures = result.failures.map((each) =>
    each === noted ? { ...each, notes: [...each.notes, ...notes] } : each,
  );
  return { ...result, failures, inferred: loops };
}
