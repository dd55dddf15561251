import type { RuntimeClass } from "./program.js";

/**
 * What a slot, a field or an element holds.
 *
 * | Java | Here |
 * |---|---|
 * | `boolean` | the number 0 or 1 |
 * | `byte`, `short`, `char`, `int`, `float`, `double` | a number; an integer is never `-0` |
 * | `long`, `\bigint` | a bigint |
 * | a reference | a `HeapObject`, or `null` |
 *
 * A JavaScript string is no Java reference. It is a payload, such as the text in the one field of a `String`.
 */
export type Value = number | bigint | string | HeapObject | null;

/** An object or an array. Only the machine changes one, because it must be able to take every change back. */
export class HeapObject {
  /** Whether it has ever been within reach of a second thread. */
  isShared = false;
  /** For each field that a lock protects, the locks that were held at every access so far. */
  guards: readonly (readonly HeapObject[] | undefined)[] | undefined = undefined;
  /** For a `Thread` object, bits of `Status`. */
  status = 0;
  /** Scratch space for walks over the heap. */
  mark = 0;
  number = 0;

  constructor(
    readonly type: RuntimeClass,
    /** The fields by slot, or the elements. */
    readonly fields: Value[],
    /** Counts allocations, and is no part of the state. It is -1 for a constant. */
    readonly birth: number,
    /** The number of its `Layout`. A constant has none. */
    readonly layout: number,
  ) {}
}

/**
 * An object that exists before the run and never changes: a string literal, a cached box, a `Class`. Make each once,
 * since its identity counts. It may be made during the run, it may be locked, and it refers only to other constants.
 */
export function constantObject(type: RuntimeClass, fields: Value[]): HeapObject {
  return new HeapObject(type, fields, -1, 0);
}

export function isObject(value: Value | undefined): value is HeapObject {
  return typeof value === "object" && value !== null;
}

/** The object that the user knows a lock by. One of the library's may name another in its first field, `standsFor`. */
export function standIn(lock: HeapObject): HeapObject {
  const [other] = lock.fields;
  return lock.type.fields[0]?.name.endsWith(".standsFor") && isObject(other) ? other : lock;
}
