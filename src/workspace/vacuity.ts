import { spanOf } from "../contracts/method-contracts.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { lowerPromises } from "../lower/units/promises.js";
import type { Unit } from "../lower/units/units.js";
import type { Problem } from "../report/results.js";
import { warning } from "../source/diagnostic.js";
import { problemOf } from "./locations.js";
import type { Verifier } from "./verify-unit.js";

// A contradiction shows at once or not at all, and a warning is not worth a long search.
const WORK_SECONDS = 1;

/** Warns of each postcondition of an event that the solver can show nothing to meet. */
export async function vacuityWarnings(verifier: Verifier, units: readonly Unit[]): Promise<Problem[]> {
  const events = units.filter((unit) => unit.kind === "event");
  return (await Promise.all(events.map((unit) => warningsFor(verifier, unit)))).flat();
}

async function warningsFor({ contracts, options, prover, limits }: Verifier, { owner }: Unit): Promise<Problem[]> {
  try {
    const { program, obligations } = lowerPromises(contracts, options, owner);
    if (obligations.length === 0) return [];
    const { failures, undecided } = await prover.prove(program, { ...limits, workSeconds: WORK_SECONDS });
    const open = new Set([...failures, ...undecided].map(({ id }) => id));
    const unmet = obligations.filter((_, id) => !open.has(id)).sort((a, b) => a.span.start - b.span.start);
    return unmet.map(({ span, message }) => problemOf(warning(span, message)));
  } catch (problem) {
    // The event's own verdict names the construct.
    if (problem instanceof Unsupported) return [];
    const reason = problem instanceof Error ? problem.message : String(problem);
    return [problemOf(warning(spanOf(owner), `could not check that ${owner.name}'s promises can be met: ${reason}`))];
  }
}
