import { type Cursor, erroneous } from "../cursor.js";
import { expression } from "../java/expressions.js";
import { primary, suffix } from "../java/primaries.js";
import type { Token } from "../lexer/token.js";
import type { Expression } from "../tree/expressions.js";
import type { StoreRef } from "../tree/specifications.js";

export function storeRefList(c: Cursor): StoreRef[] {
  const read = (): StoreRef[] =>
    c.nested(storeRef, () => [{ kind: "variable", span: c.spanFrom(c.token), expression: erroneous(c) }]);
  return c.separated(",", read).flat();
}

/** None for `\nothing`. */
function storeRef(c: Cursor): StoreRef[] {
  const first = c.token;
  if (c.accept("\\nothing") || c.accept("\\strictly_nothing")) return [];
  if (c.accept("\\everything") || c.accept("\\not_specified")) return [{ kind: "everything", span: c.spanOf(first) }];

  return [selectors(c, first, primary(c))];
}

function atSelector(c: Cursor): boolean {
  return c.at(".") || c.at("[");
}

function selectors(c: Cursor, first: Token, start: Expression): StoreRef {
  let target = start;
  while (atSelector(c)) {
    if (c.at("[")) {
      const { from, to } = bounds(c);
      const span = c.spanFrom(first);
      const range = { kind: "elements", span, array: target, from, to } as const;
      if (!atSelector(c)) return range;
      const isSingle = from !== undefined && from === to;
      // No name of the user's can look like this one.
      const name = `[${c.index}]`;
      target = { kind: "element", span, array: target, index: isSingle ? from : { kind: "name", span, name } };
      if (isSingle) continue;
      const location = selectors(c, first, target);
      return { kind: "each", span: location.span, index: name, range, location };
    }
    if (c.peek().text === "*") {
      c.moveTo(c.index + 2);
      if (!atSelector(c)) return { kind: "allFields", span: c.spanFrom(first), target };
      selectors(c, first, target);
      return c.unsupported(first, "a location reached through all the fields of an object");
    }
    target = suffix(c, target) ?? c.failExpecting("a field");
  }
  return target.kind === "unsupported" ? target : { kind: "variable", span: c.spanFrom(first), expression: target };
}

function bounds(c: Cursor): { from?: Expression; to?: Expression } {
  c.advance();
  c.deepen(2);
  const from = c.accept("*") || c.at("..") ? undefined : expression(c);
  let to = from;
  if (c.accept("..")) to = c.at("]") || c.accept("*") ? undefined : expression(c);
  c.expect("]");
  return { from, to };
}
