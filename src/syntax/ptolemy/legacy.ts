import type { Cursor } from "../cursor.js";
import { skipName } from "../lookahead.js";
import type { Annotation } from "../tree/modifiers.js";
import { dotted, type Erroneous } from "../tree/names.js";

// The forms of earlier versions of Ptolemy, each answered with what to write instead.

export function rejectEvtype(c: Cursor): void {
  if (c.at("evtype")) c.fail("'evtype' is from an earlier Ptolemy; declare the event as 'T event Name { … }'");
}

export function rejectEventExpression(c: Cursor): Erroneous | undefined {
  if (!c.at("event") || c.tokenAt(skipName(c, c.index + 1)).text !== "{") return undefined;
  return c.fail("'event Name { … }' is from an earlier Ptolemy; write 'announce Name(context values) { … }'");
}

export function rejectLegacyContract(c: Cursor): void {
  const advice = "is from an earlier Ptolemy; write 'requires P assumes { … } ensures Q'";
  if (c.at("provides")) c.fail(`'provides' ${advice}`);
  if (c.at("Contract") && c.peek().text === ".") c.fail(`a contract made of calls to Contract ${advice}`);
}

export function rejectThunk(c: Cursor): void {
  if (c.at("thunk") && c.peek().kind !== "symbol" && c.peek(2).kind === "name") {
    c.fail("'thunk' is from Ptolemy's calculus; a handler has one parameter, whose type is the event");
  }
}

/** Only a warning, and only if the file neither imports nor declares the name: other libraries use it too. */
export function noteLegacyAnnotation(c: Cursor, { name, args, span }: Annotation): void {
  const written = dotted(name);
  const isBinding = written === "When" && args[0]?.value.kind === "classLiteral";
  if (!isBinding && written !== "Register") return;
  if (c.tokens.some((token, at) => token.text === written && c.tokenAt(at - 1).text !== "@")) return;
  const advice = isBinding ? "bind the handler with 'when Event do method;'" : "call 'register(this)'";
  c.warn(span, `Ptolemy's annotation @${written} has no effect here; ${advice}`);
}
