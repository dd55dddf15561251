import type { Unit } from "../lower/units/units.js";
import type { Skipped } from "../report/results.js";
import type { Span } from "../source/source-file.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type { VerifyOptions } from "./options.js";
import { matchesAny } from "./patterns.js";
import { type Identity, identityOf, isSkipped, methodIdentity } from "./unit-identity.js";

/** Why a unit is not to be verified. Absent if it is. */
export function reasonToSkip(
  program: CheckedProgram,
  unit: Unit,
  { methods, exclude }: VerifyOptions,
): Skipped["reason"] | undefined {
  if (methods && !matchesAny(identityOf(unit), methods)) return "method";
  if (exclude && [identityOf(unit), ...methodsAround(program, unit.owner)].some((each) => matchesAny(each, exclude)))
    return "exclude";
  return isSkipped(unit) ? "skipesc" : undefined;
}

/** The methods whose bodies hold the declaration of `symbol`. */
function methodsAround(program: CheckedProgram, { enclosing, span }: ClassSymbol): Identity[] {
  if (!enclosing || !span) return [];
  const holds = (body: Span | undefined): boolean =>
    body?.file === span.file && body.start <= span.start && span.end <= body.end;
  return [
    ...enclosing.methods
      .filter((method) => holds(program.bodyOf(method)?.span))
      .map((method) => methodIdentity(enclosing, method)),
    ...methodsAround(program, enclosing),
  ];
}
