import type { Failure, Location } from "../report/results.js";
import type { Place, Violation } from "../trials/outcome.js";

// Which of a unit's failures a violation on the JVM stands for.

/** The kinds of one family differ only in how a check is worded, or in which side makes it. */
const FAMILIES: readonly RegExp[] = [
  /^(Invariant(Exception)?Exit|StaticInit|NullField|NullElement)$/,
  /^Undefined(CalledMethod)?Precondition$/,
  /^(ChooseNotDefined|UndefinedChoose)$/,
  /^PossiblyNull(DeReference|Value|Unbox)$/,
  /^UndefinedNull(DeReference|Value|Unbox)$/,
  /^PossiblyNull(Assignment|Initialization)$/,
];

/** A check of these may stand at the method's header, whichever statement leaves the method. */
const AT_EXIT = /Postcondition|ExceptionList|Exit$|Constraint|Initially|StaticInit|NullReturn|NullField|NullElement/;

/** The failures that it fits best. There are several only where it does not tell them apart. */
export function failuresShownBy(violation: Violation, failures: readonly Failure[], header: Location): Failure[] {
  const scores = failures.map((failure) => likeness(violation, failure, header));
  const best = Math.max(1, ...scores);
  return failures.filter((_, i) => scores[i] === best);
}

/** Zero for a violation of something else. */
function likeness({ kind, place, clause }: Violation, failure: Failure, header: Location): number {
  const isKin = FAMILIES.some((family) => family.test(kind) && family.test(failure.kind));
  if (kind !== failure.kind && !isKin) return 0;
  const atClause = closeness(clause, failure.clause);
  // A precondition is a disjunction of cases, and no one clause stands for it.
  if (clause && failure.clause && atClause === 0 && !/Precondition|Assignable/.test(kind)) return 0;
  const atPlace = Math.max(closeness(place, failure.location), clause ? 0 : closeness(place, failure.clause));
  const isAtExit = AT_EXIT.test(failure.kind) && closeness(place, header) > 0;
  if (atPlace === 0 && !isAtExit) return 0;
  return 1 + 2 * (atPlace + atClause) + Number(kind === failure.kind);
}

/** Zero on another line. Among the nested expressions that hold the place, the innermost is the closest. */
export function closeness(place: Place | undefined, location: Location | undefined): number {
  if (!place || place.path !== location?.path || place.line < location.line || place.line > location.endLine) return 0;
  const { line, column = 0 } = place;
  const isInside =
    (line > location.line || column >= location.column) && (line < location.endLine || column < location.endColumn);
  if (!isInside) return 1;
  return 2 + (location.line === location.endLine ? 1 / (location.endColumn - location.column) : 0);
}
