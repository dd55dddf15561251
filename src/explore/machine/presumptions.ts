// Partial-order reduction. A step that no other thread can notice or affect needs no switch of threads before it. Which
// steps those are is presumed, as boldly as possible, and checked at every access. When a presumption fails it is
// weakened for good, and the search begins again. A search that ends has therefore kept all of them.

import type { Layout } from "./layouts.js";
import type { Linker } from "./linker.js";
import type { Thread } from "./threads.js";
import type { HeapObject } from "./values.js";
import type { World } from "./world.js";

/** Thrown when a presumption has been weakened. */
export class Restart {}

/** How a field is used once its object is shared, from the boldest presumption to none. */
const Discipline = { readOnly: 0, ownMonitor: 1, commonLock: 2, oneThread: 3, none: 4 } as const;

/** What a program is presumed not to do. */
export type Habit = "interrupts" | "asksIfAlive" | "locksThreads" | "showsThreadNumbers" | "listsObjects";

export interface PartialOrder {
  /** No switch before an access to what one thread alone can reach or uses, or to what is only read. */
  readonly escape: boolean;
  /** No switch before an access to what a lock protects, or before a lock is released. */
  readonly locks: boolean;
}

export class Presumptions {
  escape: boolean;
  locks: boolean;
  readonly habits: Record<Habit, boolean> = {
    interrupts: false,
    asksIfAlive: false,
    locksThreads: false,
    showsThreadNumbers: false,
    listsObjects: false,
  };

  constructor(
    private readonly linker: Linker,
    order: PartialOrder,
  ) {
    this.escape = order.escape;
    this.locks = order.locks;
  }

  get isReducing(): boolean {
    return this.escape || this.locks;
  }

  notice(habit: Habit): void {
    if (this.habits[habit]) return;
    this.habits[habit] = true;
    if (!this.isReducing && habit !== "showsThreadNumbers") return;
    if (habit === "listsObjects") this.escape = this.locks = false;
    throw new Restart();
  }

  noticeProbe(lock: HeapObject): void {
    const layout = this.layoutOf(lock);
    if (layout.isProbed || !this.locks) return;
    layout.isProbed = true;
    throw new Restart();
  }

  /** Every other thread has ended and been joined, so all that they did happens before. */
  isAlone(world: World): boolean {
    return this.escape && world.unjoined === 1;
  }

  isPrivate(world: World, object: HeapObject): boolean {
    return this.escape && ((!object.isShared && object.birth >= 0) || world.unjoined === 1);
  }

  isReleaseVisible(world: World, lock: HeapObject): boolean {
    return !this.isPrivate(world, lock) && (!this.locks || this.layoutOf(lock).isProbed);
  }

  /** Whether an access to an object that is not private needs a switch before it. The thread also counts as holding `others`. */
  isVisible(
    world: World,
    thread: Thread,
    object: HeapObject,
    index: number,
    isWrite: boolean,
    others?: readonly HeapObject[],
  ): boolean {
    if (object.birth < 0) return false;
    if (!this.isReducing) return true;
    const layout = this.layoutOf(object);
    const part = layout.isArray ? 0 : index;
    const presumed = layout.disciplines[part] ?? (this.escape ? Discipline.readOnly : Discipline.ownMonitor);
    if (presumed === Discipline.none) return true;
    const held = others?.length ? [...thread.held, ...others] : thread.held;
    if (this.keeps(presumed, world, thread, held, object, part, isWrite)) return false;
    let weaker = presumed + 1;
    while (!this.mayFit(weaker, held, object)) weaker++;
    layout.disciplines[part] = weaker;
    throw new Restart();
  }

  private keeps(
    discipline: number,
    world: World,
    thread: Thread,
    held: readonly HeapObject[],
    object: HeapObject,
    part: number,
    isWrite: boolean,
  ): boolean {
    if (discipline === Discipline.readOnly) return !isWrite;
    if (discipline === Discipline.ownMonitor) return held.includes(object);
    const locks = discipline === Discipline.commonLock ? held : [thread.token];
    const former = object.guards?.[part];
    if (former?.length === 1) return locks.includes(former[0] as HeapObject);
    const common = former ? former.filter((lock) => locks.includes(lock)) : [...new Set(locks)];
    if (common.length === 0) return false;
    if (common.length !== former?.length) {
      const guards = [...(object.guards ?? [])];
      guards[part] = common;
      world.setGuards(object, guards);
    }
    return true;
  }

  private mayFit(discipline: number, held: readonly HeapObject[], object: HeapObject): boolean {
    if (discipline === Discipline.ownMonitor) return this.locks && held.includes(object);
    if (discipline === Discipline.commonLock) return this.locks && held.length > 0;
    return discipline === Discipline.none || this.escape;
  }

  private layoutOf(object: HeapObject): Layout {
    return this.linker.layouts[object.layout] as Layout;
  }
}
