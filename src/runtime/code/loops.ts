import type { ForEach, Loop } from "../../types/model/statements.js";
import { contains } from "../../types/model/walk.js";
import { LoopChecks } from "../checks/loops.js";
import { copyIfShared } from "../events/shared-locals.js";
import { dereferenced, expression } from "./expressions.js";
import { type CodeScope, called } from "./scope.js";
import { nested, statement } from "./statements.js";

// The checks go around a loop's test and never into it, so that what javac knows of the test stays the same: whether
// it is constant, what it assigns, and which pattern variables it brings in.

function checksOf(scope: CodeScope, node: Loop | ForEach): LoopChecks | undefined {
  const { invariants, variants, frames } = node.spec;
  const clauses = scope.checks.claims ? [...invariants, ...variants, ...frames] : [];
  const isCounted =
    scope.companion.compilation.options.checks !== false &&
    contains(node, (each) => each.kind === "count" || (each.kind === "old" && each.label === "LoopInit"));
  if (clauses.length === 0 && !isCounted) return undefined;
  if (scope.body) return new LoopChecks(scope.spec, scope.body.newPart(), node, scope.checks.claims);
  for (const { span } of clauses)
    scope.companion.compilation.notExecutable(span, "a loop's specification at this place");
  return undefined;
}

export function loop(labelled: CodeScope, node: Loop | ForEach): boolean {
  const { labels = [], ...outer } = labelled;
  const { text, companion } = outer;
  const keyword = text.skipSpace(node.span.start);
  const open = node.kind === "loop" && node.form === "do" ? keyword : text.find("(", keyword);
  const labelText = labels.map(({ label }) => `${label}: `).join("");
  const step = companion.compilation.options.countsSteps ? `${called(outer, "step")}; ` : "";
  // The initialisers come first, since they may declare what the checks name.
  let checks: LoopChecks | undefined;
  const isChecked = (): boolean => checks !== undefined;
  const opening = (): string => (checks ? `${checks.start()}; ${checks.hasFrames ? "try { " : ""}` : "") + labelText;
  const isFor = node.kind === "loop" && node.form === "for";
  if (!isFor) text.insert(keyword, opening);
  else {
    text.replace(keyword, open + 1, () => (isChecked() ? "{ " : `${labelText}for (`));
    for (const each of node.initializers) {
      statement(outer, each);
      const next = text.skipSpace(each.span.end);
      if (each.kind === "expression" && text.code[next] === ",")
        text.replace(next, next + 1, () => (isChecked() ? ";" : ","));
    }
  }
  checks = checksOf(outer, node);
  const scope = checks ? { ...outer, spec: checks.scope } : outer;
  const head = checks?.head();
  const first = step + (checks?.entering() ?? "");

  if (node.kind === "forEach") {
    dereferenced(outer, node.source);
    const leaving = [node.target, ...labels].map(
      (target) => [target, `${checks?.part.source}.isLeft = true; `] as const,
    );
    const inner = checks ? { ...scope, beforeBreak: new Map([...(scope.beforeBreak ?? []), ...leaving]) } : scope;
    nested(inner, node.body, copyIfShared(scope, node.variable) + (head ? `${head}; ` : "") + first);
    if (checks) text.insert(node.span.end, ` if (!${checks.part.source}.isLeft) ${checks.head(node.variable)};`);
  } else if (node.form === "do") {
    nested(scope, node.body, (head ? `${head}; ` : "") + first);
    if (node.test) expression(scope, node.test);
  } else {
    if (head && isFor) text.insert(text.findOutside(";", open + 1) + 1, () => ` ${opening()}for (${head};`);
    else if (head) text.replace(keyword, open + 1, `for (${head}; `);
    if (node.test) expression(scope, node.test);
    for (const each of node.updates) statement(scope, each);
    if (head) text.insert(text.partner(open), `${isFor ? (node.updates.length > 0 ? ", " : " ") : "; "}${head}`);
    nested(scope, node.body, first);
  }
  if (checks?.hasFrames) text.insert(node.span.end, ` } finally { ${checks.part.source}.end(); }`);
  if (checks && isFor) text.insert(node.span.end, " }");
  return isChecked();
}
