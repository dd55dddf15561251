import type { ClassClause } from "../model/specifications.js";
import type { ClassSymbol } from "../model/symbols.js";
import { checkDatagroups } from "./datagroups.js";
import { checkExposure } from "./invariant-visibility.js";
import type { RuleContext } from "./rule-context.js";
import { checkNoEffects } from "./specification-purity.js";
import { checkNoOld, checkOneState } from "./state-references.js";
import { Audience } from "./visibility.js";

export function checkClassSpec(cx: RuleContext, owner: ClassSymbol): void {
  const spec = cx.program.classSpecOf(owner);
  for (const clause of spec.invariants) {
    checkClause(cx, clause, "an invariant");
    checkExposure(cx, clause);
  }
  for (const clause of spec.constraints) checkClause(cx, clause);
  for (const clause of spec.initially) {
    checkClause(cx, clause);
    checkNoOld(cx, clause.expression, "an initially clause, since the object did not exist before");
    if (clause.isStatic)
      cx.error(clause.span, "initially is about new objects, so it cannot be static; use a static invariant");
  }
  for (const clause of spec.represents) {
    // One with no modifier may name private fields, as it does in most programs.
    const visibility = clause.visibility === "package" ? "private" : clause.visibility;
    checkClause(cx, { ...clause, visibility }, "a represents clause");
    new Audience(cx, visibility, owner).checkMember(clause.span, clause.field);
  }
  // An axiom has no audience: it is given to the prover.
  for (const clause of spec.axioms) checkClause(cx, { ...clause, visibility: "private" }, "an axiom");
  checkDatagroups(cx, owner, spec);
}

/** `oneState` names a clause that is about a single state. */
function checkClause(cx: RuleContext, { expression, visibility, owner }: ClassClause, oneState?: string): void {
  checkNoEffects(cx, expression);
  new Audience(cx, visibility, owner).checkNames(expression);
  if (oneState) checkOneState(cx, expression, oneState);
}
