import type { MethodCase } from "../../contracts/cases.js";
import type { Term } from "../../ivl/language.js";
import { and, exists, INT, implies, not, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { type Activation, type EnteredCase, enterCalleeCase } from "../spec/case-terms.js";
import type { SpecScope } from "../spec/spec-scope.js";
import { isMutable, type Place } from "../values/heap.js";
import { isNonNull } from "../values/typing.js";
import { type Frame, frameOf, isBounded, isWithin, permits, type Region, regionsOf } from "./frames.js";

// `accessible` clauses. A method that keeps to one is a function of the listed locations alone.

export function readFramesOf(cases: readonly EnteredCase[]): Frame[] {
  return cases.flatMap(({ source, scope, variables, precondition }) => {
    const { lowering } = scope;
    if (lowering.options.checkAccessible !== false)
      return source.reads.flatMap((clause) => frameOf(scope, clause, exists(variables, precondition)) ?? []);
    for (const { span } of source.reads)
      lowering.trust({ kind: "option", message: "this accessible clause is not checked", span });
    return [];
  });
}

export function checkRead(lowering: Lowering, place: Place, span: Span, happens: Term = TRUE): void {
  // A final field cannot make two calls differ.
  for (const frame of isMutable(place.part) ? lowering.readable : []) {
    const what = typeof place.part === "string" ? "an array element" : place.part.name;
    const message = `This may read ${what}, which the accessible clause does not list.`;
    lowering.code.check(
      { kind: "Accessible", message, span, clause: frame.span, detail: what },
      implies(happens, permits(lowering, frame, place)),
    );
  }
}

export function checkUnboundedRead({ code, readable }: Lowering, span: Span): void {
  for (const frame of readable) {
    const message = "This may read anything, which the accessible clause does not allow.";
    code.check({ kind: "Accessible", message, span, clause: frame.span, detail: "\\everything" }, not(frame.guard));
  }
}

/** The method's cases, if each bounds what every implementation may read. */
function boundedCases({ contracts, options }: Lowering, method: MethodSymbol): readonly MethodCase[] | undefined {
  if (options.checkAccessible === false && method.owner.fromSource) return undefined;
  const { cases } = contracts.methods.of(method);
  const isWidened = contracts.hierarchy
    .overridersOf(method)
    .some((each) => contracts.methods.ownCases(each).length > 0);
  const isBinding = (each: MethodCase): boolean => each.isInheritable || each.origin.visibility === "private";
  const isTotal = (each: MethodCase): boolean =>
    each.prelude.length === 0 && each.reads.some(isBounded) && isBinding(each);
  if (cases.some(isTotal)) return cases.filter(isTotal).slice(0, 1);
  return !isWidened &&
    cases.every(
      (each) =>
        each.reads.some(isBounded) && isBinding(each) && each.prelude.every((clause) => clause.kind !== "forall"),
    )
    ? cases
    : undefined;
}

export function regionsReadBy(scope: SpecScope, method: MethodSymbol, activation: Activation): Region[] | undefined {
  return boundedCases(scope.lowering, method)?.flatMap((each) => {
    const bare = { ...each, prelude: each.prelude.filter((clause) => clause.kind === "old") };
    const inner = enterCalleeCase(
      { ...scope, unfolding: [...scope.unfolding, method, method] },
      bare,
      activation,
    ).scope;
    return (each.reads.find(isBounded)?.locations ?? []).flatMap((location) => regionsOf(inner, location, []));
  });
}

export function checkCalleeReads(scope: SpecScope, method: MethodSymbol, activation: Activation, span: Span): void {
  const { lowering } = scope;
  if (lowering.readable.length === 0) return;
  const regions = regionsReadBy(scope, method, activation);
  if (!regions) {
    const { parts, isOpen } = lowering.contracts.footprints.ofMethod(method);
    const isOwn = (part: (typeof parts)[number]): boolean =>
      method.kind === "constructor" &&
      typeof part !== "string" &&
      part.owner === method.owner &&
      method.parameters.length === 0;
    if (isOpen || parts.some((part) => isMutable(part) && !isOwn(part))) checkUnboundedRead(lowering, span);
    return;
  }
  for (const region of regions) {
    const { part, object } = region;
    const place = { part, object, index: typeof part === "string" ? lowering.code.unknown("index", INT) : undefined };
    checkRead(lowering, place, span, and(isWithin(region, place), object ? isNonNull(object) : TRUE));
  }
}
