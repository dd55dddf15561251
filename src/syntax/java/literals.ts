import type { Span } from "../../source/source-file.js";
import type { Cursor } from "../cursor.js";
import { numberValue } from "../lexer/numbers.js";
import { quotedValue } from "../lexer/strings.js";
import type { Expression, Literal } from "../tree/expressions.js";

export function booleanLiteral(span: Span, value: boolean): Literal {
  return { kind: "literal", span, type: "boolean", value };
}

/** Reads a number, with the minus sign before it if there is one. */
export function numberLiteral(c: Cursor): Expression {
  const { token: first, inSpec } = c;
  const isNegated = c.accept("-");
  const number = numberValue(c.advance().text, isNegated, inSpec);
  const span = c.spanFrom(first);
  return "problem" in number ? malformed(c, span, number.problem) : { kind: "literal", span, ...number };
}

export function quotedLiteral(c: Cursor): Expression {
  const token = c.advance();
  const span = c.spanOf(token);
  const value = quotedValue(token.text);
  if (typeof value !== "string") return malformed(c, span, value.problem);
  if (token.kind === "string") return { kind: "literal", span, type: "string", value };
  if (value.length === 1) return { kind: "literal", span, type: "char", value: BigInt(value.charCodeAt(0)) };
  return malformed(c, span, value ? "a character literal holds one character" : "empty character literal");
}

function malformed(c: Cursor, span: Span, problem: string): Expression {
  c.report(span, problem);
  return { kind: "error", span };
}
