import { isHelper } from "../../contracts/hierarchy.js";
import { nodesOf } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, implies, or } from "../../ivl/terms.js";
import { type Span, textOf } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Expression } from "../../types/model/expressions.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { StatementOf } from "../../types/model/statements.js";
import type { Obligation } from "../core/obligations.js";
import { spec } from "../spec/spec-expressions.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import type { CodeScope } from "./code-scope.js";
import { markPoint } from "./points.js";

export function assertionAt(span: Span): Obligation {
  if (textOf(span).startsWith("unreachable"))
    return { kind: "Unreachable", message: "This point may be reached.", span };
  return { kind: "Assert", message: "The assertion may not hold.", span };
}

/** An `unreachable` statement is meant to be out of reach. */
export function markAssertion(scope: CodeScope, span: Span, condition?: Term): void {
  if (assertionAt(span).kind === "Assert") markPoint(scope, "assert", span, condition);
}

/** Where the test is false and it calls a method on an object with a broken invariant, the invariant gets the blame. */
export function assertion(scope: CodeScope, { kind, test, span }: StatementOf<"assert" | "assume" | "check">): void {
  const { code, waivers } = scope.lowering;
  const obligation = assertionAt(span);
  markAssertion(scope, span);
  const claim = spec(checked(scope), test);
  const blamed = waivers.suppresses(obligation) ? [] : entrancesIn(scope, test);
  if (blamed.length === 0) {
    code[kind === "check" ? "check" : "assert"](obligation, claim);
    return;
  }
  for (const each of blamed) code.check(each.obligation, or(each.holds, claim));
  code.check(obligation, implies(and(...blamed.map(({ holds }) => holds)), claim));
  if (kind !== "check") code.assume(claim);
}

/** The invariants of the variables and of `this`, where the test calls a method of theirs in the present state. */
function entrancesIn(scope: CodeScope, test: Expression): { obligation: Obligation; holds: Term }[] {
  const { contracts, invariants } = scope.lowering;
  const nodes = contracts.invariants.length > 0 ? nodesOf([test]) : [];
  if (nodes.some(({ kind }) => kind === "old")) return [];
  return nodes.flatMap((node) => {
    if (node.kind !== "call" || isStatic(node.method) || isHelper(node.method)) return [];
    const { receiver, method, span } = node;
    if (receiver?.kind !== "this" && !(receiver?.kind === "local" && scope.locals.has(receiver.symbol))) return [];
    const message = `The invariant may not hold when ${method.name} is called, so its contract says nothing here.`;
    return contracts.invariants
      .filter((each) => !each.isStatic && !each.isImplicit && isSubclass(method.owner, each.owner))
      .map((each) => ({
        obligation: { kind: "InvariantEntrance", message, span, clause: each.span },
        holds: invariants.holds(unchecked(scope), each, spec(unchecked(scope), receiver)),
      }));
  });
}
