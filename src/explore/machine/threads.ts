// Threads and frames are copied before they are changed, so that a saved state only has to point at them.

import type { Span } from "../../source/source-file.js";
import type { Operation, Routine } from "./routine.js";
import type { HeapObject, Value } from "./values.js";

/** The bits of `HeapObject.status`. */
export const Status = { started: 1, ended: 2, joined: 4, interrupted: 8 } as const;

export class Frame {
  /** In a frame that has called another, this stays at the call. */
  at = 0;
  readonly depth: number;
  /** For a class's initializer, the place of the class's state. */
  initializes = -1;

  constructor(
    readonly routine: Routine,
    readonly slots: Value[],
    readonly caller: Frame | undefined,
    /** The turn that may change it. */
    readonly epoch: number,
  ) {
    this.depth = caller ? caller.depth + 1 : 0;
  }

  get operation(): Operation {
    return this.routine.operations[this.at] as Operation;
  }

  get mustEnd(): boolean {
    return this.routine.mustEndSlot >= 0 && this.slots[this.routine.mustEndSlot] === 1;
  }

  copyFor(epoch: number): Frame {
    if (epoch === this.epoch) return this;
    const copy = new Frame(this.routine, this.slots.slice(), this.caller, epoch);
    copy.at = this.at;
    copy.initializes = this.initializes;
    return copy;
  }
}

/** A call of `wait` that has given up its lock. */
export interface Waiting {
  readonly lock: HeapObject;
  readonly queue: HeapObject;
  readonly holds: number;
  readonly isTimed: boolean;
  readonly isInterruptible: boolean;
  /** An `Awakening`, or -1 while the thread is in the queue. */
  readonly awakening: number;
}

export class Thread {
  /** A lock is here once for each time that it is held. */
  held: readonly HeapObject[] = [];
  waiting: Waiting | undefined = undefined;
  slots: readonly Value[] = [];
  /** Since its last step, so perhaps after it has looked at its flag in the next. */
  isJustInterrupted = false;
  /** For the search, once the thread's turn is over: a digest of where it is (or 0), and all its state in one list. */
  digest = 0;
  flattened: readonly Value[] | undefined = undefined;

  constructor(
    /** Counts the threads in the order of their start. It is no part of the state. */
    readonly id: number,
    readonly object: HeapObject,
    /** A lock that this thread always holds, and no other can. */
    readonly token: HeapObject,
    readonly isDaemon: boolean,
    public frame: Frame,
    readonly epoch: number,
  ) {}

  get isNew(): boolean {
    return this.frame.depth === 0 && this.frame.at === 0;
  }

  copyFor(epoch: number): Thread {
    if (epoch === this.epoch) return this;
    const copy = new Thread(this.id, this.object, this.token, this.isDaemon, this.frame, epoch);
    copy.held = this.held;
    copy.waiting = this.waiting;
    copy.slots = this.slots;
    copy.isJustInterrupted = this.isJustInterrupted;
    return copy;
  }
}

/** The innermost frame in the user's code. */
export function shownFrame(top: Frame): Frame | undefined {
  let frame: Frame | undefined = top;
  while (frame?.routine.code.isHidden) frame = frame.caller;
  return frame;
}

/** Where a thread stands in the user's code. */
export function placeOf(top: Frame): Span | undefined {
  const frame = shownFrame(top);
  if (!frame) return undefined;
  for (let at = frame.at; at >= 0; at--) {
    const span = frame.routine.operations[at]?.instruction.span;
    if (span) return span;
  }
  return frame.routine.code.span;
}
