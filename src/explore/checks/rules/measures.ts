// `measured_by`. The thread remembers the measure of its innermost call that has one.

import { isUsers } from "../../../runtime/tracking.js";
import { isIntegral } from "../../../types/algebra/primitives.js";
import type { MethodSymbol } from "../../../types/model/symbols.js";
import { expression } from "../../compile/expressions.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { RuntimeClass } from "../../machine/program.js";
import { type HeapObject, isObject, type Value } from "../../machine/values.js";
import { attempt, demand, notExecutable } from "../claims.js";
import { type Checks, checksOf } from "../context.js";
import { getThreadSlot, putThreadSlot, ThreadSlot } from "../thread-slots.js";
import type { Whole } from "../values/integers.js";
import { native, recordClass } from "../values/records.js";
import { methodScope } from "./cases.js";

/** Measures are compared only within one cycle of calls. */
function measureClass(_checks: Checks, _cycle: ReadonlySet<MethodSymbol>): RuntimeClass {
  return recordClass("measure");
}

/** Whether the user wrote a measure, and the method can come to call itself. */
export function isMeasured(scope: Scope, method: MethodSymbol): boolean {
  const { methods, recursion } = checksOf(scope).contracts;
  const isWritten = methods.of(method).cases.some(({ measures }) => measures.some(({ span }) => isUsers(span)));
  return isWritten && recursion.callCycleOf(method).size > 0;
}

/** In lexicographic order. The part that falls must not have been negative. */
function falls(now: HeapObject, before: Value): number {
  if (!isObject(before) || before.type !== now.type) return 1;
  const [next, last] = [now.fields as Whole[], before.fields as Whole[]];
  const at = last.findIndex((part, i) => next[i] === undefined || BigInt(next[i]) !== BigInt(part));
  const [from, to] = [last[at], next[at]];
  return Number(from !== undefined && to !== undefined && to < from && from >= 0);
}

/** Among the entry checks. The caller restores the thread's slot when the method ends. */
export function checkMeasure(outer: Scope, method: MethodSymbol, values: readonly Slot[]): void {
  const checks = checksOf(outer);
  const { recursion } = checks.contracts;
  const { origin = method, parts = [] } = recursion.measureOf(method) ?? {};
  const scope = methodScope(outer, origin, values);
  const type = checks.shared(measureClass, recursion.callCycleOf(method));
  const clause = parts[0]?.span;
  if (!clause) return;
  attempt(scope, clause, () => {
    const slots = parts.map((part) =>
      isIntegral(part.type) ? expression(scope, part) : notExecutable(scope, part.span, "a measure that is no integer"),
    );
    const now = scope.code.native(
      native((machine, ...fields: Value[]) => machine.allocate(type, fields)),
      slots,
    );
    const message = `The measure does not fall, or was negative, at this call of ${method.name}.`;
    const holds = scope.code.binary(now, getThreadSlot(scope, ThreadSlot.measure), falls);
    demand(scope, holds, { kind: "TerminationDecreases", message, clause, blamesCaller: true });
    putThreadSlot(scope, ThreadSlot.measure, now);
  });
}
