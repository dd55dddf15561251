import { isCutOff } from "../lower/code/unrolling.js";
import type { Unit } from "../lower/units/units.js";
import type { MethodResult, Problem } from "../report/results.js";
import { contradictionWarnings } from "./contradictions.js";
import { checkFeasibility } from "./feasibility.js";
import { pointsOf } from "./feasibility-points.js";
import { mayInfer, provedWithInference } from "./inference.js";
import type { VerifyOptions } from "./options.js";
import { composite, type Subproof, subproofsOf } from "./subproofs.js";
import { identityOf } from "./unit-identity.js";
import type { Verifier } from "./verifier.js";
import { verifyUnit } from "./verify-unit.js";

export interface Judgement {
  readonly result: MethodResult;
  readonly warnings: readonly Problem[];
}

/** Proves a unit, whole or split by split, and then asks whether the proof was empty. */
export async function judgeUnit(usual: Verifier, unit: Unit, options: VerifyOptions): Promise<Judgement> {
  const { feasibility, split } = options;
  // Any other point lies in the body, which must then be proved.
  const skipsBodies = feasibility?.length === 1 && feasibility[0] === "preconditionOnly";
  const asWritten = skipsBodies ? { ...usual, options: { ...usual.options, skipsBodies } } : usual;
  const subproofs = split === false ? [] : subproofsOrNone(asWritten, unit);
  const prove = async (verifier: Verifier, isProved = false): Promise<MethodResult> => {
    const parts = subproofs.map(async ({ label, choices }) => {
      const isWanted = !split || split.some((wanted) => label.startsWith(wanted));
      const own = { ...verifier, split: label, options: { ...verifier.options, choices } };
      return { label, result: isWanted ? await verifyUnit(own, unit) : undefined };
    });
    return parts.length > 0
      ? composite(identityOf(unit), await Promise.all(parts))
      : verifyUnit(verifier, unit, isProved);
  };
  const { verifier, result: whole } = mayInfer(asWritten, unit, options)
    ? await provedWithInference(asWritten, unit, subproofs.length > 0, prove)
    : { verifier: asWritten, result: await prove(asWritten) };
  // A point that one subproof cannot reach may well lie in another.
  const feasible = await checkFeasibility(verifier, unit, whole, pointsOf(feasibility ?? []));
  const result = withBound(feasible, verifier.options.unroll);
  return { result, warnings: feasibility ? [] : await contradictionWarnings(verifier, unit, result) };
}

function subproofsOrNone(verifier: Verifier, unit: Unit): Subproof[] {
  try {
    return subproofsOf(verifier, unit);
  } catch {
    // The proof of the whole meets the same obstacle, and reports it.
    return [];
  }
}

/** A unit is bounded if all that is left open is whether an unrolled loop can run on. */
function withBound(result: MethodResult, unroll: number | undefined): MethodResult {
  const isBounded = result.verdict === "undecided" && result.undecided.every(({ message }) => isCutOff(message));
  return isBounded ? { ...result, boundedBy: unroll } : result;
}
