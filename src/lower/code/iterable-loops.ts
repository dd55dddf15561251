import { ClauseWriter } from "../../contracts/clause-writer.js";
import type { Contracts } from "../../contracts/contracts.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, implies, int, TRUE } from "../../ivl/terms.js";
import type { Expression, ImplicitCall } from "../../types/model/expressions.js";
import type { StoreRef } from "../../types/model/specifications.js";
import type { ForEach } from "../../types/model/statements.js";
import type { FieldSymbol, LocalSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { contains } from "../../types/model/walk.js";
import { bind } from "../core/scope.js";
import { spec } from "../spec/spec-expressions.js";
import { unchecked } from "../spec/spec-scope.js";
import { requireNonNull } from "../values/access.js";
import { callImplicitly } from "./calls.js";
import type { CodeScope, ImpliedInvariant } from "./code-scope.js";
import { codeSite } from "./code-scope.js";
import { evaluate } from "./expressions.js";
import { iterate, runWith } from "./loops.js";

/** JLS 14.14.2, by the contracts of `iterator`, `hasNext` and `next`. */
export function iterableLoop(outer: CodeScope, node: ForEach, calls: NonNullable<ForEach["calls"]>): void {
  const { code } = outer.lowering;
  const { type, span } = node.source;
  const source = code.freeze(evaluate(outer, node.source));
  requireNonNull(codeSite(outer), outer, source, span);
  const iterator = code.freeze(callImplicitly(outer, calls.iterator.method, source, type, span));
  requireNonNull(codeSite(outer), outer, iterator, span);
  // The loop cannot misuse its iterator, so what that throws is an exception like any other.
  const ask = (inner: CodeScope, { method }: ImplicitCall): Term =>
    callImplicitly(
      { ...inner, exits: { ...inner.exits, expects: () => true } },
      method,
      iterator,
      calls.iterator.type,
      span,
    );

  const symbol: LocalSymbol = {
    kind: "local",
    role: "bound",
    name: "iterator",
    type: calls.iterator.type,
    nullness: { nonNull: true, nonNullElements: false },
    isFinal: true,
  };
  const scope = bind(outer, [symbol], [iterator]);
  const target = new ClauseWriter(span).local(symbol);
  // No written frame can name the iterator.
  const own: StoreRef = { kind: "allFields", target, of: calls.next.method.owner, span };
  const frames = node.spec.frames.map((frame) => ({ ...frame, locations: [...frame.locations, own] }));
  iterate(scope, {
    node,
    target: node.target,
    spec: { ...node.spec, frames },
    implied: [...keepsStep(scope, node, target), ...(scope.event?.loopSpecOf(node) ?? [])],
    enter: (inner) => ask(inner, calls.hasNext),
    body: (inner) => runWith(inner, node, ask(inner, calls.next)),
    repeat: () => TRUE,
  });
}

/**
 * An iterator that starts out valid stays so, and has passed `\count` elements.
 * Code with no specification may let a `ConcurrentModificationException` pass, so it is held to that only
 * where the body plainly changes the source.
 */
function keepsStep(scope: CodeScope, node: ForEach, iterator: Expression): ImpliedInvariant[] {
  const { code, contracts, method } = scope.lowering;
  const { span } = node.source;
  const fields = contracts.program.findClass("java.util.Iterator")?.fields ?? [];
  const [isInStep, cursor] = ["isInStep", "theCursor"].map((name) => fields.find((each) => each.name === name));
  const isSpecified =
    [node.spec.invariants, node.spec.variants, node.spec.frames].some((clauses) => clauses.length > 0) ||
    scope.frames.length > 0 ||
    (method !== undefined && contracts.methods.of(method).isWritten);
  if (!isInStep || !cursor || !(isSpecified || changesSource(contracts, node))) return [];
  const write = new ClauseWriter(span);
  const holds = (at: CodeScope, count: Term): Term =>
    and(
      spec(unchecked(at), write.field(isInStep, iterator)),
      equal(spec(unchecked(at), write.field(cursor, iterator)), count),
    );
  const startsValid = code.freeze(holds(scope, int(0)));
  const condition = (at: CodeScope): Term => implies(startsValid, holds(at, at.count ?? int(0)));
  return [{ span, description: "The rule that a collection is not modified during a loop over it", condition }];
}

function changesSource({ methods }: Contracts, { source, body }: ForEach): boolean {
  const variableOf = (node: Expression | undefined): LocalSymbol | FieldSymbol | undefined =>
    node?.kind === "local" ? node.symbol : node?.kind === "field" ? node.field : undefined;
  const variable = variableOf(source);
  const changesIt = (node: TreeNode): boolean =>
    node.kind === "call" && variableOf(node.receiver) === variable && !methods.of(node.method).isPure;
  return variable !== undefined && contains(body, changesIt);
}
