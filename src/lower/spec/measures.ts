import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, int, less, lessOrEqual, or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Obligation } from "../core/obligations.js";
import { Unsupported } from "../core/unsupported.js";
import { type Activation, contractScope } from "./case-terms.js";
import { spec } from "./spec-expressions.js";
import type { SpecScope } from "./spec-scope.js";

export function measureAt(site: SpecScope, method: MethodSymbol, activation: Activation): Term[] | undefined {
  const measure = site.lowering.contracts.recursion.measureOf(method);
  if (!measure) return undefined;
  const scope = { ...site, ...contractScope(site.lowering, measure.origin, activation, site.state), isChecked: false };
  return measure.parts.map((part) => {
    const value = spec({ ...scope, specMath: "bigint", unfolding: [...site.unfolding, method, method] }, part);
    if (value.sort.kind !== "int") throw new Unsupported("a measure that is not an integer", part.span);
    return value;
  });
}

/** Whether this use of `callee` is smaller than the activation being verified. */
export function isSmaller(site: SpecScope, callee: MethodSymbol, activation: Activation): Term {
  const before = site.lowering.measure ?? [];
  const after = measureAt(site, callee, activation) ?? [];
  return before.reduceRight((rest, old, i) => {
    const next = after[i];
    return next ? or(and(less(next, old), lessOrEqual(int(0), old)), and(equal(next, old), rest)) : FALSE;
  }, FALSE);
}

export function terminationOf(callee: MethodSymbol, span: Span, isWritten: boolean): Obligation {
  const message = isWritten
    ? `The measure may not fall, or may be negative, at this use of ${callee.name}.`
    : `This use of ${callee.name} is circular, and no parameter is known to fall. Give a measured_by clause.`;
  return { kind: "TerminationDecreases", message, span };
}
