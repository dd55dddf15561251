import { canBeOverridden } from "../algebra/members.js";
import { memberText } from "../declarations/access.js";
import { isWeaker } from "../declarations/modifiers.js";
import type { Expression } from "../model/expressions.js";
import type { Clause, FrameClause, MethodSpec, ModelProgram, SpecCase, StoreRef } from "../model/specifications.js";
import type { MethodSymbol } from "../model/symbols.js";
import { clauseExpressions, type TreeNode, walk } from "../model/walk.js";
import { isPure } from "../purity.js";
import { walkCode } from "./code.js";
import { pivotOf } from "./datagroups.js";
import { checkHelper } from "./invariant-visibility.js";
import type { RuleContext } from "./rule-context.js";
import { checkAnnotationsIn, checkNoEffects } from "./specification-purity.js";
import { checkOneState } from "./state-references.js";
import { Audience, weakerOf } from "./visibility.js";

export function checkMethodSpec(cx: RuleContext, method: MethodSymbol): void {
  const spec = cx.program.specOf(method);
  checkAlso(cx, method, spec);
  checkInheritedNullness(cx, method);
  checkInline(cx, method);
  checkHiddenCases(cx, method, spec);
  if (method.span) checkHelper(cx, method, method.span);
  for (const each of spec.cases) checkCase(cx, method, each);
  for (const each of spec.modelPrograms) checkModelProgram(cx, method, each);
  const extracted = method.modifiers.has("extract") && cx.program.bodyOf(method);
  if (extracted) new Audience(cx, method.visibility, method.owner).checkNames(extracted, refiningBodies(extracted));
}

function checkAlso(cx: RuleContext, method: MethodSymbol, spec: MethodSpec): void {
  const first = spec.cases[0] ?? spec.modelPrograms[0];
  if (!first) return;
  const [overridden] = cx.program.overriddenBy(method);
  if (overridden && !spec.startsWithAlso) {
    const reason = `${method.name} overrides ${memberText(overridden)} in ${overridden.owner.name}`;
    cx.warn(first.span, `${reason} and inherits its specification, so this one should begin with 'also'`, {
      kind: "addAlso",
    });
  } else if (!overridden && spec.startsWithAlso) {
    cx.warn(first.span, `${method.name} overrides nothing, so its specification should not begin with 'also'`, {
      kind: "removeAlso",
    });
  }
}

/** An unmarked parameter inherits `nullable`, so one that is non-null here was written so. */
function checkInheritedNullness(cx: RuleContext, method: MethodSymbol): void {
  for (const [index, { name, span, nullness }] of method.parameters.entries()) {
    const acceptsNull = (other: MethodSymbol): boolean => other.parameters[index]?.nullness.nonNull === false;
    const overridden = nullness.nonNull ? cx.program.overriddenBy(method).find(acceptsNull) : undefined;
    if (!overridden) continue;
    cx.error(span, `${name} cannot be non_null: ${memberText(overridden)} in ${overridden.owner.name} accepts null`);
  }
}

/** Callers rely on the body of an `inline` method, which an override would replace. */
function checkInline(cx: RuleContext, method: MethodSymbol): void {
  const { modifiers, name, span } = method;
  if (!modifiers.has("inline")) return;
  if (modifiers.has("abstract") || modifiers.has("native"))
    cx.error(span, `${name} has no body, so it cannot be inline`);
  else if (canBeOverridden(method)) {
    cx.error(span, `inline method ${name} could be overridden; declare it final, private or static`);
  }
}

/** Callers owe no precondition that they cannot see, and overrides obey no case that they cannot see. */
function checkHiddenCases(cx: RuleContext, method: MethodSymbol, { cases }: MethodSpec): void {
  if (cases.every(({ visibility }) => visibility === undefined)) return;
  const { name, visibility: own } = method;
  const hidden = cases
    .map(({ span, behavior, visibility }) => ({
      span,
      visibility: visibility ?? (behavior === "lightweight" ? own : "package"),
    }))
    .filter(({ visibility }) => isWeaker(visibility, own));
  const isInherited = cx.program.overriddenBy(method).some((each) => cx.program.specOf(each).cases.length > 0);
  if (hidden.length === cases.length && !isInherited) {
    const problem = `some callers of the ${own} ${method.kind} ${name} see none of its cases and owe it nothing`;
    const remedy = own === "package" ? "add a case with no modifier" : `give it a ${own} case`;
    cx.warn(hidden[0]?.span, `${problem}, so it must also work with no precondition; ${remedy}`);
  } else if (canBeOverridden(method)) {
    for (const { span, visibility } of hidden.filter((each) => isWeaker(each.visibility, "protected"))) {
      const problem = `an override need not obey this ${visibility} case, so calls that may reach one cannot rely on it`;
      cx.warn(span, `${problem}; make the case protected, or declare ${name} final`);
    }
  }
}

function flattened(clauses: readonly Clause[]): Clause[] {
  return clauses.flatMap((clause) => (clause.kind === "nested" ? flattened(clause.cases.flat()) : clause));
}

function checkCase(cx: RuleContext, method: MethodSymbol, { span, behavior, visibility, clauses }: SpecCase): void {
  if (visibility && isWeaker(method.specVisibility, visibility)) {
    const problem = `a ${visibility} case is more visible than its ${method.specVisibility} ${method.kind}`;
    cx.warn(
      span,
      `${problem}; ${method.specVisibility === "package" ? `remove '${visibility}'` : `make the case ${method.specVisibility}`}`,
    );
  }
  const declared = visibility ?? (behavior === "lightweight" ? method.visibility : "package");
  const audience = new Audience(cx, weakerOf(declared, method.specVisibility), method.owner);
  audience.checkFrames(clauses);
  for (const clause of flattened(clauses)) {
    checkClauseKind(cx, method, behavior, clause);
    for (const expression of clauseExpressions(clause)) {
      checkNoEffects(cx, expression);
      audience.checkNames(expression);
      if (clause.kind === "requires") checkPrecondition(cx, method, expression);
      else if (clause.kind === "measured_by") checkOneState(cx, expression, "a measure");
    }
  }
}

function checkPrecondition(cx: RuleContext, method: MethodSymbol, expression: Expression): void {
  checkOneState(cx, expression, "a precondition");
  if (method.kind !== "constructor") return;
  walk(expression, (node) => {
    if (node.kind !== "this" || node.of !== method.owner)
      return node.kind !== "field" || node.field.constant === undefined;
    cx.error(
      node.span,
      "a constructor's precondition cannot use the object that is yet to be built; use the parameters",
    );
    return false;
  });
}

function checkClauseKind(cx: RuleContext, method: MethodSymbol, behavior: SpecCase["behavior"], clause: Clause): void {
  const { kind, span } = clause;
  const isExceptional = kind === "signals" || kind === "signals_only";
  if ((behavior === "normal" && isExceptional) || (behavior === "exceptional" && kind === "ensures")) {
    cx.error(span, `${kind} is not allowed in ${behavior}_behavior; use a behavior case, or one of each kind`);
  }
  if (clause.kind === "assignable" && isPure(cx.program, method)) checkPureFrame(cx, method, clause);
}

function checkPureFrame(cx: RuleContext, method: MethodSymbol, { span, locations }: FrameClause): void {
  const isOwnField = (location: StoreRef): boolean =>
    ("target" in location && location.target?.kind === "this") || pivotOf(location)?.modifiers.has("static") === false;
  if (method.kind === "constructor") {
    if (!locations.every(isOwnField))
      cx.error(span, `${method.name} is pure, so its frame can list only its own fields`);
  } else if (locations.length > 0) {
    const reason = method.modifiers.has("pure") ? "is pure" : "overrides a pure method";
    cx.error(span, `${method.name} ${reason}, so its frame can only be \\nothing`);
  }
}

function refiningBodies(code: TreeNode): Set<TreeNode> {
  const bodies = new Set<TreeNode>();
  walk(code, (node) => node.kind !== "specification" || !node.body || bodies.add(node.body));
  return bodies;
}

function checkModelProgram(cx: RuleContext, method: MethodSymbol, { visibility, body }: ModelProgram): void {
  new Audience(cx, weakerOf(visibility ?? "package", method.specVisibility), method.owner).checkNames(body);
  checkAnnotationsIn(cx, body);
  for (const refining of refiningBodies(body)) {
    walk(refining, ({ kind, span }) => {
      if (kind === "specification") cx.error(span, "under a model program, refining statements cannot be nested");
    });
  }
  walkCode(body, (node) => {
    if (node.kind !== "assign" || node.target.kind !== "local") return;
    const { symbol } = node.target;
    if (method.parameters.includes(symbol)) cx.error(node.span, `a model program cannot assign to ${symbol.name}`);
  });
}
