import { type Cursor, erroneous } from "../cursor.js";
import { expression } from "../java/expressions.js";
import { primary, suffix } from "../java/primaries.js";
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

  let target = primary(c);
  let location: StoreRef | undefined;
  let isSet = false;
  let isBeyondSet = false;
  while (c.at(".") || c.at("[")) {
    isBeyondSet ||= isSet;
    location = undefined;
    if (c.at("[")) {
      const { from, to } = bounds(c);
      const span = c.spanFrom(first);
      location = { kind: "elements", span, array: target, from, to };
      if (from && from === to) target = { kind: "element", span, array: target, index: from };
      else isSet = true;
    } else if (c.peek().text === "*") {
      c.moveTo(c.index + 2);
      location = { kind: "allFields", span: c.spanFrom(first), target };
      isSet = true;
    } else target = suffix(c, target) ?? c.failExpecting("a field");
  }
  if (isBeyondSet) return [c.unsupported(first, "a location reached through a range or a wildcard")];
  if (location) return [location];
  return [target.kind === "unsupported" ? target : { kind: "variable", span: c.spanFrom(first), expression: target }];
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
