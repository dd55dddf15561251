import type { Term } from "../../ivl/language.js";
import { and, not, or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import type { EnteredCase } from "../spec/case-terms.js";

// What `behaviors` and `callable` ask of a method.

/** Proves, before any precondition is assumed, that the method's cases cover every call or exclude each other. */
export function proveBehaviors({ code, method }: Lowering, cases: readonly EnteredCase[]): void {
  const own = cases.filter(({ source }) => "origin" in source && source.origin === method);
  for (const { claim, isLocal, span } of new Set(own.flatMap(({ source }) => source.behaviors))) {
    const among = isLocal ? own : cases;
    if (claim === "complete") {
      const message = "There may be a call to which none of the cases applies.";
      code.check({ kind: "CompletePreconditions", message, span }, or(...among.map((each) => each.precondition)));
      continue;
    }
    for (const [i, later] of among.entries()) {
      for (const earlier of among.slice(0, i)) {
        const message = "This case may apply to a call together with another.";
        code.check(
          { kind: "DisjointPreconditions", message, span: requiresOf(later), clause: requiresOf(earlier) },
          not(and(earlier.precondition, later.precondition)),
        );
      }
    }
  }
}

function requiresOf({ source }: EnteredCase): Span {
  return source.prelude.findLast(({ kind }) => kind === "requires")?.span ?? source.span;
}

/** A `callable` clause of the method being verified. */
export interface CallLimit {
  readonly guard: Term;
  readonly span: Span;
  readonly methods: readonly MethodSymbol[];
}

export function callLimitsOf(cases: readonly EnteredCase[]): CallLimit[] {
  return cases.flatMap(({ source, precondition }) => source.callable.map((each) => ({ ...each, guard: precondition })));
}

/** The list must have the callee, and all that the callee's contract lets it call in turn. */
export function checkCallable({ code, contracts, callable }: Lowering, callee: MethodSymbol, span: Span): void {
  for (const { guard, methods, span: clause } of callable) {
    const isWithin = (list: { readonly methods: readonly MethodSymbol[] }): boolean =>
      list.methods.every((each) => methods.includes(each));
    const isListed = methods.includes(callee);
    if (isListed && contracts.methods.of(callee).cases.every((each) => each.callable.some(isWithin))) continue;
    const message = isListed
      ? `The contract of ${callee.name} lets it call methods that the callable clause does not list.`
      : `The callable clause does not list ${callee.name}.`;
    code.check({ kind: "Callable", message, span, clause, detail: `${callee.name} is not callable` }, not(guard));
  }
}
