import { parseAttributes } from "./attributes.js";
import type { Cursor } from "./cursor.js";
import { parseExpression } from "./expressions.js";
import type { AttributeNode, VariableNode } from "./tree.js";
import { parseType } from "./types.js";

/** `x, y: T where e`. `withoutWhere` names the variables, if they are of a kind that cannot have the clause. */
export function parseGroup(
  cursor: Cursor,
  attributes: readonly AttributeNode[],
  withoutWhere?: string,
): VariableNode[] {
  const names = cursor.names();
  cursor.expect(":");
  const type = parseType(cursor);
  const start = cursor.start;
  const where = cursor.accept("where") ? parseExpression(cursor) : undefined;
  if (where && withoutWhere) cursor.note(cursor.from(start), `${withoutWhere} cannot have a 'where' clause`);
  return names.map((name) => ({ name, type, where, attributes }));
}

/** Groups between commas, each with its own attributes. */
export function parseGroups(cursor: Cursor, withoutWhere?: string): VariableNode[] {
  return cursor.list(() => parseGroup(cursor, parseAttributes(cursor), withoutWhere)).flat();
}

export function parseParameters(cursor: Cursor, withoutWhere?: string): VariableNode[] {
  cursor.expect("(");
  const parameters = cursor.at(")") ? [] : parseGroups(cursor, withoutWhere);
  cursor.expect(")");
  return parameters;
}

/** Any number of `var` declarations. */
export function parseVariables(cursor: Cursor): VariableNode[] {
  const groups: VariableNode[][] = [];
  while (cursor.accept("var")) {
    const attributes = parseAttributes(cursor);
    do groups.push(parseGroup(cursor, attributes));
    while (cursor.accept(","));
    cursor.expect(";");
  }
  return groups.flat();
}
