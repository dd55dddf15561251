import { type Cursor, erroneous } from "../cursor.js";
import { endsPredicate, skipType } from "../lookahead.js";
import type { Pattern } from "../tree/expressions.js";
import { NO_MODIFIERS } from "../tree/modifiers.js";
import type { TypeNode } from "../tree/types.js";
import { localType } from "./types.js";
import { variableModifiers } from "./variables.js";

export function atPattern(c: Cursor): boolean {
  const end = skipType(c, c.index);
  if (end < 0) return false;
  const next = c.tokenAt(end);
  return next.text === "(" || (next.kind === "name" && !endsPredicate(c, next));
}

export function pattern(c: Cursor): Pattern {
  return c.nested(unnestedPattern, () => binding(c, erroneous(c)));
}

function unnestedPattern(c: Cursor): Pattern {
  const first = c.token;
  if (c.at("_")) return binding(c, { kind: "var", span: c.spanOf(first) });
  const modifiers = variableModifiers(c);
  const type = localType(c);
  if (!c.at("(")) return binding(c, type, modifiers);
  const components = c.parenthesizedList(pattern);
  return { kind: "record", span: c.spanFrom(first), type, components };
}

function binding(c: Cursor, type: TypeNode, modifiers = NO_MODIFIERS): Pattern {
  const name = c.identifier();
  return { kind: "binding", span: c.spanFrom(type.span), modifiers, type, name };
}
