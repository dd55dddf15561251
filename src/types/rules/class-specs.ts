import { isStatic } from "../algebra/members.js";
import type { ClassClause, ClassSpec } from "../model/specifications.js";
import type { ClassSymbol } from "../model/symbols.js";
import { storeRefExpressions, walk } from "../model/walk.js";
import type { RuleContext } from "./rule-context.js";
import { checkNoEffects } from "./specification-purity.js";
import { checkOneState } from "./state-references.js";
import { Audience } from "./visibility.js";

export function checkClassSpec(cx: RuleContext, owner: ClassSymbol): void {
  const spec = cx.program.classSpecOf(owner);
  for (const clause of spec.invariants) {
    checkClause(cx, clause, "an invariant");
    checkExposure(cx, clause);
  }
  for (const clause of spec.constraints) checkClause(cx, clause, undefined);
  for (const clause of spec.initially) checkClause(cx, clause, undefined);
  for (const clause of spec.represents) {
    // One with no modifier may name private fields, as it does in most programs.
    const visibility = clause.visibility === "package" ? "private" : clause.visibility;
    checkClause(cx, { ...clause, visibility }, "a represents clause");
  }
  // An axiom has no audience: it is given to the prover.
  for (const clause of spec.axioms) checkClause(cx, { ...clause, visibility: "private" }, "an axiom");
  checkModelFields(cx, spec);
}

/** `oneState` names a clause that is about a single state. */
function checkClause(cx: RuleContext, { expression, visibility, owner }: ClassClause, oneState?: string): void {
  checkNoEffects(cx, expression);
  new Audience(cx, visibility, owner).checkNames(expression);
  if (oneState) checkOneState(cx, expression, oneState);
}

/** Code that can write a field should be able to see the invariants that depend on it. */
function checkExposure(cx: RuleContext, { expression, visibility, owner }: ClassClause): void {
  if (visibility !== "private") return;
  walk(expression, (node) => {
    if (node.kind !== "field" || node.field.owner !== owner) return;
    const { name, modifiers, visibility: access } = node.field;
    if (access === "private" || modifiers.has("final") || modifiers.has("model")) return;
    cx.warn(node.span, `code that cannot see this private invariant can write the ${access} field ${name}`);
  });
}

function checkModelFields(cx: RuleContext, { represents, memberships, maps }: ClassSpec): void {
  for (const [index, { span, field, suchThat }] of represents.entries()) {
    if (!field.modifiers.has("model"))
      cx.error(span, `${field.name} is not a model field, so it cannot be represented`);
    const isRepeated = represents.slice(0, index).some((other) => other.field === field && !other.suchThat);
    if (isRepeated && !suchThat) cx.error(span, `${field.name} already has a represents clause in this class`);
  }
  for (const { span, group } of [...memberships, ...maps]) {
    if (!group.modifiers.has("model")) cx.error(span, `${group.name} is not a model field, so it is not a datagroup`);
  }
  for (const { span, field, group } of memberships) {
    if (isStatic(group) && !isStatic(field)) {
      cx.error(span, `instance field ${field.name} cannot be in the static datagroup ${group.name}`);
    }
  }
  for (const { location } of maps) for (const part of storeRefExpressions(location)) checkNoEffects(cx, part);
}
