// What is checked where code reads, writes or calls.

import { isOverridable } from "../../../contracts/hierarchy.js";
import { isTotal } from "../../../runtime/spec/calls.js";
import { isUsers } from "../../../runtime/tracking.js";
import type { Span } from "../../../source/source-file.js";
import { isStatic } from "../../../types/algebra/members.js";
import type { FieldAccess } from "../../../types/model/expressions.js";
import { isMathematical } from "../../../types/model/mathematical-types.js";
import type { ClassSpec } from "../../../types/model/specifications.js";
import type { FieldSymbol, MethodSymbol } from "../../../types/model/symbols.js";
import { placeOf, readPlace } from "../../compile/places.js";
import type { Place, Scope, Write } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import { attempt, checking, claim, demand, omit } from "../claims.js";
import { checksOf, clauseScope, hasDefaults, stateOf, unless } from "../context.js";
import { meetsPrecondition } from "../spec/calls.js";
import { touch } from "./invariants.js";

const KINDS = { readable: "Readable-if", writable: "Writable-if" } as const;

export function guardsOf(scope: Scope, field: FieldSymbol): ClassSpec["guards"] {
  const { owner } = field;
  if (!owner.fromSource || owner.kind === "event" || stateOf(scope).math) return [];
  return checksOf(scope)
    .contracts.program.classSpecOf(owner)
    .guards.filter((guard) => guard.field === field);
}

/** Checks `readable … if` or `writable … if`, in one step with the access that follows. */
function checkGuards(scope: Scope, place: Place, accesses: readonly string[], span: Span): void {
  if (place.kind !== "field") return;
  const { field, object } = place;
  const due = guardsOf(scope, field).filter(({ access }) => accesses.includes(access));
  if (due.length === 0) return;
  unless(scope, object === undefined ? scope.code.constant(0) : scope.code.is(object, null), () =>
    checking(scope, "next", () => {
      for (const guard of due) {
        const message = `The field ${field.name} is not ${guard.access} here.`;
        claim(clauseScope(scope, field.owner, object), guard, {
          kind: KINDS[guard.access],
          message,
          span,
          clause: guard.span,
        });
      }
    }),
  );
}

export function guardedRead(scope: Scope, node: FieldAccess): Slot {
  const place = placeOf(scope, node);
  checkGuards(scope, place, ["readable"], node.span);
  return readPlace(scope, place);
}

export function checkedWrite(scope: Scope, { place, value, span, isInitial }: Write, emit: () => void): void {
  const { code } = scope;
  const { touched, isCompound } = stateOf(scope);
  if (!isInitial) checkGuards(scope, place, isCompound ? ["readable", "writable"] : ["writable"], span);
  const holder = place.kind === "local" ? place.symbol : place.kind === "field" ? place.field : undefined;
  if (holder?.nullness.nonNull && !isMathematical(holder.type) && hasDefaults(scope, span)) {
    const kind = isInitial ? "PossiblyNullInitialization" : "PossiblyNullAssignment";
    demand(scope, code.is(code.is(value, null), 0), {
      kind,
      message: `The non-null variable ${holder.name} is set to null.`,
      span,
    });
  }
  emit();
  if (touched === undefined || place.kind !== "field" || isStatic(place.field)) return;
  if (place.object !== undefined && place.object !== scope.self?.slot) touch(scope, touched, place.object);
}

export function beforeCall(scope: Scope, method: MethodSymbol, values: readonly Slot[], span: Span): void {
  const { code } = scope;
  const { methods, hierarchy } = checksOf(scope).contracts;
  if (!method.owner.fromSource) {
    const own = method.span && isUsers(method.span) ? methods.ownCases(method)[0] : undefined;
    if (own) omit(scope, own.span, `the contract of ${method.name}, a method of a compiled class`);
    return;
  }
  // An override may accept more, but the caller owes the precondition of the method that it names.
  const [receiver] = values;
  const { cases } = methods.of(method);
  if (receiver === undefined || !isOverridable(method) || isTotal(cases)) return;
  const acceptsMore = (each: MethodSymbol): boolean => methods.of(each).cases.length > cases.length;
  if (!hierarchy.overridersOf(method).some(acceptsMore)) return;
  const violation = { kind: "Precondition", message: "The precondition is false.", span, clause: cases[0]?.span };
  unless(scope, code.is(receiver, null), () =>
    checking(scope, "next", () =>
      attempt(scope, span, () =>
        demand(scope, meetsPrecondition(scope, method, values) ?? code.constant(1), violation),
      ),
    ),
  );
}
