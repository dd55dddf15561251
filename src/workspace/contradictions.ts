import { ancestorsOf } from "../contracts/hierarchy.js";
import type { Place, Point } from "../lower/core/marks.js";
import type { Unit } from "../lower/units/units.js";
import type { MethodResult, Problem } from "../report/results.js";
import { warning } from "../source/diagnostic.js";
import { QUICK } from "./limits.js";
import { problemOf } from "./locations.js";
import { pointsIn, unreachableAmong } from "./unreachable-points.js";
import type { Verifier } from "./verifier.js";
import { lowerAsProved } from "./verifier.js";

const ASSUMING: readonly Place[] = ["assume", "assumeFalse"];

/** Warns of the preconditions and assumptions that leave a verified unit nothing to prove. */
export async function contradictionWarnings(verifier: Verifier, unit: Unit, result: MethodResult): Promise<Problem[]> {
  if (result.verdict !== "verified") return [];
  const isConstrained = hasEntryFacts(verifier, unit, result);
  if (!isConstrained && !result.assumptions.some(({ kind }) => kind === "assume")) return [];
  return findContradictions(verifier, unit, isConstrained).then(
    (points) => points.map((point) => warningAt(point, result)),
    (problem: unknown): Problem[] => {
      const message = `could not check that the proof of ${result.name} is not empty: ${problem instanceof Error ? problem.message : problem}`;
      return [{ severity: "warning", message, location: result.location, related: [] }];
    },
  );
}

async function findContradictions(verifier: Verifier, unit: Unit, isConstrained: boolean): Promise<Point[]> {
  const lowered = lowerAsProved(verifier, unit);
  const all = pointsIn(lowered);
  const unreachable = (test: (point: Point) => boolean): Promise<Point[]> =>
    unreachableAmong(all.filter(test), lowered, verifier.prover, { ...verifier.limits, ...QUICK });
  const places: readonly Place[] = isConstrained ? ["precondition", "case", ...ASSUMING] : ASSUMING;
  const found = await unreachable(({ place }) => places.includes(place));
  const entry = found.find(({ place }) => place === "precondition");
  if (entry) return [entry];
  // An assumption in dead code is not what makes that code dead.
  const dead = await unreachable((point) => point.place === "beforeAssume" && isAmong(point, found));
  return found.filter((point) => !isAmong(point, dead));
}

function isAmong({ span }: Point, points: readonly Point[]): boolean {
  return points.some((other) => other.span.file === span.file && other.span.start === span.start);
}

/** Whether the user's text says anything of the state in which the unit starts. */
function hasEntryFacts({ contracts }: Verifier, { owner, method }: Unit, { assumptions }: MethodResult): boolean {
  if (!method) return false;
  const parameterClasses = method.parameters.flatMap(({ type }) => (type.kind === "class" ? type.symbol : []));
  const classes = [owner, ...parameterClasses].filter((each) => each.fromSource).flatMap(ancestorsOf);
  return (
    contracts.methods.asMemberOf(method, owner).cases.some(({ prelude }) => prelude.length > 0) ||
    assumptions.some(({ kind }) => kind === "axiom") ||
    classes.some(
      (each) => each.fromSource && each.kind !== "event" && contracts.program.classSpecOf(each).invariants.length > 0,
    )
  );
}

function warningAt({ place, span }: Point, { name }: MethodResult): Problem {
  const message =
    place === "precondition"
      ? `no call can meet the preconditions, invariants and axioms of ${name} together, so its proof is empty`
      : place === "case"
        ? `no call of ${name} can meet this case's precondition, so the case promises nothing`
        : "this assumption is false wherever it is reached, so nothing after it is proved";
  return problemOf(warning(span, message));
}
