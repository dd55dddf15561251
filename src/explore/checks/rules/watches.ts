// While a frame binds or `\fresh` may be asked, the thread has a *watch*, which the machine tells of its allocations and
// writes. Watches nest as their methods and statements do.

import type { Span } from "../../../source/source-file.js";
import { isStatic } from "../../../types/algebra/members.js";
import { withFinalizer } from "../../compile/finalizers.js";
import type { Linker } from "../../compile/linker.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { NativeContext } from "../../machine/natives.js";
import type { Field, RuntimeClass } from "../../machine/program.js";
import { type HeapObject, isObject, type Value } from "../../machine/values.js";
import { type Checks, checksOf, unless } from "../context.js";
import { getThreadSlot, putThreadSlot, ThreadSlot } from "../thread-slots.js";
import { native, objectsAmong, recordClass } from "../values/records.js";
import { isExempt, stateOfLibraryObject } from "./library-state.js";

/** The fields of a watch. Its frames follow. `BUILT` is the object of a constructor. */
const [OUTER, BORN, BUILT, FIRST_FRAME] = [0, 1, 2, 3];

/** The objects that the thread has allocated, in that order, while this was its innermost watch or an ended one was. */
const BIRTHS = recordClass("births", { isWeakSet: true });

/** The number of its clause, and then an object and the first and last index, over and over. */
export const FRAME = recordClass("frame");

/** In place of both indexes, for all that makes up a library object. */
export const LIBRARY_STATE = -1;

/** Values can stand for clauses and static fields only by number. */
export class Numbering {
  readonly clauses: Span[] = [];
  readonly statics = new Map<Field, number>();

  constructor({ contracts, linker }: Checks) {
    for (const symbol of contracts.program.classes.flatMap((owner) => owner.fields.filter(isStatic))) {
      const field = linker.fieldOf(symbol);
      if (field) this.statics.set(field, this.statics.size);
    }
  }
}

export function numbering(checks: Checks): Numbering {
  return new Numbering(checks);
}

function isBornIn({ fields }: HeapObject, object: HeapObject): boolean {
  const born = (fields[BORN] as HeapObject).fields as HeapObject[];
  let [low, high] = [0, born.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((born[middle] as HeapObject).birth < object.birth) low = middle + 1;
    else high = middle;
  }
  return born[low] === object;
}

function lists(linker: Linker, { fields }: HeapObject, object: HeapObject | null, index: number): boolean {
  for (let at = 1; at < fields.length; at += 3)
    if (fields[at] === object && Number(fields[at + 1]) <= index && index <= Number(fields[at + 2])) return true;
  // Since the frame was evaluated, another thread may have given a collection new nodes or a new array.
  const roots = fields.filter((_, at) => at % 3 === 1 && fields[at + 1] === LIBRARY_STATE);
  const ranges = objectsAmong(roots).flatMap((root) =>
    stateOfLibraryObject(linker, (each, i) => each.fields[i] ?? null, root),
  );
  return ranges.some(([part, first, last]) => part === object && first <= index && index <= last);
}

/** The innermost frame that forbids the write. A static field has no object. */
function forbidding(
  linker: Linker,
  innermost: HeapObject,
  object: HeapObject | null,
  index: number,
): HeapObject | undefined {
  for (let watch: Value | undefined = innermost; isObject(watch); watch = watch.fields[OUTER]) {
    // What is new to this watch is new to those around it.
    if (object && isBornIn(watch, object)) return undefined;
    if (object && watch.fields[BUILT] === object) continue;
    const frame = watch.fields.find(
      (each, at) => at >= FIRST_FRAME && isObject(each) && !lists(linker, each, object, index),
    );
    if (frame) return frame as HeapObject;
  }
  return undefined;
}

function watchClass(checks: Checks): RuntimeClass {
  const { clauses, statics } = checks.shared(numbering, undefined);
  const fail = (machine: NativeContext, frame: HeapObject, what: string): never =>
    machine.fail({
      kind: "Assignable",
      message: `The frame does not allow this write to ${what}.`,
      clause: clauses[frame.fields[0] as number],
    });
  return recordClass("watch", {
    watcher: {
      allocated: (machine, watch, object) => machine.append(watch.fields[BORN] as HeapObject, object),
      writes(machine, watch, object, index) {
        const frame = forbidding(checks.linker, watch, object, index);
        if (frame && !isExempt(checks.linker, object, index))
          fail(machine, frame, object.type.fields[index]?.name ?? `element ${index} of ${object.type.name}`);
      },
      writesStatic(machine, watch, field) {
        const number = statics.get(field);
        const frame = number === undefined ? undefined : forbidding(checks.linker, watch, null, number);
        if (frame) fail(machine, frame, field.name);
      },
    },
  });
}

/** A slot of `frames` holds `null` if that one does not bind. */
export function beginWatch(scope: Scope, watch: Slot, frames: readonly Slot[], built?: Slot): void {
  const { code } = scope;
  const type = checksOf(scope).shared(watchClass, undefined);
  const make = native((machine, outer: Value, self: Value, ...bounds: Value[]) =>
    machine.allocate(type, [outer, machine.allocate(BIRTHS, []), self, ...bounds]),
  );
  putThreadSlot(
    scope,
    ThreadSlot.watch,
    code.move(
      code.native(make, [getThreadSlot(scope, ThreadSlot.watch), built ?? code.constant(null), ...frames]),
      watch,
    ),
  );
}

const END_WATCH = native((machine, { fields }: HeapObject) => {
  const outer = fields[OUTER];
  if (isObject(outer))
    for (const each of (fields[BORN] as HeapObject).fields) machine.append(outer.fields[BORN] as HeapObject, each);
  return outer;
});

/** Emits `body`, which may begin a watch in the slot that it gets. However the body is left, that ends the watch. */
export function watching(scope: Scope, body: (scope: Scope, watch: Slot) => void): void {
  const { code } = scope;
  const watch = code.constant(null);
  withFinalizer(
    scope,
    (inner) => body(inner, watch),
    () =>
      unless(scope, code.is(watch, null), () =>
        putThreadSlot(scope, ThreadSlot.watch, code.native(END_WATCH, [watch])),
      ),
  );
}

const IS_FRESH = native((_machine, innermost: Value, since: HeapObject, object: Value) => {
  if (!isObject(object)) return 0;
  for (let watch: Value | undefined = innermost; isObject(watch); watch = watch.fields[OUTER]) {
    if (isBornIn(watch, object)) return 1;
    if (watch === since) return Number(watch.fields[BUILT] === object);
  }
  return 0;
});

export function isFresh(scope: Scope, watch: Slot, object: Slot): Slot {
  return scope.code.native(IS_FRESH, [getThreadSlot(scope, ThreadSlot.watch), watch, object]);
}
