import { spanOf } from "../contracts/method-contracts.js";
import type { Obligation } from "../lower/core/obligations.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { abstractJoinsOf, lowerJoin } from "../lower/units/joins.js";
import { lowerPromises } from "../lower/units/promises.js";
import type { Lowered } from "../lower/units/start.js";
import type { Unit } from "../lower/units/units.js";
import type { Problem } from "../report/results.js";
import { warning } from "../source/diagnostic.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { problemOf } from "./locations.js";
import type { Verifier } from "./verifier.js";

// A contradiction shows at once or not at all, and a warning is not worth a long search.
const WORK_SECONDS = 1;

/** Warns of each postcondition, of an event or an abstract method, that the solver can show nothing to meet. */
export async function vacuityWarnings(verifier: Verifier, units: readonly Unit[]): Promise<Problem[]> {
  const { contracts, options } = verifier;
  const events = units
    .filter((unit) => unit.kind === "event")
    .map(({ owner }) => warningsFor(verifier, owner, () => lowerPromises(contracts, options, owner)));
  const joins = abstractJoinsOf(contracts).map((method) =>
    warningsFor(verifier, method, () => lowerJoin(contracts, options, method)),
  );
  return (await Promise.all([...events, ...joins])).flat();
}

async function warningsFor(
  { prover, limits }: Verifier,
  subject: ClassSymbol | MethodSymbol,
  lower: () => Lowered,
): Promise<Problem[]> {
  try {
    const { program, obligations } = lower();
    if (obligations.length === 0) return [];
    const { failures, undecided } = await prover.prove(program, { ...limits, workSeconds: WORK_SECONDS });
    const open = new Set([...failures, ...undecided].map(({ id }) => id));
    const proved: Obligation[] = obligations
      .filter((_, id) => !open.has(id))
      .sort((a, b) => a.span.start - b.span.start);
    // Cases that never apply together cannot conflict.
    if (proved.some(({ kind }) => kind === "Disjoint")) return [];
    return proved
      .filter(({ kind }) => kind === "Unsatisfiable")
      .map(({ span, message }) => problemOf(warning(span, message)));
  } catch (problem) {
    // The verdict of whatever uses the contract names the construct.
    if (problem instanceof Unsupported) return [];
    const reason = problem instanceof Error ? problem.message : String(problem);
    return [
      problemOf(warning(spanOf(subject), `could not check that ${subject.name}'s promises can be met: ${reason}`)),
    ];
  }
}
