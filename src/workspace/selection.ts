import type { Unit } from "../lower/units/units.js";
import type { Skipped } from "../report/results.js";
import type { Span } from "../source/source-file.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type { VerifyOptions } from "./options.js";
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

/**
 * A pattern is a simple name, a qualified name or a signature, in which `*` stands for any text and the package may be
 * left out. It may also be a regular expression for the whole signature.
 */
function matchesAny({ name, className, signature }: Identity, patterns: readonly string[]): boolean {
  const names = [`${className}.${name}`, signature, signature.replace(/(?<=[(,])[\w$.]*\./g, "")];
  return patterns.some((written) => {
    const pattern = written.replace(/\s/g, "");
    const glob = pattern.replace(/[^\w*]/g, (sign) => (sign > "~" ? sign : `\\${sign}`)).replace(/\*+/g, ".*");
    const ending = new RegExp(`(?:^|\\.)${glob}$`);
    return names.some((each) => ending.test(each)) || matchesWholly(pattern, signature);
  });
}

function matchesWholly(expression: string, text: string): boolean {
  try {
    return new RegExp(`^(?:${expression})$`).test(text);
  } catch {
    // Many a name or signature is no regular expression.
    return false;
  }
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
