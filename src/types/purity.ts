import type { CheckedProgram } from "./model/program.js";
import type { MethodSymbol } from "./model/symbols.js";

/** Whether `method` is declared pure, or overrides a method that is. */
export function isPure(program: CheckedProgram, method: MethodSymbol): boolean {
  return method.modifiers.has("pure") || program.overriddenBy(method).some((each) => each.modifiers.has("pure"));
}
