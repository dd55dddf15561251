import { textOf } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Assignment, Call, Expression } from "../../types/model/expressions.js";
import type { Statement, StatementOf } from "../../types/model/statements.js";
import { atClause, claimed, suspended } from "../checks/clauses.js";
import { attempt, quoted, when, withFinally } from "../output/java-text.js";
import { store } from "../spec/assignments.js";
import { isTotal, someCaseApplies } from "../spec/calls.js";
import { spec } from "../spec/expressions.js";
import { zeroOf } from "../spec/fields.js";
import { type SpecScope, scopeOf, siteOf } from "../spec/scope.js";
import { toJava, toStored } from "../spec/values.js";
import type { CodeScope } from "./scope.js";

/** Puts a JML statement's check in its place. Returns whether there is one. */
export function annotation(scope: CodeScope, node: Statement): boolean {
  const { companion, text } = scope;
  const lines = companion.compilation.options.checks === false ? [] : linesOf(scope, node);
  if (lines.length > 0) text.insert(node.span.start, `${companion.hook(node.kind, "void", lines)}; `);
  return lines.length > 0;
}

function linesOf(scope: CodeScope, node: Statement): string[] {
  const { companion, checks } = scope;
  const { span } = node;
  const asserted = (test: Expression, kind: string, noun: string, message?: string): string[] =>
    suspended(claimed(companion, spec(scope.spec, test), { kind, noun, span, message }, atClause(companion)));
  switch (node.kind) {
    case "assert":
    case "check":
      if (!checks.claims) return [];
      if (textOf(span).startsWith("unreachable"))
        return asserted(node.test, "Unreachable", "assertion", "unreachable statement reached");
      return asserted(node.test, "Assert", "assertion");
    case "assume": {
      const isChecked = checks.assumptions && companion.compilation.options.checkAssumptions !== false;
      return isChecked && !textOf(span).startsWith("halt") ? asserted(node.test, "Assume", "assumption") : [];
    }
    case "declare":
      return ghostDeclaration(scope, node);
    case "set":
      if (node.expression.kind === "assign") return ghostAssignment(scope.spec, node.expression, checks.assumptions);
      if (node.expression.kind !== "call") return [];
      if (textOf(span).startsWith("use")) return checks.claims ? lemma(scope, node.expression, node) : [];
      return ghostCode(scope.spec, [`discard(${spec(scope.spec, node.expression).text});`], "null", node);
    case "block":
      return node.hint?.keyword === "show" && checks.claims ? shown(scope, node.hint.expressions) : [];
    case "unsupported":
      companion.compilation.notExecutable(span, node.construct);
      return [];
    default:
      return [];
  }
}

/** A lemma changes nothing and is there for the prover, so only its precondition is checked. */
function lemma({ companion, spec: scope }: CodeScope, { method, receiver, args }: Call, { span }: Statement): string[] {
  const { cases } = companion.compilation.contracts.methods.of(method);
  if (isTotal(cases)) return [];
  const self = receiver && !isStatic(method) ? spec(scope, receiver).text : undefined;
  const values = args.map((each) => spec(scope, each));
  const holds = someCaseApplies({ ...scopeOf(companion, method, self), blame: span }, cases, values);
  const message = "the precondition of a lemma is false";
  const claim = { kind: "UndefinedLemmaPrecondition", noun: "precondition", span, message };
  return suspended(claimed(companion, holds, claim, atClause(companion)));
}

/** Ghost code runs even while checks are off, since later checks read what it leaves. */
function ghostCode(
  scope: SpecScope,
  lines: readonly string[],
  cell: string,
  { span }: Statement | Expression,
): string[] {
  return [
    "suspendAnyway();",
    ...withFinally(attempt(lines, `spoil(${cell}, problem, ${siteOf(scope, span)});`), "resume();"),
  ];
}

export function ghostAssignment(scope: SpecScope, node: Assignment, isFramed: boolean): string[] {
  const { declarations, lines, cell = "null", frameCheck } = store(scope, node);
  const isTracked = isFramed && frameCheck && scope.companion.compilation.tracksWrites;
  return [...declarations, ...ghostCode(scope, lines, cell, node), ...(isTracked ? [frameCheck] : [])];
}

function ghostDeclaration(scope: CodeScope, node: StatementOf<"declare">): string[] {
  const { symbol, value } = node;
  const cell = scope.body?.newCell();
  if (!cell) return [];
  const initial = value ? spec(scope.spec, value) : zeroOf(symbol.type);
  scope.ghostCells.set(symbol, cell);
  const isNull = `${cell}.get() == null`;
  const message = quoted(`null initialization of non_null field ${symbol.name}`);
  const nullCheck =
    value && scope.checks.nullness && symbol.nullness.nonNull
      ? when(isNull, [atClause(scope.companion)("PossiblyNullInitialization", message, node.span)])
      : [];
  return ghostCode(scope.spec, [`${cell}.set(${toStored(initial)});`, ...nullCheck], cell, node);
}

function shown({ companion, spec: scope }: CodeScope, values: readonly Expression[]): string[] {
  return suspended(
    values.flatMap((each) => {
      const value = spec(scope, each);
      const isChar = each.type.kind === "primitive" && each.type.name === "char";
      const line = `show("JMLSHOW_${++companion.shown}", ${isChar ? toJava(value, each.type) : value.text});`;
      return attempt([line], `failed(problem, "expression", ${companion.site(each.span)});`);
    }),
  );
}
