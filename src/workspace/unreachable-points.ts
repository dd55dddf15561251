import type { Command } from "../ivl/language.js";
import { not } from "../ivl/terms.js";
import { type Marker, markersOf, type Point, unmarked } from "../lower/core/marks.js";
import type { Lowered } from "../lower/units/start.js";
import type { ProofLimits, Prover } from "../prove/outcome.js";

/** In source order. A place that is lowered several times, as a `finally` block is, appears once. */
export function pointsIn({ marked }: Lowered): Point[] {
  const points = markersOf(marked).flatMap(({ mark }) => (mark.kind === "point" ? mark : []));
  return [...new Map(points.map((point) => [keyOf(point), point])).values()].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

function keyOf({ place, span }: Point): string {
  return `${place} ${span.start} ${span.end} ${span.file.path}`;
}

/** Those of the points that the solver proves no path to reach, in a unit whose obligations are proved. */
export async function unreachableAmong(
  points: readonly Point[],
  { program, marked }: Lowered,
  prover: Prover,
  limits: ProofLimits,
): Promise<Point[]> {
  if (points.length === 0) return [];
  const ids = new Map(points.map((point, id) => [keyOf(point), id]));
  const asQuestion = (command: Command | Marker): Command[] => {
    if (command.kind === "assert") return [{ kind: "assume", condition: command.condition }];
    if (command.kind === "check" || command.kind === "trace") return [];
    if (command.kind !== "mark") return [command];
    const id = command.mark.kind === "point" ? ids.get(keyOf(command.mark)) : undefined;
    return id === undefined ? [] : [{ kind: "check", id, condition: not(command.condition) }];
  };
  const procedure = { ...program.procedure, blocks: unmarked(marked, asQuestion) };
  const { failures, undecided } = await prover.prove({ ...program, procedure }, limits);
  const mayBeReached = new Set([...failures, ...undecided].map(({ id }) => id));
  return points.filter((_, id) => !mayBeReached.has(id));
}
