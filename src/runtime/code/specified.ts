import { caseExpressions, flatten } from "../../contracts/cases.js";
import { declaredLocals, nodesOf } from "../../contracts/trees.js";
import { canCompleteNormally } from "../../types/checking/completion.js";
import type { SpecStatement } from "../../types/model/statements.js";
import { CaseChecks } from "../checks/cases.js";
import { type Complaint, suspended } from "../checks/clauses.js";
import { quoted, when } from "../output/java-text.js";
import type { Code } from "../spec/values.js";
import { isBounded } from "../tracking.js";
import type { CodeScope } from "./scope.js";
import { hasBraces, statement } from "./statements.js";

/** A `refining` statement. Returns whether it has become several statements. */
export function specified(scope: CodeScope, node: SpecStatement): boolean {
  const { text, companion, body: method } = scope;
  const { body, span } = node;
  if (!body) return false;
  const isPtolemy = !text.isInComment(span.start);
  if (!scope.checks.claims || !method) {
    if (scope.checks.claims) companion.compilation.notExecutable(span, "a specification statement at this place");
    if (isPtolemy) text.replace(span.start, body.span.start, "");
    return statement(scope, body);
  }
  // A `try` around the statement would hide what it declares.
  const leaks =
    !hasBraces(scope, body) &&
    (body.kind === "declare" || (body.kind === "block" && body.statements.some(({ kind }) => kind === "declare")));
  const sources = node.cases.flatMap(flatten);
  if (leaks)
    for (const clause of sources.flatMap(({ frames, signals }) => [...frames.filter(isBounded), ...signals]))
      companion.compilation.notExecutable(clause.span, "this clause of a statement that declares a variable");
  const inside = declaredLocals([body]);
  const part = method.newPart();
  const cases = sources.map((source) => ({ source, scope: scope.spec, later: () => scope.spec }));
  const checks = new CaseChecks(companion, part, cases, {
    roots: () => [],
    hasDeclared: (symbol) => !inside.has(symbol),
  });
  const fault = isPtolemy ? `; at fault: the refining statement in ${scope.caller}` : "";
  const complain: Complaint = (kind, message, clause) =>
    `violated("${kind}", ${message} + ${quoted(fault)}, ${companion.site(span, clause, isPtolemy ? "t" : "")});`;
  const needsResult = nodesOf(sources.flatMap(caseExpressions)).some(({ kind }) => kind === "result");
  const ending = (result?: Code): string =>
    companion.hook("refined", "boolean", [
      ...(result || !needsResult ? suspended(checks.onReturn(result, complain)) : []),
      "return true;",
    ]);
  const frames = leaks ? [] : checks.frames();
  const onThrow = leaks ? [] : checks.onThrow(complain);
  const isGuarded = frames.length > 0 || onThrow.length > 0 || (!leaks && companion.compilation.tracksWrites);

  const starting = (): string => {
    const refusal = checks.isTotal
      ? []
      : when(`${part.activation()}.isRefused()`, [
          complain("Precondition", quoted("precondition is false"), sources[0]?.span ?? span),
        ]);
    const lines = [...checks.selection, ...refusal, ...checks.savings(), ...frames];
    const entry = [
      `if (${part.activation()}.startEntry()) try {`,
      ...lines,
      `} finally { ${part.activation()}.endEntry(); }`,
    ];
    return `${companion.hook("refining", "void", [part.start, ...entry, `${part.activation()}.run();`])}; ${isGuarded ? "try { " : ""}`;
  };
  text.replace(span.start, isPtolemy ? body.span.start : span.start, starting);
  const exit = scope.exit && { ...scope.exit, pending: [ending, ...scope.exit.pending] };
  statement({ ...scope, exit }, body);
  if (canCompleteNormally(body)) text.insert(span.end, ` ${ending()};`);
  if (!isGuarded) return true;
  const thrown = `$thrown${span.start}`;
  const handler =
    onThrow.length > 0
      ? ` catch (java.lang.Exception ${thrown}) { ${part.source}.threw(${thrown}); ${companion.hook("signalled", "void", suspended(onThrow))}; throw ${thrown}; }`
      : "";
  text.insert(span.end, ` }${handler} finally { ${part.source}.end(); }`);
  return true;
}
