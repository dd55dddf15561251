import type { Span } from "../../source/source-file.js";
import type { Hint, Statement } from "../../types/model/statements.js";
import { spec } from "../spec/spec-expressions.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import type { CodeScope } from "./code-scope.js";
import { markPoint } from "./points.js";
import { splitInto } from "./splits.js";

// Statements that steer a proof or its report, and claim nothing.

export function hint(scope: CodeScope, { keyword, expressions }: Hint, span: Span): void {
  const [test] = expressions;
  if (keyword === "reachable") markPoint(scope, "reachable", span, test && spec(checked(scope), test));
  // Only the lowering that explains a failure evaluates these, so they cannot affect a proof.
  const { tracer } = scope.lowering;
  if (keyword === "show" && tracer)
    for (const each of expressions) tracer.evaluated(scope, each, spec(unchecked(scope), each));
  if (keyword === "split" && test) {
    const take = splitInto(scope, 2, true);
    scope.lowering.code.branch(
      spec(checked(scope), test),
      () => take?.(0),
      () => take?.(1),
    );
  }
}

/** If the statement at `index` is a bare `split`, the scope in which the next one is split. */
export function splitBefore(scope: CodeScope, statements: readonly Statement[], index: number): CodeScope {
  const node = statements[index];
  if (node?.kind !== "block" || node.hint?.keyword !== "split" || node.hint.expressions.length > 0) return scope;
  let splitAt = statements[index + 1];
  while (splitAt?.kind === "labelled") splitAt = splitAt.body;
  return { ...scope, splitAt };
}
