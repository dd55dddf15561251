import { nodesOf } from "../../contracts/trees.js";
import { FALSE, not } from "../../ivl/terms.js";
import type { Statement, StatementOf } from "../../types/model/statements.js";
import { markAssertion } from "./assertions.js";
import type { CodeScope } from "./code-scope.js";
import { evaluate } from "./expressions.js";
import { markPoint } from "./points.js";
import { splitInto } from "./splits.js";
import { execute } from "./statements.js";

export function branches(scope: CodeScope, node: StatementOf<"if">): void {
  const { ifTrue, ifFalse } = node;
  const take = splitInto(scope, 2, scope.splitAt === node);
  const test = evaluate(scope, node.test);
  markPoint(scope, "ifTrue", ifTrue.span, test);
  markPoint(scope, "ifFalse", (ifFalse ?? node).span, not(test));
  if (test.kind === "literal") markDead(scope, test.value ? ifFalse : ifTrue);
  scope.lowering.code.branch(
    test,
    () => {
      take?.(0);
      execute(scope, ifTrue);
    },
    () => {
      take?.(1);
      // A split covers the whole chain of `else if`.
      if (ifFalse) execute(take && ifFalse.kind === "if" ? { ...scope, splitAt: ifFalse } : scope, ifFalse);
    },
  );
}

/** A branch that a constant rules out is not lowered, so its assertions and `reachable` statements are marked from outside. */
function markDead(scope: CodeScope, branch: Statement | undefined): void {
  for (const node of nodesOf(branch ? [branch] : [])) {
    if (node.kind === "block" && node.hint?.keyword === "reachable") markPoint(scope, "reachable", node.span, FALSE);
    if (node.kind === "assert" || node.kind === "check") markAssertion(scope, node.span, FALSE);
  }
}
