import type { CheckedProgram } from "./model/program.js";
import type { Clause, StoreRef } from "./model/specifications.js";
import type { MethodSymbol } from "./model/symbols.js";

/** Whether `method` is declared pure, or overrides a method that is. */
export function isPure(program: CheckedProgram, method: MethodSymbol): boolean {
  return method.modifiers.has("pure") || program.overriddenBy(method).some((each) => each.modifiers.has("pure"));
}

/** A method that is not declared pure will do too, if every case of its specification has an empty frame. */
export function isUsableInSpecifications(program: CheckedProgram, method: MethodSymbol): boolean {
  return isPure(program, method) || writesOnly(program, method, () => false);
}

/** Whether no case describes `method`, its own or inherited. */
export function isUnspecified(program: CheckedProgram, method: MethodSymbol): boolean {
  return [method, ...program.overriddenBy(method)].every((each) => program.specOf(each).cases.length === 0);
}

/** Whether `method` has cases, its own or inherited, and each has a frame of only `allowed` locations. */
export function writesOnly(
  program: CheckedProgram,
  method: MethodSymbol,
  allowed: (location: StoreRef) => boolean,
): boolean {
  const isBounded = (clauses: readonly Clause[]): boolean =>
    clauses.some((clause) => {
      if (clause.kind === "nested") return clause.cases.every(isBounded);
      return clause.kind === "assignable" && clause.locations.every(allowed);
    });
  const specs = [method, ...program.overriddenBy(method)].map((each) => program.specOf(each));
  const cases = specs.flatMap((spec) => spec.cases);
  if (cases.length === 0 || specs.some((spec) => spec.modelPrograms.length > 0)) return false;
  return cases.every((each) => isBounded(each.clauses));
}
