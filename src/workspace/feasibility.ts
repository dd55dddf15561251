import type { Place, Point } from "../lower/core/marks.js";
import type { Unit } from "../lower/units/units.js";
import type { Failure, MethodResult } from "../report/results.js";
import type { FeasibilityPoint } from "./feasibility-points.js";
import { locationOf } from "./locations.js";
import { pointsIn, unreachableAmong } from "./unreachable-points.js";
import type { Verifier } from "./verifier.js";
import { lowerAsProved } from "./verifier.js";

const WORK_SECONDS = 1;

/** The option that selects each place, and OpenJML's words for it. */
const CHECKED: Partial<Record<Place, readonly [FeasibilityPoint, string]>> = {
  precondition: ["precondition", "at the end of the preconditions"],
  assert: ["assert", "before explicit assert statement"],
  assume: ["assume", "after explicit assume statement"],
  reachable: ["reachable", "at reachable statement"],
  return: ["return", "at return statement"],
  throw: ["throw", "at throw statement"],
  ifTrue: ["if", "at then branch"],
  ifFalse: ["if", "at else branch"],
  switch: ["switch", "after case condition"],
  catch: ["catch", "at beginning of catch block"],
  finally: ["finally", "at beginning of finally block"],
  spec: ["spec", "at end of refining statement block"],
  call: ["call", "after call"],
  halt: ["halt", "at halt statement"],
  loopCondition: ["loopcondition", "at beginning of loop body"],
  loopBody: ["loopbody", "at end of loop body"],
  loopExit: ["loopexit", "at loop exit branch (false condition)"],
  continue: ["loopcontinue", "at loop continue statement"],
  break: ["loopbreak", "at break statement"],
  exit: ["exit", "at program exit"],
};

/** Fails a verified unit at each selected point that the solver proves unreachable. */
export async function checkFeasibility(
  verifier: Verifier,
  unit: Unit,
  result: MethodResult,
  selected: ReadonlySet<FeasibilityPoint>,
): Promise<MethodResult> {
  if (result.verdict !== "verified" || selected.size === 0) return result;
  try {
    const failures = await infeasibilities(verifier, unit, selected);
    return failures.length === 0 ? result : { ...result, verdict: "failed", failures };
  } catch (problem) {
    const message = problem instanceof Error ? problem.message : String(problem);
    return { ...result, verdict: "undecided", undecided: [{ cause: "internal", message, location: result.location }] };
  }
}

async function infeasibilities(
  verifier: Verifier,
  unit: Unit,
  selected: ReadonlySet<FeasibilityPoint>,
): Promise<Failure[]> {
  const lowered = lowerAsProved(verifier, unit);
  const points = pointsIn(lowered).filter(({ place }) => CHECKED[place] && selected.has(CHECKED[place][0]));
  const limits = { ...verifier.limits, workSeconds: WORK_SECONDS };
  const unreachable = await unreachableAmong(points, lowered, verifier.prover, limits);
  // Every other point follows from this one.
  const entry = unreachable.find(({ place }) => place === "precondition");
  return (entry ? [entry] : unreachable).map(failureAt);
}

function failureAt({ place, span }: Point): Failure {
  const where = CHECKED[place]?.[1];
  const claim =
    place === "precondition"
      ? { kind: "InfeasiblePrecondition", message: "The preconditions and invariants contradict each other." }
      : { kind: "Infeasible", message: `There is no feasible path to program point ${where}.`, detail: where };
  return { ...claim, location: locationOf(span), inputs: [], inputsConfirmed: true, notes: [] };
}
