import type { Cursor } from "../cursor.js";
import type { Token } from "../lexer/token.js";
import type { Variable } from "../tree/declarations.js";
import type { LoopSpec, Statement } from "../tree/statements.js";
import { subStatement } from "./blocks.js";
import { expression, parenthesized } from "./expressions.js";
import { atLocalDeclaration, expressionStatement } from "./statements.js";
import { localVariables } from "./variables.js";

const NO_SPEC: LoopSpec = { invariants: [], variants: [], frames: [] };
const PLAIN_LOOP = { kind: "loop", spec: NO_SPEC, initializers: [], updates: [] } as const;

export function whileLoop(c: Cursor): Statement {
  const first = c.advance();
  const test = parenthesized(c);
  const body = subStatement(c);
  return { ...PLAIN_LOOP, span: c.spanFrom(first), form: "while", test, body };
}

export function doLoop(c: Cursor): Statement {
  const first = c.advance();
  const body = subStatement(c);
  c.expect("while");
  const test = parenthesized(c);
  c.expect(";");
  return { ...PLAIN_LOOP, span: c.spanFrom(first), form: "do", test, body };
}

export function forLoop(c: Cursor): Statement {
  const first = c.advance();
  c.expect("(");
  const start = c.token;
  const variables = atLocalDeclaration(c) ? localVariables(c) : undefined;
  if (variables?.length === 1 && variables[0] && !variables[0].value && c.accept(":")) {
    return forEach(c, first, variables[0]);
  }
  const initializers: Statement[] = variables
    ? [{ kind: "declare", span: c.spanFrom(start), variables }]
    : expressionStatements(c, ";");
  c.expect(";");
  const test = c.at(";") ? undefined : expression(c);
  c.expect(";");
  const updates = expressionStatements(c, ")");
  c.expect(")");
  const body = subStatement(c);
  return { kind: "loop", span: c.spanFrom(first), form: "for", spec: NO_SPEC, initializers, test, updates, body };
}

function forEach(c: Cursor, first: Token, variable: Variable): Statement {
  const source = expression(c);
  c.expect(")");
  const body = subStatement(c);
  return { kind: "forEach", span: c.spanFrom(first), spec: NO_SPEC, variable, source, body };
}

function expressionStatements(c: Cursor, closer: string): Statement[] {
  return c.at(closer) ? [] : c.separated(",", () => expressionStatement(c, expression(c)));
}
