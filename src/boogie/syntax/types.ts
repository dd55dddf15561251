import type { Cursor } from "./cursor.js";
import type { Name, TypeNode } from "./tree.js";

export function parseType(cursor: Cursor): TypeNode {
  if (!cursor.atName()) return parseUnappliedType(cursor);
  const start = cursor.start;
  const name = cursor.name();
  const args: TypeNode[] = [];
  while (cursor.isCurrent && atArgument(cursor)) args.push(parseUnappliedType(cursor));
  return { kind: "named", name, args, span: cursor.from(start) };
}

function atArgument(cursor: Cursor): boolean {
  if (!cursor.atName()) return ["int", "real", "bool", "(", "[", "<"].includes(cursor.symbol);
  const endsType = cursor.atWord("uses") ? cursor.at("{", 1) : cursor.atWord("is") || cursor.atWord("extends");
  return !endsType;
}

function parseUnappliedType(cursor: Cursor): TypeNode {
  const { symbol, start } = cursor;
  const span = cursor.here();
  if (symbol === "int" || symbol === "real" || symbol === "bool") {
    cursor.next();
    return { kind: symbol, span };
  }
  if (cursor.atName() || symbol === "ref" || symbol === "name" || symbol === "any") {
    return { kind: "named", name: { text: cursor.next().text, span }, args: [], span };
  }
  if (cursor.accept("(")) {
    const type = parseType(cursor);
    cursor.expect(")");
    return type;
  }
  if (symbol !== "[" && symbol !== "<") cursor.expected("a type");
  const parameters = parseTypeParameters(cursor);
  cursor.expect("[");
  const keys = cursor.listUntil("]", () => parseType(cursor));
  if (keys.length !== 1 && keys.length !== 2) cursor.onlyCurrent("arrays but those of one or two dimensions");
  const value = parseType(cursor);
  return { kind: "map", parameters, keys, value, span: cursor.from(start) };
}

export function parseTypeParameters(cursor: Cursor): Name[] {
  if (!cursor.at("<")) return [];
  cursor.onlyCurrent("type parameters");
  cursor.next();
  const names = cursor.names();
  cursor.expect(">");
  return names;
}
