import type { Cursor } from "../cursor.js";
import type { Catch, Try } from "../tree/statements.js";
import { block } from "./blocks.js";
import { expression } from "./expressions.js";
import { atLocalDeclaration } from "./statements.js";
import { type } from "./types.js";
import { localVariables, variableModifiers } from "./variables.js";

export function tryStatement(c: Cursor): Try {
  const first = c.advance();
  const resources = c.at("(") ? resourceList(c) : [];
  const body = block(c);
  const catches: Catch[] = [];
  while (c.at("catch")) catches.push(catchClause(c));
  const finalizer = c.accept("finally") ? block(c) : undefined;
  if (resources.length === 0 && catches.length === 0 && !finalizer) {
    c.fail("'try' without 'catch', 'finally' or resource declarations", c.spanOf(first));
  }
  return { kind: "try", span: c.spanFrom(first), resources, body, catches, finalizer };
}

function resourceList(c: Cursor): Try["resources"] {
  c.advance();
  const resources = resource(c);
  while (c.accept(";") && !c.at(")")) resources.push(...resource(c));
  c.expect(")");
  return resources;
}

function resource(c: Cursor): Try["resources"][number][] {
  const first = c.token;
  const found = atLocalDeclaration(c) ? localVariables(c) : [expression(c)];
  const [only] = found;
  const isLegal =
    only?.kind === "variable" ? only.value && found.length === 1 : /^(name|select|this)$/.test(only?.kind ?? "");
  if (!isLegal) c.report(c.spanFrom(first), "a resource must be a variable, or the declaration of one with its value");
  return found;
}

function catchClause(c: Cursor): Catch {
  const first = c.advance();
  c.expect("(");
  const modifiers = variableModifiers(c);
  const types = c.separated("|", type);
  const name = c.identifier();
  c.expect(")");
  const body = block(c);
  return { span: c.spanFrom(first), modifiers, types, name, body };
}
