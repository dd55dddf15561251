import type { CheckedProgram } from "../types/model/program.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import { contains } from "../types/model/walk.js";
import { assignedLocals } from "./trees.js";

/**
 * Whether callers copy the body of this `inline` method, as they would a model program. A copy cannot assign to a
 * parameter, and would hide the code under a statement's specification, so such a method is known by its contract.
 */
export function isExpanded(program: CheckedProgram, method: MethodSymbol): boolean {
  const isInline = method.kind === "method" && method.modifiers.has("inline") && !method.modifiers.has("extract");
  const body = isInline ? program.bodyOf(method) : undefined;
  if (!body || contains(body, ({ kind }) => kind === "specification")) return false;
  const assigned = assignedLocals([body]);
  return program.specOf(method).modelPrograms.length === 0 && !method.parameters.some((each) => assigned.has(each));
}
