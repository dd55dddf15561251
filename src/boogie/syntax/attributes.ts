import type { Cursor } from "./cursor.js";
import { parseExpression } from "./expressions.js";
import type { AttributeNode, ExpressionNode, Trigger } from "./tree.js";

/** Those of earlier versions of Civl too. */
const CIVL = new Set([
  ...["layer", "yields", "sync", "linear", "linear_in", "linear_out", "refines", "pending_async"],
  ...["atomic", "left", "right", "both", "intro"],
  ...["yield_invariant", "yield_requires", "yield_ensures", "yield_preserves", "yield_loop"],
]);

export function parseAttributes(cursor: Cursor): AttributeNode[] {
  if (!cursor.at("{")) return [];
  const { attributes, triggers } = parseAttributesAndTriggers(cursor);
  for (const { span } of [...triggers, ...attributes.filter(({ name }) => name === "nopats")]) {
    cursor.note(span, "only a quantifier can have a trigger; an attribute starts with '{:'");
  }
  return attributes;
}

export function parseAttributesAndTriggers(cursor: Cursor): { attributes: AttributeNode[]; triggers: Trigger[] } {
  const attributes: AttributeNode[] = [];
  const triggers: Trigger[] = [];
  while (cursor.at("{")) {
    cursor.onlyCurrent("attributes or triggers");
    const { start } = cursor.next();
    if (!cursor.accept(":")) {
      const terms = cursor.list(() => parseExpression(cursor));
      cursor.expect("}");
      triggers.push({ terms, span: cursor.from(start) });
      continue;
    }
    const name = cursor.name("the name of an attribute").text;
    if (CIVL.has(name)) cursor.refuseCivl(`the attribute {:${name}}`, cursor.from(start));
    const args = cursor.listUntil("}", () => parseArgument(cursor));
    const span = cursor.from(start);
    if (name === "nopats" && (args.length !== 1 || typeof args[0] === "string")) {
      cursor.note(span, "{:nopats} takes one expression");
    } else attributes.push({ name, args, span });
  }
  return { attributes, triggers };
}

function parseArgument(cursor: Cursor): string | ExpressionNode {
  return cursor.peek().kind === "string" ? cursor.next().text.slice(1, -1) : parseExpression(cursor);
}
