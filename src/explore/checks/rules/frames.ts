// Turns an assignable clause into the locations that it lists at this moment.

import { isStatic } from "../../../types/algebra/members.js";
import type { FrameClause, StoreRef } from "../../../types/model/specifications.js";
import type { FieldSymbol } from "../../../types/model/symbols.js";
import { expression } from "../../compile/expressions.js";
import { define } from "../../compile/names.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { Method } from "../../machine/program.js";
import { type HeapObject, isObject, type Value } from "../../machine/values.js";
import { attempt, notExecutable, whereDefined } from "../claims.js";
import { type Checks, callRoutine, checksOf, clauseScope, isInstance, routine, unless } from "../context.js";
import { slotOfField } from "../spec/fields.js";
import type { Whole } from "../values/integers.js";
import { native } from "../values/records.js";
import { stateOfLibraryObject } from "./library-state.js";
import { FRAME, LIBRARY_STATE, numbering } from "./watches.js";

const NEW_FRAME = native((machine, clause: number) => machine.allocate(FRAME, [clause]));

const ADD_ELEMENTS = native((machine, frame: HeapObject, array: Value, from: Whole, to: Whole) => {
  if (isObject(array)) for (const each of [array, Number(from), Number(to)]) machine.append(frame, each);
});

/** The slot gets `null` if the clause cannot be evaluated, since it may then list anything. */
export function frameOf(scope: Scope, clause: FrameClause, frame: Slot = scope.code.slot()): Slot {
  const { code } = scope;
  const number = checksOf(scope).shared(numbering, undefined).clauses.push(clause.span) - 1;
  code.move(code.native(NEW_FRAME, [code.constant(number)]), frame);
  const fill = (): void => {
    for (const location of clause.locations) add(scope, frame, location);
  };
  attempt(scope, clause.span, fill, () => code.constant(null, frame));
  return frame;
}

/** A location that is undefined, such as one through a null reference, is no location. */
function add(scope: Scope, frame: Slot, location: StoreRef): void {
  whereDefined(scope, () => addDefined(scope, frame, location));
}

function addDefined(scope: Scope, frame: Slot, location: StoreRef): void {
  const { code } = scope;
  const [range, ...ranges] = location.ranges ?? [];
  if (range) {
    const array = expression(scope, range.array);
    const from = range.from ? expression(scope, range.from) : code.constant(0);
    const last = range.to ? expression(scope, range.to) : code.constant(Number.POSITIVE_INFINITY);
    const isUpTo = (a: Slot, b: Slot): Slot => code.binary(a, b, (x: Whole, y: Whole) => Number(x <= y));
    code.repeat(
      code.value((to) => ({ op: "length", to, array })),
      (index) => {
        define(scope, range.index, index);
        code.when(isUpTo(from, index), () =>
          code.when(isUpTo(index, last), () => add(scope, frame, { ...location, ranges })),
        );
      },
    );
  } else if (location.kind === "elements" && location.array.type.kind !== "array") {
    addLibraryState(scope, frame, expression(scope, location.array));
  } else if (location.kind === "elements") {
    const array = expression(scope, location.array);
    const from = location.from ? expression(scope, location.from) : code.constant(0);
    const to = location.to ? expression(scope, location.to) : code.constant(2 ** 31 - 1);
    code.native(ADD_ELEMENTS, [frame, array, from, to]);
  } else if (location.kind === "field" || location.kind === "allFields") addFields(scope, frame, location);
  else if (location.kind === "unsupported") notExecutable(scope, location.span, location.construct);
}

function addFields(scope: Scope, frame: Slot, location: StoreRef & { kind: "field" | "allFields" }): void {
  const { code } = scope;
  const checks = checksOf(scope);
  const everyField = ({ of, target }: StoreRef & { kind: "allFields" }): readonly FieldSymbol[] =>
    target ? checks.contracts.hierarchy.fieldsOfFamily(of) : of.fields.filter(isStatic);
  const fields = location.kind === "field" ? [location.field] : everyField(location);
  const hasTarget = location.target && (location.kind === "allFields" || !isStatic(location.field));
  const target = hasTarget && location.target ? expression(scope, location.target) : code.constant(null);
  if (hasTarget) code.requirePresent(target);
  if (location.kind === "allFields" || !location.field.owner.fromSource) addLibraryState(scope, frame, target);
  for (const field of fields.filter(({ owner }) => owner.fromSource))
    callRoutine(scope, checks.shared(datagroup, field), [frame, target]);
}

function addLibraryState({ code, linker }: Scope, frame: Slot, object: Slot): void {
  const run = native((machine, into: HeapObject, root: Value) => {
    if (!isObject(root)) return;
    const entries = [root, LIBRARY_STATE, LIBRARY_STATE, ...stateOfLibraryObject(linker, machine.read, root).flat()];
    for (const each of entries) machine.append(into, each);
  });
  code.native(run, [frame, object]);
}

/** Adds a field of an object and the rest of its datagroup, unless they are there: `maps` clauses may lead in a circle. */
function datagroup(checks: Checks, group: FieldSymbol): Method {
  const { contracts, linker } = checks;
  const { statics, clauses } = checks.shared(numbering, undefined);
  const { fields, mapped } = contracts.datagroups.of(group);
  // An entry with a negative range lists nothing, and marks the group as added.
  const mark = group.span && mapped.length > 0 ? LIBRARY_STATE - clauses.push(group.span) : undefined;
  const addOwn = native((machine, frame: HeapObject, self: HeapObject | null) => {
    if (frame.fields.some((each, at) => at % 3 === 1 && each === self && frame.fields[at + 1] === mark)) return 0;
    const append = (object: Value, index: number): void => {
      for (const each of [object, index, index]) machine.append(frame, each);
    };
    if (mark !== undefined) append(self, mark);
    for (const field of fields) {
      const stored = isStatic(field) ? linker.fieldOf(field) : undefined;
      const index = stored ? statics.get(stored) : self && !isStatic(field) ? slotOfField(linker, self, field) : -1;
      if (index !== undefined && index >= 0) append(stored ? null : self, index);
    }
    return 1;
  });
  return routine(checks, `the datagroup ${group.name}`, 2, (scope, [frame = 0, self = 0]) => {
    const { code } = scope;
    unless(scope, code.is(code.native(addOwn, [frame, self]), 0), () => {
      for (const { owner, location } of mapped) {
        const inner = clauseScope(scope, owner, self);
        code.when(isStatic(group) ? code.constant(1) : isInstance(scope, self, owner), () =>
          add(inner, frame, location),
        );
      }
    });
    return undefined;
  });
}
