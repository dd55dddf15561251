import { ancestorsOf } from "../contracts/hierarchy.js";
import type { Failure, Location } from "../report/results.js";
import type { Member } from "../show/method-view.js";
import { excerptOf, type Span } from "../source/source-file.js";
import type { Site } from "./site.js";

/** The text of what a failure finds false, as far as it lies in a clause of the member that the audience may see. */
export function visibleFalseParts(site: Site, { method, owner }: Member, { falseParts, clause }: Failure): string[] {
  const { program, methods } = site.contracts;
  const written = methods.asMemberOf(method, owner).cases.filter(({ origin }) => !origin.isImplicit);
  const ofClass = ancestorsOf(owner)
    .map(program.classSpecOf)
    .flatMap(({ invariants, constraints, initially }) => [...invariants, ...constraints, ...initially]);
  const spans = [...written, ...ofClass].filter(({ visibility }) => site.sees(visibility)).map(({ span }) => span);
  const places = falseParts?.length ? falseParts.map(({ location }) => location) : clause ? [clause] : [];
  return places.flatMap((place) => spans.flatMap((span) => within(span, place) ?? []).slice(0, 1)).map(excerptOf);
}

/** Absent unless the place is in the span, and more than the name that stands for a default case. */
function within({ file, start, end }: Span, { path, line, column, endLine, endColumn }: Location): Span | undefined {
  const from = (file.lineStarts[line - 1] ?? Infinity) + column - 1;
  const to = (file.lineStarts[endLine - 1] ?? Infinity) + endColumn - 1;
  const isInside = file.path === path && start <= from && to <= end;
  return isInside && /\s/.test(file.text.slice(start, end)) ? { file, start: from, end: to } : undefined;
}
