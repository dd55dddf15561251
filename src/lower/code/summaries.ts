import { assignedLocals, declaredLocals, nodesOf } from "../../contracts/trees.js";
import { canCompleteNormally } from "../../types/checking/completion.js";
import type { SpecStatement, Statement } from "../../types/model/statements.js";
import { boundsWrites, framesOf } from "../rules/frames.js";
import { assumeFramesKept, performEffect } from "../rules/havoc.js";
import { type EnteredCase, normalPromise } from "../spec/case-terms.js";
import type { CodeScope } from "./code-scope.js";
import { markExit } from "./points.js";
import { havocLocals, refine } from "./spec-statements.js";
import { splitInto } from "./splits.js";

// A `refining` statement divides the proof: what follows it knows only the specification, and the body is proved apart.

/**
 * With no frame the summary would forget everything. Nor can it tell what a constructor has set or let escape, and
 * the code of events, lambdas and model programs answers to contracts other than its method's.
 */
export function isSummarised(scope: CodeScope, body: Statement, cases: readonly EnteredCase[]): boolean {
  const { method, contracts, heap } = scope.lowering;
  if (!method || heap.unfinished || scope.event || scope.isInEvent || scope.isInLambda) return false;
  if (contracts.methods.of(method).modelPrograms.length > 0 || !boundsWrites(cases)) return false;
  return canCompleteNormally(body) && !declaresForLater(body, contracts.program.bodyOf(method));
}

/** The specification cannot name a local that the statement declares, so a summary would say nothing of it. */
function declaresForLater(body: Statement, whole: Statement | undefined): boolean {
  const declared = declaredLocals([body]);
  const usesIn = (root: Statement): number =>
    nodesOf([root]).filter((node) => node.kind === "local" && declared.has(node.symbol)).length;
  return declared.size > 0 && whole !== undefined && usesIn(whole) > usesIn(body);
}

/** A jump or an exception that leaves the body goes on from the body's own state. */
export function summarise(scope: CodeScope, node: SpecStatement, body: Statement, cases: readonly EnteredCase[]): void {
  const { lowering } = scope;
  const { code, heap } = lowering;
  const take = splitInto(scope, 2, true);
  const proveBody = (): void => {
    take?.(1);
    refine(scope, node, body, cases);
    markExit(lowering);
    code.stop();
  };
  const useSummary = (): void => {
    take?.(0);
    const effect = { frames: framesOf(cases), span: node.span, isBounded: true, isVouchedFor: false };
    const before = heap.snapshot();
    performEffect(lowering, { ...effect, receiver: scope.self }, []);
    // The body's own writes have been checked against the enclosing frames.
    assumeFramesKept(lowering, scope.frames, before);
    havocLocals(scope, new Set([...assignedLocals([body]), ...declaredLocals([body])]));
    for (const each of cases)
      code.assume(normalPromise({ ...each, scope: { ...each.scope, isChecked: false } }, heap.current));
  };
  // The body comes first, since it may declare locals that outlive it.
  code.choose(proveBody, useSummary);
}
