import type { RuntimeClass } from "./program.js";
import type { HeapObject, Value } from "./values.js";
import type { Fault, Omission, Origin, Violation } from "./violation.js";

/**
 * A method in TypeScript. It runs within one step, and may be run again after the machine has gone back, so it keeps
 * no state of its own. It may look at `fields` directly only for their number, or if they never change.
 */
export interface NativeMethod {
  readonly kind: "native";
  /** Set if it reads or writes what another thread may change. A call of it is then an action. */
  readonly isAction?: boolean | undefined;
  /** The receiver is the first argument. */
  run(machine: NativeContext, values: readonly Value[]): Value | undefined;
}

export interface NativeContext {
  /** A field by its slot, or an element. The index must be in range. Volatile fields are known by their class. */
  read(object: HeapObject, index: number): Value;
  write(object: HeapObject, index: number, value: Value): void;
  /** Adds a last field, to a weak set or another object of the checks that no second thread can reach. */
  append(object: HeapObject, value: Value): void;
  /** Takes over `fields`, which are the elements of an array. Without them, each field has its initial value. */
  allocate(type: RuntimeClass, fields?: Value[]): HeapObject;
  /** Each of the numbers from 0 to `count - 1`, in a run of its own. */
  choose(count: number): number;
  /** Throws a Java exception. */
  raise(fault: Fault): never;
  /** Where an exception was first thrown, and the kind of its fault, if it had one. */
  originOf(exception: HeapObject): Origin | undefined;
  fail(violation: Violation): never;
  /** Gives up this run. */
  refuse(omission: Omission): never;
  /** Goes on, but the result will be undecided. */
  omit(omission: Omission): void;
  /** Adds to what the run has printed, which is no part of the state. */
  print(text: string, stream: "out" | "err"): void;
  /** What the running thread has locked, each once, be it a monitor or a `ReentrantLock`. */
  heldLocks(): readonly HeapObject[];
  /** In a section: false if another thread holds the lock, and otherwise the step counts as holding it. */
  borrow(lock: HeapObject): boolean;
  /** Whether every other thread has ended. */
  isAlone(): boolean;
  /** All that the threads and static fields can reach. Every step can change that, so it ends partial-order reduction. */
  liveObjects(): readonly HeapObject[];
}
