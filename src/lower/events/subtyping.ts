import { flatten } from "../../contracts/cases.js";
import { spanOf } from "../../contracts/method-contracts.js";
import type { Pairing } from "../../contracts/pairing.js";
import { matchParent } from "../../contracts/structure-checks.js";
import type { Term, Variable } from "../../ivl/language.js";
import { and, bool } from "../../ivl/terms.js";
import type { SpecStatement } from "../../types/model/statements.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import type { Scope } from "../core/scope.js";
import { framesOf } from "../rules/frames.js";
import { havocWithin } from "../rules/havoc.js";
import { meetsNullness } from "../rules/signatures.js";
import { anyApplies, type EnteredCase, enterCase, normalPromise } from "../spec/case-terms.js";
import { unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { sortOf } from "../values/sorts.js";
import { isValue } from "../values/typing.js";
import { checkFramesWithin } from "./chain.js";
import type { EventTerms } from "./event-terms.js";

// The parent's handlers run after the child's, so the parent must ask no more and promise no less than the child.

/** Starts where the child's precondition holds. */
export function proveSubtyping(child: EventTerms, entry: State): void {
  const { lowering, parent } = child;
  const { code, invariants } = lowering;
  if (!parent) return;
  const span = spanOf(child.contract.event.symbol);
  const clause = parent.contract.event.symbol.span;
  const demand = (message: string, condition: Term): void =>
    code.check({ kind: "EventSubtyping", message, span, clause }, condition);
  const isDeclared = parent.contract.event.thrown.every((each) => child.declares(each.symbol));
  demand(`The handlers of ${parent.name} may throw something that ${child.name} does not declare.`, bool(isDeclared));
  const accepted = parent.contract.event.context.map(({ type, nullness }, i) =>
    meetsNullness(lowering, entry, child.context[i] ?? bool(true), type, nullness),
  );
  demand(`${child.name} allows a null in its context where ${parent.name} does not.`, and(...accepted));
  const keepsArrays = child.contract.event.context.every(
    ({ nullness }, i) =>
      !nullness.nonNullElements || parent.contract.event.context[i]?.nullness.nonNullElements !== false,
  );
  demand(`The handlers of ${parent.name} may put null in an array where ${child.name} allows none.`, bool(keepsArrays));
  code.aside(() => {
    parent.provePrecondition(span, `when that of its subtype ${child.name} does`);
    const frames = parent.frames(entry);
    checkFramesWithin(lowering, frames, child.frames(entry), span);
    havocWithin(lowering, frames, true);
    invariants.assume();
    const result = parent.someResult();
    code.assume(parent.promise(entry, result));
    child.provePostcondition([], entry, result, span);
    demand(
      `The postcondition of ${parent.name} may not give that of its subtype ${child.name}.`,
      child.promise(entry, result),
    );
  });
  const match = matchParent(lowering.contracts, child.contract);
  if (!match || !("pairing" in match)) return;
  for (const [inherited, own] of match.pairing.statements) {
    if (own.kind !== "specification" || inherited.kind !== "specification") continue;
    code.aside(() => {
      havocWithin(lowering, [], true);
      invariants.assume();
      proveStatementFits(child, parent, [own, inherited], match.pairing);
    });
  }
}

function proveStatementFits(
  child: EventTerms,
  parent: EventTerms,
  [own, inherited]: readonly [SpecStatement, SpecStatement],
  pairing: Pairing,
): void {
  const { lowering } = child;
  const { code, heap } = lowering;
  const locals = new Map<LocalSymbol, Variable>();
  for (const [theirs, ours] of pairing.locals) {
    if (ours.role === "context") continue;
    const variable = locals.get(ours) ?? code.variable(ours.name, sortOf(ours.type));
    code.assume(isValue(lowering, heap.current, variable, ours.type));
    locals.set(ours, variable).set(theirs, variable);
  }
  const before = heap.snapshot();
  const scope: Scope = { ...child.scope(before), locals, state: before };
  const enter = (statement: SpecStatement): EnteredCase[] =>
    statement.cases.flatMap(flatten).map((each) => enterCase(unchecked(scope), each, "use"));
  const [ownCases, inheritedCases] = [enter(own), enter(inherited)];
  const demand = (message: string, condition: Term): void =>
    code.assert({ kind: "EventSubtyping", message, span: own.span, clause: inherited.span }, condition);
  code.assume(anyApplies(ownCases));
  demand(
    `This precondition may not give that of the matching statement of ${parent.name}.`,
    anyApplies(inheritedCases),
  );
  const written = framesOf(inheritedCases);
  const frames = written.length > 0 ? written : parent.frames(before);
  checkFramesWithin(lowering, frames, framesOf(ownCases), own.span);
  havocWithin(lowering, frames, true);
  for (const [symbol, variable] of locals) {
    if (!written.every((frame) => frame.locals.includes(variable))) continue;
    code.havoc(variable);
    code.assume(isValue(lowering, heap.current, variable, symbol.type));
  }
  const result = parent.someResult();
  const promise = (cases: readonly EnteredCase[]): Term =>
    and(...cases.map((each) => normalPromise(each, heap.current, result)));
  code.assume(promise(inheritedCases));
  demand(`The matching statement of ${parent.name} may not give this postcondition.`, promise(ownCases));
}
