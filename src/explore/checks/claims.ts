// Sections of checks, and what becomes of a clause that has no value.

import { isUsers } from "../../runtime/tracking.js";
import type { Span } from "../../source/source-file.js";
import type { Expression } from "../../types/model/expressions.js";
import { expression } from "../compile/expressions.js";
import type { Scope } from "../compile/scope.js";
import type { Instruction, Slot } from "../machine/instructions.js";
import { constantObject, type HeapObject } from "../machine/values.js";
import type { Omission, Violation } from "../machine/violation.js";
import { type Checks, checksOf, unless } from "./context.js";
import { native, recordClass } from "./values/records.js";

export type Joins = Extract<Instruction, { op: "begin" }>["joins"];

/** Is thrown by what cannot be executed. It is no `Throwable`, so no code of the user's can catch it. */
export const UNKNOWN = recordClass("unknown");

/**
 * Abandons a clause that needs a lock which another thread holds. It has no meaning just then, and the schedules in
 * which it comes later are explored too.
 */
const BUSY = constantObject(UNKNOWN, []);

function reasons(): Map<HeapObject, Omission> {
  return new Map();
}

function omissionOf(what: string, span: Span): Omission {
  return { message: `The search cannot check ${what}.`, span };
}

function signalFor(checks: Checks, what: string, span: Span): HeapObject {
  const signal = constantObject(UNKNOWN, []);
  checks.shared(reasons, undefined).set(signal, omissionOf(what, span));
  return signal;
}

export function section({ code }: Scope, joins: Joins, emit: () => void, keepsWrites = false): void {
  code.emit({ op: "begin", joins, keepsWrites });
  emit();
  code.emit({ op: "end" });
}

/** A section that is left out while a specification is calling this method. */
export function checking(scope: Scope, joins: Joins, emit: () => void, ignoresLocks = false): void {
  const { code } = scope;
  const isCalled = code.value((to) => ({ op: "inSection", to }));
  unless(scope, isCalled, () => {
    code.emit({ op: "begin", joins, whenBusy: ignoresLocks ? undefined : BUSY });
    emit();
    code.emit({ op: "end" });
  });
}

/** Abandons the clause. The slot stands for the value that it does not have. */
export function notExecutable(scope: Scope, span: Span, what: string): Slot {
  const { code } = scope;
  code.emit({ op: "throw", from: code.constant(signalFor(checksOf(scope), what, span)), span });
  return code.slot();
}

/** Names a clause of the user's that is never executed. */
export function omit({ code }: Scope, span: Span, what: string): void {
  if (isUsers(span)) code.emit({ op: "omit", omission: omissionOf(what, span) });
}

/** Emits `body`. An exception that leaves it makes the clause undefined, which is a failure. */
function evaluating(scope: Scope, body: () => void, onUnknown: (reason: Slot) => void): void {
  const { code, linker } = scope;
  const fail = native((machine, exception: HeapObject) => {
    const { kind = "UndefinedCalledMethodPrecondition", span } = machine.originOf(exception) ?? {};
    const message = `The specification is undefined (${linker.objects.describe(exception)}).`;
    machine.fail({ kind: kind.replace(/^Possibly/, "Undefined"), message, span });
  });
  code.catching(body, [
    { types: [UNKNOWN], handle: onUnknown },
    { types: [undefined], handle: (exception) => code.native(fail, [exception]) },
  ]);
}

function report(scope: Scope, signal: Slot, how: "omit" | "refuse"): void {
  const known = checksOf(scope).shared(reasons, undefined);
  scope.code.native(
    native((machine, thrown: HeapObject) =>
      thrown === BUSY ? undefined : machine[how](known.get(thrown) as Omission),
    ),
    [signal],
  );
}

/** Evaluates a clause. If it turns out not to be executable, that is named, `otherwise` runs, and the run goes on. */
export function attempt(scope: Scope, clause: Span, emit: () => void, otherwise?: () => void): void {
  scope.code.at(clause, () =>
    evaluating(scope, emit, (signal) => {
      // The bundled contracts, which an override inherits, speak of models that only the verifier has.
      if (isUsers(clause)) report(scope, signal, "omit");
      otherwise?.();
    }),
  );
}

/** Ghost code. Later checks read what it leaves, so a run cannot go on without it. */
export function insist(scope: Scope, emit: () => void): void {
  evaluating(scope, emit, (signal) => report(scope, signal, "refuse"));
}

/** Emits `body`, and goes on if that is undefined. */
export function whereDefined({ code }: Scope, body: () => void): void {
  code.catching(body, [
    { types: [UNKNOWN], handle: (from) => code.emit({ op: "throw", from }) },
    { types: [undefined], handle: () => undefined },
  ]);
}

export function demand({ code }: Scope, condition: Slot | undefined, violation: Violation): void {
  code.emit({ op: "assert", condition, violation });
}

export function claim(scope: Scope, clause: { span: Span; expression: Expression }, violation: Violation): void {
  attempt(scope, clause.span, () => demand(scope, expression(scope, clause.expression), violation));
}
