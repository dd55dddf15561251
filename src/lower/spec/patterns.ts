import { accessedField } from "../../contracts/records.js";
import type { Term } from "../../ivl/language.js";
import { and, ite, not, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { Expression, ExpressionOf, Pattern } from "../../types/model/expressions.js";
import { erasure } from "../../types/model/java-type.js";
import type { SwitchCase } from "../../types/model/statements.js";
import { bind } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { matches } from "../values/access.js";
import { isCase, needsSelector } from "../values/case-labels.js";
import { isNonNull } from "../values/typing.js";
import { pureValue } from "./pure-calls.js";
import { spec } from "./spec-expressions.js";
import type { SpecScope } from "./spec-scope.js";
import { demand, guarded, specSite } from "./spec-scope.js";

// Patterns and switch expressions in specifications.

export interface Match {
  readonly test: Term;
  /** With the pattern's variables, which mean something only where the test holds. */
  readonly scope: SpecScope;
}

export function specMatch(scope: SpecScope, value: Term, pattern: Pattern, span: Span): Match {
  const { lowering } = scope;
  if (pattern.kind === "binding")
    return { test: matches(lowering, value, pattern, span), scope: binding(scope, pattern, value) };
  const tests = [lowering.types.isInstance(value, erasure(pattern.type))];
  let inner = scope;
  for (const [i, component] of pattern.components.entries()) {
    const accessor = pattern.accessors[i]?.method;
    if (!accessor || !accessedField(accessor))
      throw new Unsupported("a record pattern in a specification, where the record writes its own accessor,", span);
    const held = pureValue(scope, { method: accessor, span, caller: scope.owner }, { receiver: value, args: [] });
    const part =
      component.kind === "binding" && component.isUnconditional
        ? { test: TRUE, scope: binding(inner, component, held) }
        : specMatch(inner, held, component, span);
    tests.push(part.test);
    inner = part.scope;
  }
  return { test: and(...tests), scope: inner };
}

function binding(scope: SpecScope, { symbol }: Pattern & { kind: "binding" }, value: Term): SpecScope {
  return symbol ? bind(scope, [symbol], [value]) : scope;
}

/** Each case must be one expression. */
export function specSwitch(scope: SpecScope, node: ExpressionOf<"switch">): Term {
  const site = specSite(scope);
  const selector = spec(scope, node.selector);
  if (needsSelector(node)) site.require("NullValue", isNonNull(selector), node.selector.span);
  const choose = (outer: SpecScope, [clause, ...rest]: readonly SwitchCase[]): Term => {
    const [only, other] = clause?.body ?? [];
    if (!clause || only?.kind !== "yield" || other)
      throw new Unsupported("a switch with statements in a specification", node.span);
    const isConstant = (constant: Expression): Term =>
      isCase(site, selector, node.selector.type, spec(outer, constant));
    const match = clause.pattern
      ? specMatch(outer, selector, clause.pattern, clause.span)
      : { test: clause.isDefault ? TRUE : or(...clause.constants.map(isConstant)), scope: outer };
    const test = and(match.test, clause.guard ? spec(guarded(match.scope, match.test), clause.guard) : TRUE);
    const value = spec(guarded(match.scope, test), only.value);
    if (rest.length > 0) return ite(test, value, choose(guarded(outer, not(test)), rest));
    demand(outer, { kind: "Unreachable", message: "No case may match this value.", span: node.selector.span }, test);
    return value;
  };
  return choose(
    scope,
    node.cases.toSorted((a, b) => Number(a.isDefault) - Number(b.isDefault)),
  );
}
