import { nodesOf, withoutConversions } from "../../contracts/trees.js";
import { canCompleteNormally } from "../../types/checking/completion.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { Statement, StatementOf, SwitchCase, Try } from "../../types/model/statements.js";
import { childrenOf, contains, isExpression } from "../../types/model/walk.js";
import { suspended } from "../checks/clauses.js";
import { copyIfShared, declareShared } from "../events/shared-locals.js";
import { quoted, sourceType } from "../output/java-text.js";
import { Past } from "../spec/past.js";
import { annotation } from "./annotations.js";
import { noteCall, writtenArguments } from "./calls.js";
import { classBody } from "./classes.js";
import { dereferenced, expression, ILLEGAL_NULL, nonNull, present, selector } from "./expressions.js";
import { loop } from "./loops.js";
import { returned } from "./returns.js";
import { type CodeScope, called, isAccident, nameOf, passThrough, siteAt } from "./scope.js";
import { specified } from "./specified.js";

export function hasBraces({ text }: CodeScope, node: Statement): boolean {
  return (
    node.kind === "block" &&
    !node.hint &&
    text.code[node.span.start] === "{" &&
    text.partner(node.span.start) === node.span.end - 1
  );
}

export function sequence(scope: CodeScope, nodes: readonly Statement[]): void {
  const { labels, ...unlabelled } = scope;
  let isReached = true;
  for (const node of nodes) {
    // javac would reject a check that nothing can reach.
    if (isReached || !scope.text.isInComment(node.span.start))
      statement(node === nodes.at(-1) ? scope : unlabelled, node);
    isReached &&= canCompleteNormally(node);
  }
}

/** A statement in a place that takes only one. */
export function nested(scope: CodeScope, node: Statement, first = ""): void {
  let isSeveral = first !== "";
  const inside = (): void => {
    isSeveral = statement(scope, node) || isSeveral;
  };
  scope.text.wrap(
    node.span,
    () => (isSeveral ? `{ ${first}` : ""),
    inside,
    () => (isSeveral ? " }" : ""),
  );
}

/** Returns whether it may have become several statements. */
export function statement(scope: CodeScope, node: Statement): boolean {
  const { text } = scope;
  const isSeveral = edit(scope, node);
  // Ptolemy lets an announcement's body end the statement.
  const endsInBody = ["expression", "return", "declare"].includes(node.kind) && text.code[node.span.end - 1] === "}";
  if (
    endsInBody &&
    !/[;,)]/.test(text.code[text.skipSpace(node.span.end)] ?? "") &&
    contains(node, ({ kind }) => kind === "announce")
  )
    text.insert(node.span.end, ";");
  return isSeveral;
}

function edit(scope: CodeScope, node: Statement): boolean {
  switch (node.kind) {
    case "block":
      if (node.hint) return annotation(scope, node);
      sequence(scope, node.statements);
      return !hasBraces(scope, node) && node.statements.length > 0;
    case "declare":
      if (node.symbol.role === "ghost") return annotation(scope, node);
      declaration(scope, node);
      return false;
    case "if":
      expression(scope, node.test);
      nested(scope, node.ifTrue);
      if (node.ifFalse) nested(scope, node.ifFalse);
      return false;
    case "loop":
    case "forEach":
      return loop(scope, node);
    case "labelled":
      return labelled(scope, node);
    case "break": {
      const before = scope.beforeBreak?.get(node.target);
      if (before) scope.text.insert(node.span.start, before);
      return before !== undefined;
    }
    case "return":
      return returned(scope, node);
    case "throw":
      return thrown(scope, node);
    case "switch":
      selector(scope, node);
      switchCases(scope, node.cases);
      return false;
    case "try":
      attempt(scope, node);
      return false;
    case "synchronized":
      present(scope, node.lock);
      statement(scope, node.body);
      return false;
    case "javaAssert": {
      const test = (): void => expression(scope, node.test);
      if (scope.checks.java && !contains(node.test, ({ kind }) => kind === "instanceof"))
        passThrough(scope, node.test.span, "asserted", test, siteAt(scope, node.span));
      else test();
      if (node.message) expression(scope, node.message);
      return false;
    }
    case "constructorCall": {
      const outside = { ...scope, body: undefined };
      noteCall(scope, node.method, node.span);
      if (node.outer) dereferenced(outside, node.outer);
      for (const each of writtenArguments(node)) expression(outside, each);
      return false;
    }
    case "localClass":
      if (!node.symbol.modifiers.has("model")) classBody(scope, node.symbol, node.span.end - 1);
      return false;
    case "specification":
      return specified(scope, node);
    case "expression":
    case "yield":
    case "continue":
      for (const child of childrenOf(node)) if (isExpression(child)) expression(scope, child);
      return false;
    default:
      return annotation(scope, node);
  }
}

/** javac knows what a catch parameter can hold only if it is thrown as it is. So a variable is checked beforehand. */
function thrown(scope: CodeScope, { span, value }: Omit<StatementOf<"throw">, "kind">): boolean {
  const inner = withoutConversions(value);
  if (
    inner.kind !== "local" ||
    inner.span.start !== value.span.start ||
    !isAccident(scope, "NullPointerException", span)
  ) {
    present(scope, value);
    return false;
  }
  const check = [nameOf(scope, inner.symbol), '"PossiblyNullValue"', quoted(ILLEGAL_NULL), siteAt(scope, value.span)];
  scope.text.insert(span.start, `${called(scope, "nonNull", ...check)}; `);
  expression(scope, value);
  return true;
}

export function switchCases(scope: CodeScope, cases: readonly SwitchCase[]): void {
  for (const { guard, isArrow, body } of cases) {
    const [only] = body;
    if (guard) expression(scope, guard);
    if (isArrow && only && body.length === 1) nested(scope, only);
    else sequence(scope, body);
  }
}

function declaration(scope: CodeScope, { symbol, value, span }: StatementOf<"declare">): void {
  if (symbol.constant !== undefined) return;
  declareShared(scope, symbol, value);
  if (!value) return;
  if (scope.checks.nullness && symbol.nullness.nonNull)
    nonNull(
      scope,
      value,
      "PossiblyNullInitialization",
      `null initialization of non_null field ${symbol.name}`,
      siteAt(scope, symbol.span ?? span),
    );
  else expression(scope, value);
}

function leadsToLoop(scope: CodeScope, node: Statement): boolean {
  if (node.kind === "labelled") return leadsToLoop(scope, node.body);
  const last = node.kind === "block" && !hasBraces(scope, node) ? node.statements.at(-1) : undefined;
  return last ? leadsToLoop(scope, last) : node.kind === "loop" || node.kind === "forEach";
}

function labelled(scope: CodeScope, node: StatementOf<"labelled">): boolean {
  const { text, body, companion } = scope;
  const { span, target } = node;
  if (body && target.label && scope.checks.claims) {
    const past = new Past(
      scope.spec,
      body,
      undefined,
      (symbol) => (symbol.span?.start ?? 0) < span.start || symbol.span?.file !== span.file,
    );
    body.labels.set(target.label, past);
    text.insert(span.start, () =>
      past.lines.length > 0 ? `${companion.hook("label", "void", suspended(past.lines))}; ` : "",
    );
  }
  if (text.isInComment(span.start)) statement(scope, node.body);
  else if (leadsToLoop(scope, node.body)) {
    text.replace(span.start, text.find(":", span.start) + 1, "");
    statement({ ...scope, labels: [...(scope.labels ?? []), target] }, node.body);
  } else nested(scope, node.body);
  return true;
}

function attempt(scope: CodeScope, node: Try): void {
  const { text, body, companion } = scope;
  const caught = node.catches.flatMap(({ types }) => types);
  const inner = { ...scope, provided: [...scope.provided, ...caught.map(({ symbol }) => symbol)] };
  for (const { value, symbol } of node.resources) if (symbol) expression(inner, value);
  if (nodesOf([node.body]).some(({ kind }) => kind === "announce" || kind === "invoke")) {
    const runtime = companion.compilation.contracts.program.findClass("java.lang.RuntimeException");
    const checked = caught.filter(
      ({ symbol }) => runtime && !isSubclass(symbol, runtime) && !isSubclass(runtime, symbol),
    );
    text.insert(
      node.body.span.start + 1,
      checked.map((type) => ` ${companion.name}.<${sourceType(type)}>mayThrow();`).join(""),
    );
  }
  statement(inner, node.body);
  for (const each of node.catches) {
    if (body) body.catches = true;
    const copy = copyIfShared(scope, each.parameter);
    text.insert(
      each.body.span.start + 1,
      () => (body?.isWrapped && body.holdsValues ? ` ${body.name}.caught();` : "") + copy,
    );
    statement(scope, each.body);
  }
  if (node.finalizer) statement(scope, node.finalizer);
}
