import type { Span } from "../../source/source-file.js";
import { booleanLiteral } from "../java/literals.js";
import type { Expression } from "../tree/expressions.js";
import { NO_MODIFIERS } from "../tree/modifiers.js";
import type { Clause, Precondition, SpecCase } from "../tree/specifications.js";
import type { NamedTypeNode } from "../tree/types.js";

// Shorthands that stand for further cases, or for the preconditions of other cases.

export const ELSE = "\\else";

/** Replaces `requires \else` and `requires P else E`. One that cannot be replaced is left for the checker to name. */
export function expandShorthands(cases: readonly SpecCase[]): SpecCase[] {
  const lists = withElse(cases.map(({ clauses }) => clauses));
  return cases.flatMap((each, i) => withExceptionalCases({ ...each, clauses: lists[i] ?? [] }));
}

function joined(operator: "&&" | "||", operands: readonly Expression[], span: Span): Expression {
  if (operands.length === 0) return booleanLiteral(span, operator === "&&");
  return operands.reduce((left, right) => ({ kind: "binary", operator, left, right, span }));
}

function negated(operand: Expression, span: Span): Expression {
  return { kind: "unary", operator: "!", operand, span };
}

/** `\else` holds where none of the cases before it, in its own group, applies. */
function withElse(group: readonly (readonly Clause[])[]): Clause[][] {
  const done: Clause[][] = [];
  const replace = (clause: Clause): Clause => {
    const { span } = clause;
    if (clause.kind === "nested") return { ...clause, cases: withElse(clause.cases) };
    if (clause.kind !== "requires" || clause.expression.kind !== "unsupported") return clause;
    if (clause.expression.construct !== ELSE) return clause;
    const earlier = done.map((each) => preconditionOf(each, span));
    return { ...clause, expression: negated(joined("||", earlier, span), span) };
  };
  for (const clauses of group) done.push(clauses.map(replace));
  return done;
}

function preconditionOf([first, ...others]: readonly Clause[], span: Span): Expression {
  if (!first) return booleanLiteral(span, true);
  const rest = preconditionOf(others, span);
  switch (first.kind) {
    case "requires":
      return first.otherwise
        ? joined("||", [negated(first.expression, span), rest], span)
        : joined("&&", [first.expression, rest], span);
    case "old":
      return { kind: "let", variables: [first.variable], body: rest, span };
    case "forall":
      return { kind: "unsupported", construct: "\\else after a case with a forall clause", span };
    case "nested": {
      const inner = first.cases.map((each) => preconditionOf(each, span));
      return joined("&&", [joined("||", inner, span), rest], span);
    }
    default:
      return rest;
  }
}

function isGuard(clause: Clause): clause is Required<Precondition> {
  return clause.kind === "requires" && clause.otherwise !== undefined;
}

/** Where a run of `requires P else E` is not met, the method writes nothing and throws the `E` of a false `P`. */
function withExceptionalCases(written: SpecCase): SpecCase[] {
  const { clauses } = written;
  const start = clauses.findIndex(isGuard);
  const span = clauses[start]?.span;
  if (!span) return [written];
  const next = clauses.findIndex((clause, i) => i > start && !isGuard(clause));
  const end = next < 0 ? clauses.length : next;
  const [before, guards] = [clauses.slice(0, start), clauses.slice(start, end).filter(isGuard)];
  const met = guards.map(({ otherwise: _, ...clause }): Clause => clause);
  const isJustified = guards.map(({ expression, otherwise: type, span }) => {
    const operand: Expression = { kind: "name", name: "$thrown", span };
    const wasFalse = negated({ kind: "old", operand: expression, span }, span);
    return joined("&&", [{ kind: "instanceof", operand, type, span }, wasFalse], span);
  });
  const allHold = joined(
    "&&",
    guards.map(({ expression }) => expression),
    span,
  );
  const unmet: Clause[] = [
    ...before.filter(({ kind }) => kind === "requires" || kind === "old" || kind === "forall"),
    { kind: "requires", span, expression: negated(allHold, span) },
    { kind: "assignable", span, locations: [] },
    { kind: "ensures", span, expression: booleanLiteral(span, false) },
    { kind: "signals_only", span, types: guards.map(({ otherwise }) => otherwise) },
    {
      kind: "signals",
      span,
      type: throwable(span),
      name: { name: "$thrown", span },
      expression: joined("||", isJustified, span),
    },
  ];
  return [
    ...withExceptionalCases({ ...written, clauses: [...before, ...met, ...clauses.slice(end)] }),
    { ...written, span, behavior: written.behavior === "lightweight" ? "lightweight" : "behavior", clauses: unmet },
  ];
}

function throwable(span: Span): NamedTypeNode {
  const named = (name: string, qualifier?: NamedTypeNode): NamedTypeNode => ({
    kind: "named",
    span,
    modifiers: NO_MODIFIERS,
    qualifier,
    name: { name, span },
  });
  return named("Throwable", named("lang", named("java")));
}
