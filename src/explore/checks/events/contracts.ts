import { eventContract } from "../../../contracts/events.js";
import { spanOf } from "../../../contracts/method-contracts.js";
import { isBounded, mentionsFresh } from "../../../runtime/tracking.js";
import type { Span } from "../../../source/source-file.js";
import { isReference } from "../../../types/model/java-type.js";
import type { PredicateClause } from "../../../types/model/specifications.js";
import type { ClassSymbol } from "../../../types/model/symbols.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { Violation } from "../../machine/violation.js";
import { attempt, checking, claim, demand } from "../claims.js";
import { checksOf, clauseScope, withState } from "../context.js";
import { frameOf } from "../rules/frames.js";
import { beginWatch, watching } from "../rules/watches.js";
import { allOf, joined } from "../spec/expressions.js";
import { AT_START, oldsIn, savePast } from "../spec/past.js";
import { CONTEXT } from "./closures.js";

export interface Turn {
  readonly role: "announce" | "invoke" | "handler" | "body";
  readonly event: ClassSymbol;
  readonly closure: Slot;
  readonly span: Span;
}

const PARTIES = { announce: "announcer", invoke: "handler", handler: "handler", body: "body" } as const;

/**
 * Checks an event's contract around one party's run: (Pe, Qe) around a handler, (Pr, Qr) around the body, and
 * (Pe ∧ Pr, Qe ∨ Qr) around `announce` and `invoke`. Gives the result that `run` does.
 */
export function withEventContract(outer: Scope, turn: Turn, run: (scope: Scope) => Slot): Slot {
  const { code } = outer;
  const { role, event: symbol, closure, span } = turn;
  const { event, body } = eventContract(checksOf(outer).contracts.program, symbol);
  const scope = clauseScope(outer, symbol, undefined);
  for (const [i, variable] of event.context.entries())
    scope.names.set(variable, { read: () => code.peek(closure, CONTEXT + i), write: () => undefined });
  const blame = (kind: string, message: string, clause: Span): Violation => ({
    kind,
    message,
    span,
    clause,
    party: PARTIES[role],
  });
  const claims = (within: Scope, kind: string, clauses: readonly PredicateClause[]): void => {
    const message = `The ${kind.toLowerCase()} of event ${symbol.name} is false.`;
    for (const clause of clauses) claim(within, clause, blame(kind, message, clause.span));
  };
  const isCall = role === "announce" || role === "invoke";
  const promises = isCall
    ? [...new Set([event.ensures, body.ensures])]
    : [role === "body" ? body.ensures : event.ensures];
  const later = promises.flat().map((clause) => clause.expression);
  const frames = event.frame && isBounded(event.frame) ? [event.frame] : [];
  const result = code.slot();

  const enter = (watch: Slot | undefined): void => {
    for (const [i, { name, nullness, span: declared = span }] of event.context.entries()) {
      if (role !== "announce" || !nullness.nonNull) continue;
      const isNull = code.is(code.peek(closure, CONTEXT + i), null);
      demand(scope, code.is(isNull, 0), blame("NullFormal", `The argument for ${name} is null.`, declared));
    }
    if (isCall) claims(scope, "Precondition", [...event.requires, ...(event.relies?.requires ?? [])]);
    else claims(scope, "Precondition", role === "body" ? body.requires : event.requires);
    savePast(scope, oldsIn(later, AT_START));
    const bounds = frames.map((clause) => frameOf(scope, clause));
    if (watch !== undefined) beginWatch(scope, watch, bounds);
  };
  const leave = (end: Scope): void => {
    if (!isCall) {
      if (event.resultNullness.nonNull && isReference(event.resultType))
        demand(
          end,
          code.is(code.is(result, null), 0),
          blame("PossiblyNullReturn", "The result is null.", spanOf(symbol)),
        );
      claims(end, "Postcondition", promises.flat());
      return;
    }
    const [first] = event.ensures;
    if (!first || body.ensures.length === 0) return;
    const holds = (clauses: readonly PredicateClause[]) => () =>
      allOf(
        end,
        clauses.map((clause) => clause.expression),
      );
    const violation = blame("Postcondition", `Neither postcondition of event ${symbol.name} holds.`, first.span);
    attempt(end, first.span, () =>
      demand(end, joined(end, true, promises.map(holds)), { ...violation, party: "event" }),
    );
  };
  const around = (inner: Scope, watch?: Slot): void => {
    checking(scope, "next", () => enter(watch));
    code.move(run(inner), result);
    checking(scope, later.length > 0 ? "release" : "previous", () => leave(withState(scope, { result, watch })));
  };
  if (frames.length > 0 || mentionsFresh(later)) watching(outer, around);
  else around(outer);
  return result;
}
