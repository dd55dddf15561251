import type { Layout } from "./layouts.js";
import type { Linker } from "./linker.js";
import type { Field } from "./program.js";
import type { Routine } from "./routine.js";
import { Frame, Status, Thread } from "./threads.js";
import { HeapObject, isObject, type Value } from "./values.js";

/** A state to go back to. It is good until the world goes back further. */
export interface Snapshot {
  readonly threads: readonly Thread[];
  readonly lockers: readonly Thread[];
  readonly changes: number;
  readonly started: number;
  readonly unjoined: number;
  readonly numbered: number;
}

// What a change is to, when it is not to a field.
const SHARED = -1;
const GUARDS = -2;
const STATUS = -3;
const LENGTH = -4;

/** The state of a program: one heap, changed in place, with a trail of the changes so that they can be taken back. */
export class World {
  /** Those that have started and not ended. */
  threads: readonly Thread[] = [];
  /** Those that have ended with a lock, which is then held for ever. */
  lockers: readonly Thread[] = [];
  readonly statics: HeapObject;
  started = 0;
  /** The threads that have started, and whose end no thread has waited for. */
  unjoined = 0;
  /** How many default names of threads have been given out. */
  numbered = 0;
  births = 1;
  epoch = 0;
  /** Younger objects are in no snapshot, so their changes need no trail. */
  private savedBirths = 0;
  private marks = 0;
  private readonly changedObjects: HeapObject[] = [];
  private readonly changedParts: number[] = [];
  private readonly formerValues: (Value | HeapObject["guards"])[] = [];

  constructor(private readonly linker: Linker) {
    this.statics = new HeapObject(linker.staticLayout.type, [], 0, linker.staticLayout.id);
    this.statics.isShared = true;
    const { program } = linker;
    this.start(this.allocate(linker.layoutOf(program.threadClass())), linker.base(program.entry, false), false);
  }

  save(): Snapshot {
    this.savedBirths = this.births;
    const { threads, lockers, started, unjoined, numbered } = this;
    return { threads, lockers, changes: this.changedParts.length, started, unjoined, numbered };
  }

  restore(snapshot: Snapshot): void {
    while (this.changedParts.length > snapshot.changes) {
      const object = this.changedObjects.pop() as HeapObject;
      const part = this.changedParts.pop() as number;
      const former = this.formerValues.pop();
      if (part >= 0) object.fields[part] = former as Value;
      else if (part === SHARED) object.isShared = false;
      else if (part === GUARDS) object.guards = former as HeapObject["guards"];
      else if (part === STATUS) object.status = former as number;
      else object.fields.length = former as number;
    }
    this.threads = snapshot.threads;
    this.lockers = snapshot.lockers;
    this.started = snapshot.started;
    this.unjoined = snapshot.unjoined;
    this.numbered = snapshot.numbered;
  }

  allocate(layout: Layout, fields: Value[] = layout.blank.slice()): HeapObject {
    return new HeapObject(layout.type, fields, this.births++, layout.id);
  }

  /** Makes room for the static fields that have been reached since this was last called. */
  growStatics(): void {
    const { fields } = this.statics;
    const { statics } = this.linker;
    while (fields.length < statics.length) fields.push((statics[fields.length] as Field).initial);
  }

  write(object: HeapObject, index: number, value: Value): void {
    this.note(object, index, object.fields[index]);
    object.fields[index] = value;
  }

  append(object: HeapObject, value: Value): void {
    this.note(object, LENGTH, object.fields.length);
    object.fields.push(value);
  }

  /** Takes back an `append`. */
  truncate(object: HeapObject, length: number): void {
    this.note(object, length, object.fields[length]);
    object.fields.length = length;
  }

  setStatus(object: HeapObject, status: number): void {
    this.note(object, STATUS, object.status);
    object.status = status;
  }

  setGuards(object: HeapObject, guards: HeapObject["guards"]): void {
    this.note(object, GUARDS, object.guards);
    object.guards = guards;
  }

  /** Marks all that a value leads to as within reach of other threads. */
  share(value: Value): void {
    if (!isObject(value) || value.isShared) return;
    const pending = [value];
    for (let object = pending.pop(); object; object = pending.pop()) {
      if (object.isShared || object.birth < 0) continue;
      this.note(object, SHARED, null);
      object.isShared = true;
      for (const field of object.fields) if (isObject(field)) pending.push(field);
    }
  }

  start(object: HeapObject, base: Routine, isDaemon: boolean): Thread {
    const frame = new Frame(base, [object], undefined, this.epoch);
    const token = this.allocate(this.linker.tokenLayout);
    const thread = new Thread(this.started++, object, token, isDaemon, frame, this.epoch);
    this.setStatus(object, object.status | Status.started);
    this.unjoined++;
    this.threads = [...this.threads, thread];
    return thread;
  }

  /** The copy of a thread that this turn may change. */
  own(thread: Thread): Thread {
    const copy = thread.copyFor(this.epoch);
    if (copy === thread) return copy;
    const threads = this.threads.slice();
    threads[threads.indexOf(thread)] = copy;
    this.threads = threads;
    return copy;
  }

  end(thread: Thread): void {
    this.threads = this.threads.filter((other) => other !== thread);
    if (thread.held.length > 0) this.lockers = [...this.lockers, thread];
  }

  ownerOf(lock: HeapObject): Thread | undefined {
    for (const thread of this.lockers) if (thread.held.includes(lock)) return thread;
    for (const thread of this.threads) if (thread.held.includes(lock)) return thread;
    return undefined;
  }

  /** A value for `HeapObject.mark` that no object has yet. */
  newMark(): number {
    return ++this.marks;
  }

  private note(object: HeapObject, part: number, former: Value | HeapObject["guards"]): void {
    if (object.birth >= this.savedBirths) return;
    this.changedObjects.push(object);
    this.changedParts.push(part);
    this.formerValues.push(former);
  }
}
