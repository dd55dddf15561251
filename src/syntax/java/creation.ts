import type { Cursor } from "../cursor.js";
import { skipModifiers } from "../lookahead.js";
import type { Expression } from "../tree/expressions.js";
import type { Modifiers } from "../tree/modifiers.js";
import type { TypeNode } from "../tree/types.js";
import { argumentList, expression } from "./expressions.js";
import { classBody } from "./members.js";
import { arrayOf, elementType, typeArguments, typeModifiers } from "./types.js";
import { arrayInitializer } from "./variables.js";

/** An expression that starts with `new`, perhaps after `outer.`. */
export function creation(c: Cursor, outer: Expression | undefined): Expression {
  const keyword = c.advance();
  const first = outer?.span ?? keyword;
  const explicit = typeArguments(c);
  const type = elementType(c);
  if (!outer && atDimension(c)) return arrayCreation(c, first, type);
  if (c.inSpec && c.at("{")) {
    c.moveTo(c.after(c.index));
    return c.unsupported(first, "a set comprehension");
  }
  if (type.kind !== "named") return c.failExpecting("'['");
  if (!c.at("(")) return c.failExpecting("'(' or '['");
  const args = argumentList(c);
  // After a predicate of `refining`, a brace opens the statement's own body.
  const body = c.at("{") && !c.context.isPredicate ? classBody(c, {}) : undefined;
  return { kind: "new", span: c.spanFrom(first), outer, typeArguments: explicit, type, args, body };
}

function atDimension(c: Cursor): boolean {
  return c.tokenAt(skipModifiers(c, c.index)).text === "[";
}

function arrayCreation(c: Cursor, first: { readonly start: number }, element: TypeNode): Expression {
  const dimensions: Modifiers[] = [];
  const lengths: Expression[] = [];
  while (atDimension(c)) {
    const mayHaveLength = dimensions.length === lengths.length;
    dimensions.push(typeModifiers(c));
    c.advance();
    if (mayHaveLength && !c.at("]")) lengths.push(expression(c));
    c.expect("]");
  }
  const type = arrayOf(c, element, dimensions);
  if (lengths.length === 0 && !c.at("{")) return c.fail("array dimension missing");
  if (lengths.length > 0 && c.at("{")) return c.fail("an array cannot have both a length and an initializer");
  const initializer = c.at("{") ? arrayInitializer(c) : undefined;
  return { kind: "newArray", span: c.spanFrom(first), type, lengths, initializer };
}
