// A register machine. An *action* is an instruction that another thread could notice or affect: an access to a field or
// an element, a monitor operation, a primitive, or a native method that says so. A *step* is one action with the local
// work after it, and threads are switched only between steps.

import type { Span } from "../../source/source-file.js";
import type { NativeMethod } from "./natives.js";
import type { Field, Method, RuntimeClass } from "./program.js";
import type { HeapObject, Value } from "./values.js";
import type { Fault, Omission, Violation } from "./violation.js";

/** An index into the frame. The machine works out which slots are dead, so temporaries cost nothing. */
export type Slot = number;

/** A `target` is an index into the method's instructions. `span` is what a schedule or a failure shows. */
export type Instruction = (Local | Access | Control | Concurrent | Checking) & { readonly span?: Span | undefined };

/** The functions must be pure. They are how all arithmetic, comparison and conversion is done. */
type Local =
  | { readonly op: "constant"; readonly to: Slot; readonly value: Value }
  | { readonly op: "move"; readonly to: Slot; readonly from: Slot }
  | { readonly op: "unary"; readonly to: Slot; readonly from: Slot; readonly apply: (value: never) => Value }
  | {
      readonly op: "binary";
      readonly to: Slot;
      readonly left: Slot;
      readonly right: Slot;
      readonly apply: (left: never, right: never) => Value;
    }
  /** 0 for `null`. */
  | { readonly op: "instanceOf"; readonly to: Slot; readonly from: Slot; readonly type: RuntimeClass }
  /** Throws `ClassCastException`. */
  | { readonly op: "cast"; readonly from: Slot; readonly type: RuntimeClass }
  /** Runs no constructor, and does not initialise the class. */
  | { readonly op: "new"; readonly to: Slot; readonly type: RuntimeClass }
  | { readonly op: "newArray"; readonly to: Slot; readonly type: RuntimeClass; readonly length: Slot }
  | { readonly op: "length"; readonly to: Slot; readonly array: Slot }
  /** Each thread has slots of its own, numbered from 0, which start as `null`. */
  | { readonly op: "getThreadSlot"; readonly to: Slot; readonly index: number }
  | { readonly op: "putThreadSlot"; readonly index: number; readonly from: Slot };

/** The machine throws for `null`, a bad index, a negative size and a bad array store, with the kinds of `verify`. */
type Access =
  | { readonly op: "getField"; readonly to: Slot; readonly object: Slot; readonly field: Field }
  | { readonly op: "putField"; readonly object: Slot; readonly field: Field; readonly from: Slot }
  | { readonly op: "getStatic"; readonly to: Slot; readonly field: Field }
  | { readonly op: "putStatic"; readonly field: Field; readonly from: Slot }
  | { readonly op: "getElement"; readonly to: Slot; readonly array: Slot; readonly index: Slot }
  | { readonly op: "putElement"; readonly array: Slot; readonly index: Slot; readonly from: Slot }
  /** Runs the class's initializer if no thread has, or waits for the thread that is running it (JLS 12.4.2). */
  | { readonly op: "initialize"; readonly type: RuntimeClass };

type Control =
  | { readonly op: "jump"; readonly target: number }
  /** Jumps if the slot holds 1 (`when` is true) or 0 (`when` is false). */
  | { readonly op: "branch"; readonly condition: Slot; readonly when: boolean; readonly target: number }
  /** A virtual call throws if its first argument is `null`, and otherwise dispatches on it. */
  | {
      readonly op: "call";
      readonly to?: Slot | undefined;
      readonly method: Method;
      readonly values: readonly Slot[];
      readonly isVirtual?: boolean | undefined;
    }
  | {
      readonly op: "native";
      readonly to?: Slot | undefined;
      readonly native: NativeMethod;
      readonly values: readonly Slot[];
    }
  | { readonly op: "return"; readonly from?: Slot | undefined }
  | { readonly op: "throw"; readonly from: Slot }
  | { readonly op: "raise"; readonly fault: Fault };

type Concurrent =
  /** A synchronized method or block is compiled to these two, with a handler that leaves the monitor and throws again. */
  | { readonly op: "monitorEnter"; readonly object: Slot }
  | { readonly op: "monitorExit"; readonly object: Slot }
  | {
      readonly op: "primitive";
      readonly to?: Slot | undefined;
      readonly name: Primitive;
      readonly values: readonly Slot[];
    };

/** What `Object`, `Thread`, locks and conditions are written with. Flags and results are 0 or 1. */
export type Primitive =
  /** `(thread, isDaemon)`: a new thread runs `Program.threadEntry`. Gives 0 if it had been started before. */
  | "start"
  /** `(thread, isTimed)`: gives an `Awakening`. */
  | "join"
  /** `(thread)` */
  | "isAlive"
  /** `()` */
  | "currentThread"
  /** `(thread)` */
  | "interrupt"
  /** `(thread, clears)` */
  | "isInterrupted"
  /** `(lock, isInterruptible)`: as `monitorEnter`. Gives an `Awakening`. */
  | "lock"
  /** `(lock)`: whether it was taken. */
  | "tryLock"
  /** `(lock)`: as `monitorExit`. */
  | "unlock"
  /** `(lock)`: how often the running thread holds it. */
  | "holdCount"
  /** `(lock)`: whether any thread holds it. */
  | "isLocked"
  /** `(lock, queue, isTimed, isInterruptible)`: gives an `Awakening`. For `Object.wait`, the queue is the lock. */
  | "wait"
  /** `(lock, queue)` */
  | "notify"
  | "notifyAll"
  /** `()`: the number in a new thread's default name. Until `showThreadNumbers` it is 0, which keeps threads alike. */
  | "nextThreadNumber"
  | "showThreadNumbers"
  /** `()`: ends the program. */
  | "exit";

/** Why a primitive that can block has returned. After `interrupted`, the thread's flag is clear. */
export const Awakening = { normal: 0, interrupted: 1, timedOut: 2 } as const;

type Checking =
  /**
   * Begins an atomic section, which lasts through calls until its `end`. Sections nest, and in the text of a method they
   * are bracketed properly. Inside one, no thread is switched, monitors are ignored and nothing races.
   *
   * `joins` says which step it is part of: the `next` (entry checks, or a check before a write), the `previous` (a `set`),
   * the previous only if that was the `release` of a lock (exit checks), or `none` (an `assert`). In a synchronized
   * method, put the entry checks after `monitorEnter`, and the exit checks before `monitorExit`.
   *
   * At its `end`, writes to the objects and static fields that were there at its beginning are taken back, unless it
   * `keepsWrites`. Slots, thread slots and new objects always stay.
   *
   * If the outermost one has `whenBusy`, that is thrown where it would take a lock that another thread holds.
   */
  | {
      readonly op: "begin";
      readonly joins: "next" | "previous" | "release" | "none";
      readonly keepsWrites?: boolean | undefined;
      readonly whenBusy?: HeapObject | undefined;
      /** Each choice in it goes the first way, as where the order of a set cannot matter. */
      readonly takesOneWay?: boolean | undefined;
    }
  | { readonly op: "end" }
  /** Gives 1 inside a section, so that a method which a specification calls can skip its own checks. */
  | { readonly op: "inSection"; readonly to: Slot }
  /** Fails if the slot holds 0, or always if there is none. */
  | { readonly op: "assert"; readonly condition?: Slot | undefined; readonly violation: Violation }
  /** Drops this run, with no report, if the slot holds 0. */
  | { readonly op: "assume"; readonly condition: Slot }
  /** Gives up this run. The result is undecided. */
  | { readonly op: "refuse"; readonly omission: Omission }
  /** Goes on, but the result is undecided. */
  | { readonly op: "omit"; readonly omission: Omission };
