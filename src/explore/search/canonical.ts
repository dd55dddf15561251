// States that differ only in addresses, in garbage, in dead slots or in which of two like threads is which get one
// encoding. Objects are numbered in the order in which a walk from the roots meets them.

import type { Layout } from "../machine/layouts.js";
import type { Machine } from "../machine/machine.js";
import type { Field } from "../machine/program.js";
import { type Frame, Status, type Thread } from "../machine/threads.js";
import { type HeapObject, isObject, type Value } from "../machine/values.js";
import { digest128, Words } from "./digest.js";
import { likenessOf, shapeOf } from "./symmetry.js";

export interface CanonicalForm {
  readonly symmetry: boolean;
  readonly deadSlots: boolean;
}

/** Each state is looked at whole, so a heap that grows for ever would take quadratic time to reach any other bound. */
export const MOST_OBJECTS = 20_000;
export const MOST_VALUES = 10_000_000;

// The low two bits of a word tell a small integer (0), an object (1), a string or constant (2) and these (3) apart.
const NULL = 3;
const DOUBLE = 7;
const BIGINT = 11;
const END = 15;

export class Canonicaliser {
  /** Of the latest state. */
  readonly digest = new Int32Array(4);
  /** The length of all the encodings so far, as a measure of work. */
  work = 0;
  private objects = 0;
  private readonly words = new Words();
  private readonly queue: HeapObject[] = [];
  private drained = 0;
  private mark = 0;
  /** Those that refer to objects without keeping them alive. They come last, when it is known what is alive. */
  private readonly weak: HeapObject[] = [];
  private unjoined = 0;
  private readonly names = new Map<string | HeapObject, number>();
  private readonly double = new Float64Array(1);
  private readonly halves = new Int32Array(this.double.buffer);

  constructor(
    private readonly machine: Machine,
    /** All the canonicalisers of one machine must agree about dead slots. */
    readonly form: CanonicalForm,
  ) {}

  get isTooLarge(): boolean {
    return this.objects > MOST_OBJECTS || this.words.length > MOST_VALUES;
  }

  /** With symmetry, this also puts the world's threads into their canonical order. */
  encode(): Int32Array {
    const { world, linker, presumptions } = this.machine;
    const { words } = this;
    words.length = this.objects = this.drained = this.unjoined = 0;
    if (this.weak.length > 0) this.weak.length = 0;
    this.mark = world.newMark();
    const { fields, guards } = world.statics;
    // A field that has not been reached yet has no place, so it must look like one that has its initial value.
    for (let place = 0; place < fields.length; place++) {
      if (Object.is(fields[place], (linker.statics[place] as Field).initial)) continue;
      words.push(place << 2);
      this.value(fields[place] as Value);
    }
    words.push(END);
    if (guards) this.weak.push(world.statics);
    this.drain();
    words.push(world.threads.length);
    if (this.form.symmetry && world.threads.length > 1) world.threads = this.threadsInOrder(world.threads);
    else for (const thread of world.threads) this.thread(thread);
    for (const { held } of world.lockers) this.values(held);
    words.push(END);
    this.drain();
    for (const object of this.weak) this.weakParts(object);
    words.push(END);
    // Of the threads that have ended and become garbage, it matters only whether there is one that was never joined.
    words.push(Number(presumptions.escape && world.unjoined > world.threads.length + this.unjoined));
    words.push(world.numbered);
    this.work += words.length;
    digest128(words, this.digest);
    return this.digest;
  }

  /** Threads that their frames tell apart go first, since the objects that they number help to tell the others apart. */
  private threadsInOrder(threads: readonly Thread[]): Thread[] {
    const sorted = threads.slice();
    for (let end = 0; end < sorted.length; end++) {
      const thread = sorted[end] as Thread;
      thread.digest ||= shapeOf(thread);
      let at = end;
      for (; at > 0 && (sorted[at - 1] as Thread).digest > thread.digest; at--) sorted[at] = sorted[at - 1] as Thread;
      sorted[at] = thread;
    }
    const order: Thread[] = [];
    const alike: Thread[] = [];
    for (let at = 0; at < sorted.length; at++) {
      const thread = sorted[at] as Thread;
      const before = at > 0 && (sorted[at - 1] as Thread).digest === thread.digest;
      if (before || sorted[at + 1]?.digest === thread.digest) alike.push(thread);
      else order.push(this.thread(thread));
    }
    while (alike.length > 0) order.push(this.thread(alike.splice(this.leastOfFirstGroup(alike), 1)[0] as Thread));
    return order;
  }

  private leastOfFirstGroup(threads: readonly Thread[]): number {
    const { digest } = threads[0] as Thread;
    if (threads[1]?.digest !== digest) return 0;
    let best = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let at = 0; threads[at]?.digest === digest; at++) {
      const likeness = likenessOf(this.flattened(threads[at] as Thread), this.mark);
      if (likeness >= least) continue;
      least = likeness;
      best = at;
    }
    return best;
  }

  private thread(thread: Thread): Thread {
    this.values(this.flattened(thread));
    this.drain();
    return thread;
  }

  private flattened(thread: Thread): readonly Value[] {
    thread.flattened ??= flatten(thread, this.form.deadSlots);
    return thread.flattened;
  }

  private drain(): void {
    const { words, queue } = this;
    const { layouts } = this.machine.linker;
    while (this.drained < this.objects) {
      const object = queue[this.drained++] as HeapObject;
      const { status } = object;
      words.push((object.layout << 5) | (status << 1) | (object.isShared ? 1 : 0));
      if ((status & (Status.ended | Status.joined)) === Status.ended) this.unjoined++;
      const isWeakSet = (layouts[object.layout] as Layout).isWeakSet;
      if (isWeakSet || object.guards) this.weak.push(object);
      if (!isWeakSet) this.values(object.fields);
    }
  }

  private weakParts(object: HeapObject): void {
    this.words.push(object.number << 2);
    if (object.type.isWeakSet) this.set(object.fields);
    const { guards = [] } = object;
    for (let part = 0; part < guards.length; part++) {
      const locks = guards[part];
      if (!locks) continue;
      this.words.push(part << 2);
      this.set(locks);
    }
    this.words.push(END);
  }

  private set(members: readonly Value[]): void {
    const codes: number[] = [];
    for (const member of members) {
      if (!isObject(member)) codes.push(this.nameOf(`${typeof member} ${member}`));
      else if (member.birth < 0) codes.push(this.nameOf(member));
      else if (member.mark === this.mark) codes.push((member.number << 2) | 1);
    }
    this.words.push(codes.length);
    for (const code of codes.length > 1 ? codes.sort((left, right) => left - right) : codes) this.words.push(code);
  }

  /** Most of a search's time is spent here, so the common cases are written out. */
  private values(values: readonly Value[]): void {
    const { words, mark } = this;
    const count = values.length;
    let items = words.reserve(count + 1);
    let end = words.length;
    items[end++] = count << 2;
    for (let at = 0; at < count; at++) {
      const value = values[at] as Value;
      if (value === null) items[end++] = NULL;
      else if (typeof value === "object" && value.birth >= 0) items[end++] = this.numberOf(value, mark);
      else if (typeof value === "number" && isSmall(value)) items[end++] = value << 2;
      else {
        words.length = end;
        this.value(value);
        items = words.reserve(count - at);
        end = words.length;
      }
    }
    words.length = end;
  }

  private numberOf(object: HeapObject, mark: number): number {
    if (object.mark !== mark) {
      object.mark = mark;
      this.queue[this.objects++] = object;
      object.number = this.objects;
    }
    return (object.number << 2) | 1;
  }

  private value(value: Value): void {
    const { words } = this;
    if (typeof value === "number") {
      if (isSmall(value)) words.push(value << 2);
      else {
        this.double[0] = value;
        words.push(DOUBLE);
        words.push(this.halves[0] as number);
        words.push(this.halves[1] as number);
      }
    } else if (value === null) words.push(NULL);
    else if (typeof value === "object" && value.birth >= 0) words.push(this.numberOf(value, this.mark));
    else if (typeof value === "bigint") {
      words.push(BIGINT);
      let rest = value;
      for (; rest !== 0n && rest !== -1n; rest >>= 30n) words.push(Number(rest & 0x3fffffffn));
      words.push(rest === 0n ? -1 : -2);
    } else words.push(this.nameOf(value));
  }

  private nameOf(value: string | HeapObject): number {
    let name = this.names.get(value);
    if (name === undefined) {
      name = (this.names.size << 2) | 2;
      this.names.set(value, name);
    }
    return name;
  }
}

function isSmall(value: number): boolean {
  return (value << 2) >> 2 === value && (value !== 0 || 1 / value > 0);
}

function flatten(thread: Thread, dropsDeadSlots: boolean): Value[] {
  const { waiting, held, slots } = thread;
  // The rest of a wait is in the arguments of its instruction.
  const wait = waiting ? (waiting.holds << 2) | (waiting.awakening + 1) : 0;
  const flags = (wait << 2) | (Number(thread.isJustInterrupted) << 1) | Number(thread.isDaemon);
  const values: Value[] = [thread.object, thread.token, flags, held.length];
  for (const lock of held) values.push(lock);
  values.push(slots.length);
  for (const value of slots) values.push(value);
  for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) {
    values.push(frame.operation.id);
    const kept = dropsDeadSlots ? frame.routine.liveSlots(frame.at, frame !== thread.frame) : undefined;
    if (kept) for (const slot of kept) values.push(frame.slots[slot] as Value);
    else for (const value of frame.slots) values.push(value);
  }
  return values;
}
