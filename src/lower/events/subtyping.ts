import { flatten } from "../../contracts/cases.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { matchParent } from "../../contracts/structure-checks.js";
import { nodesOf } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, bool } from "../../ivl/terms.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { SpecStatement } from "../../types/model/statements.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import type { Scope } from "../core/scope.js";
import { checkUnboundedWrite, framesOf } from "../rules/frames.js";
import { checkEffect, havocWithin } from "../rules/havoc.js";
import { meetsNullness } from "../rules/signatures.js";
import { anyApplies, type EnteredCase, enterCase, normalPromise } from "../spec/case-terms.js";
import { unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { sortOf } from "../values/sorts.js";
import { isValue } from "../values/typing.js";
import type { EventTerms } from "./event-terms.js";

// The parent's handlers run after the child's, so the parent must ask no more and promise no less than the child.

/** Starts where the child's precondition holds. */
export function proveSubtyping(child: EventTerms, entry: State): void {
  const { lowering, parent } = child;
  const { code, heap, invariants } = lowering;
  if (!parent) return;
  const span = spanOf(child.contract.event.symbol);
  const clause = parent.contract.event.symbol.span;
  const demand = (message: string, condition: Term): void =>
    code.check({ kind: "EventSubtyping", message, span, clause }, condition);
  const isDeclared = parent.contract.event.thrown.every((each) =>
    child.contract.event.thrown.some((type) => isSubclass(each.symbol, type.symbol)),
  );
  demand(`The handlers of ${parent.name} may throw something that ${child.name} does not declare.`, bool(isDeclared));
  const accepted = parent.contract.event.context.map(({ type, nullness }, i) =>
    meetsNullness(lowering, entry, child.context[i] ?? bool(true), type, nullness),
  );
  demand(`${child.name} allows a null in its context where ${parent.name} does not.`, and(...accepted));
  code.aside(() => {
    parent.provePrecondition(span, `when that of its subtype ${child.name} does`);
    const frames = parent.frames(entry);
    if (frames.length === 0) checkUnboundedWrite(lowering, child.frames(entry), span);
    else checkEffect(lowering, { frames, span, isVouchedFor: true }, child.frames(entry));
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
  const match = matchParent(lowering.contracts.program, child.contract);
  if (!match || !("pairing" in match) || !child.contract.source.assumes) return;
  for (const node of nodesOf([child.contract.source.assumes])) {
    const other = node.kind === "specification" ? (match.pairing.get(node) as SpecStatement | undefined) : undefined;
    if (node.kind !== "specification" || !other) continue;
    code.aside(() => {
      havocWithin(lowering, [], true);
      proveStatementFits(child, parent, [node, other], match.pairing, heap.snapshot());
    });
  }
}

function proveStatementFits(
  child: EventTerms,
  parent: EventTerms,
  [own, inherited]: readonly [SpecStatement, SpecStatement],
  pairing: ReadonlyMap<object, object>,
  start: State,
): void {
  const { lowering } = child;
  const { code, heap } = lowering;
  const bindings = new Map([...child.scope(start).bindings, ...parent.scope(start).bindings]);
  const locals = new Map<LocalSymbol, ReturnType<typeof code.variable>>();
  for (const node of nodesOf([own, inherited])) {
    if (node.kind !== "local" || node.symbol.role !== "variable" || locals.has(node.symbol)) continue;
    const variable = code.variable(node.symbol.name, sortOf(node.type));
    code.assume(isValue(lowering, heap.current, variable, node.type));
    locals.set(node.symbol, variable);
    const twin = pairing.get(node.symbol);
    if (twin) locals.set(twin as LocalSymbol, variable);
  }
  const before = heap.snapshot();
  const scope: Scope = { ...child.scope(before), bindings, locals, state: before };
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
  const frames = framesOf(inheritedCases);
  havocWithin(lowering, frames, true);
  code.havoc(
    ...new Set([...locals.values()].filter((variable) => frames.every((frame) => frame.locals.includes(variable)))),
  );
  code.assume(and(...inheritedCases.map((each) => normalPromise(each, heap.current))));
  demand(
    `The matching statement of ${parent.name} may not give this postcondition.`,
    and(...ownCases.map((each) => normalPromise(each, heap.current))),
  );
}
