import type { Cursor } from "../cursor.js";
import type { Parameter } from "../tree/declarations.js";
import type { Lambda } from "../tree/expressions.js";
import { NO_MODIFIERS } from "../tree/modifiers.js";
import { block } from "./blocks.js";
import { expression } from "./expressions.js";
import { localType } from "./types.js";
import { parameter } from "./variables.js";

export function atLambda(c: Cursor): boolean {
  if (!c.atKind("name") && !c.at("(")) return false;
  const arrow = c.after(c.index);
  return c.tokenAt(arrow).text === "->" && arrow !== c.context.caseArrow;
}

export function lambda(c: Cursor): Lambda {
  const first = c.token;
  const isUntyped = c.peek(2).text === "," || c.peek(2).text === ")";
  const parameters = c.at("(")
    ? c.parenthesizedList(isUntyped ? untypedParameter : () => parameter(c, localType))
    : [untypedParameter(c)];
  const odd = parameters.find(({ type }) => (type.kind === "var") !== (parameters[0]?.type.kind === "var"));
  if (odd) c.report(odd.span, "a lambda cannot mix 'var' with explicit parameter types");
  c.expect("->");
  const body = c.at("{") ? block(c) : expression(c);
  return { kind: "lambda", span: c.spanFrom(first), parameters, body };
}

function untypedParameter(c: Cursor): Parameter {
  const name = c.identifier();
  const { span } = name;
  return { kind: "variable", span, modifiers: NO_MODIFIERS, type: { kind: "var", span }, name, isVarargs: false };
}
