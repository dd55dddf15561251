import type { Diagnostic } from "../../source/diagnostic.js";
import type { CheckedProgram } from "../model/program.js";
import type { ClassSymbol } from "../model/symbols.js";
import { checkExceptions } from "./checked-exceptions.js";
import { checkClassSpec } from "./class-specs.js";
import { checkAssignments } from "./definite-assignment.js";
import { checkEvent, checkEventUses } from "./events.js";
import { checkSwitches } from "./exhaustiveness.js";
import { checkGhostArrays } from "./ghost-arrays.js";
import { checkMethodSpec } from "./method-specs.js";
import { checkOwnership } from "./ownership/check-ownership.js";
import { checkReachability } from "./reachability.js";
import { RuleContext, type RuleOptions } from "./rule-context.js";
import { checkAnnotationsInCode, checkPureBody, checkStatelessBody } from "./specification-purity.js";

/**
 * The static rules that need the whole checked tree: Java's rules of flow, and JML's and Ptolemy's rules about what
 * a specification may say. It may be run on a program with type errors, and adds nothing that follows from them.
 */
export function checkRules(program: CheckedProgram, options: RuleOptions = {}): Diagnostic[] {
  const cx = new RuleContext(program, options);
  for (const owner of program.classes) {
    if (owner.kind === "event") checkEvent(cx, program.eventOf(owner));
    else checkClass(cx, owner);
  }
  checkGhostArrays(cx);
  checkOwnership(cx);
  const files = [...new Set(cx.diagnostics.map(({ span }) => span.file))];
  return cx.diagnostics.sort(
    ({ span: a }, { span: b }) => files.indexOf(a.file) - files.indexOf(b.file) || a.start - b.start,
  );
}

function checkClass(cx: RuleContext, owner: ClassSymbol): void {
  checkReachability(cx, owner);
  checkAssignments(cx, owner);
  checkExceptions(cx, owner);
  checkSwitches(cx, owner);
  checkClassSpec(cx, owner);
  checkAnnotationsInCode(cx, owner);
  checkEventUses(cx, owner);
  for (const method of owner.methods) {
    checkMethodSpec(cx, method);
    checkPureBody(cx, method);
    checkStatelessBody(cx, method);
  }
}
