import { canBeOverridden } from "../algebra/members.js";
import { memberText } from "../declarations/access.js";
import { isWeaker } from "../declarations/modifiers.js";
import type { Clause, MethodSpec, ModelProgram, SpecCase } from "../model/specifications.js";
import type { MethodSymbol } from "../model/symbols.js";
import { clauseExpressions } from "../model/walk.js";
import { walkCode } from "./code.js";
import type { RuleContext } from "./rule-context.js";
import { checkAnnotationsIn, checkNoEffects } from "./specification-purity.js";
import { checkOneState } from "./state-references.js";
import { Audience, weakerOf } from "./visibility.js";

export function checkMethodSpec(cx: RuleContext, method: MethodSymbol): void {
  const spec = cx.program.specOf(method);
  checkAlso(cx, method, spec);
  checkInheritedNullness(cx, method);
  checkInline(cx, method);
  for (const each of spec.cases) checkCase(cx, method, each);
  for (const each of spec.modelPrograms) checkModelProgram(cx, method, each);
}

function checkAlso(cx: RuleContext, method: MethodSymbol, spec: MethodSpec): void {
  const first = spec.cases[0] ?? spec.modelPrograms[0];
  if (!first) return;
  const [overridden] = cx.program.overriddenBy(method);
  if (overridden && !spec.startsWithAlso) {
    const reason = `${method.name} overrides ${memberText(overridden)} in ${overridden.owner.name}`;
    cx.warn(first.span, `${reason} and inherits its specification, so this one should begin with 'also'`);
  } else if (!overridden && spec.startsWithAlso) {
    cx.warn(first.span, `${method.name} overrides nothing, so its specification should not begin with 'also'`);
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

function flattened(clauses: readonly Clause[]): Clause[] {
  return clauses.flatMap((clause) => (clause.kind === "nested" ? flattened(clause.cases.flat()) : clause));
}

function checkCase(cx: RuleContext, method: MethodSymbol, { span, behavior, visibility, clauses }: SpecCase): void {
  if (visibility && isWeaker(method.specVisibility, visibility)) {
    cx.warn(span, `a ${visibility} case is more visible than its ${method.specVisibility} ${method.kind}`);
  }
  const declared = visibility ?? (behavior === "lightweight" ? method.visibility : "package");
  const audience = new Audience(cx, weakerOf(declared, method.specVisibility), method.owner);
  audience.checkFrames(clauses);
  for (const clause of flattened(clauses)) {
    checkClauseKind(cx, method, behavior, clause);
    for (const expression of clauseExpressions(clause)) {
      checkNoEffects(cx, expression);
      audience.checkNames(expression);
      if (clause.kind === "requires") checkOneState(cx, expression, "a precondition");
    }
  }
}

function checkClauseKind(cx: RuleContext, method: MethodSymbol, behavior: SpecCase["behavior"], clause: Clause): void {
  const { kind, span } = clause;
  const isExceptional = kind === "signals" || kind === "signals_only";
  if ((behavior === "normal" && isExceptional) || (behavior === "exceptional" && kind === "ensures")) {
    cx.error(span, `${kind} is not allowed in ${behavior}_behavior; use a behavior case, or one of each kind`);
  }
  const isPureMethod = method.kind === "method" && method.modifiers.has("pure");
  if (isPureMethod && clause.kind === "assignable" && clause.locations.length > 0) {
    cx.error(span, `${method.name} is pure, so its frame can only be \\nothing`);
  }
}

function checkModelProgram(cx: RuleContext, method: MethodSymbol, { visibility, body }: ModelProgram): void {
  new Audience(cx, weakerOf(visibility ?? "package", method.specVisibility), method.owner).checkNames(body);
  checkAnnotationsIn(cx, body);
  walkCode(body, (node) => {
    if (node.kind !== "assign" || node.target.kind !== "local") return;
    const { symbol } = node.target;
    if (method.parameters.includes(symbol)) cx.error(node.span, `a model program cannot assign to ${symbol.name}`);
  });
}
