import type { Span } from "../../source/source-file.js";
import type { Instruction, Slot } from "./instructions.js";
import type { NativeContext, NativeMethod } from "./natives.js";
import type { HeapObject, Value } from "./values.js";
import type { Fault, Violation } from "./violation.js";

/** A closed program. Its parts refer to each other directly, so each can be compiled when it is first reached. */
export interface Program {
  /** What the first thread runs. It takes no arguments: it initialises the main class, and calls `main`. */
  readonly entry: Method;
  /** What every other thread runs. It takes the `Thread` object, and calls its `run()`. */
  threadEntry(): Method;
  /** The class of the first thread's `Thread` object, which is allocated with no constructor. */
  threadClass(): RuntimeClass;
  /** A new exception for a fault, made with `allocate` and no constructor. */
  exceptionFor(fault: Fault, allocate: (type: RuntimeClass, fields?: Value[]) => HeapObject): HeapObject;
  /** A string, a box or an exception as a person would read it. Nothing for other objects. */
  describe(object: HeapObject): string | undefined;
}

/** A class, an interface, an array type or the class of a lambda. There is one object for each. */
export interface RuntimeClass {
  /** Qualified, as `java.lang.String` or `int[]`. Best kept distinct, but only identity counts. */
  readonly name: string;
  /** The instance fields by slot, the inherited ones first. None for an array. */
  readonly fields: readonly Field[];
  /** Only for an array. `type` is absent if the elements are primitive, or need no check when they are stored. */
  readonly element?: { readonly initial: Value; readonly type?: RuntimeClass | undefined } | undefined;
  /** Its objects are sets, for bookkeeping: the order of their fields means nothing, and they keep no object alive. */
  readonly isWeakSet?: boolean | undefined;
  /** Its objects belong to the checks, so what only they refer to is not among the live objects. */
  readonly isBookkeeping?: boolean | undefined;
  /** For the class of what a thread keeps in `WATCH_SLOT`. */
  readonly watcher?: Watcher | undefined;
  /** Reflexive. The machine remembers the answers of this and of `dispatch`. */
  isSubtypeOf(other: RuntimeClass): boolean;
  /** What a virtual call of `method` runs on an object of this class. */
  dispatch(method: Method): Method;
  /** Takes no arguments, and begins by initialising the superclass. Nothing if there is nothing to run. */
  initializer(): Method | undefined;
}

/** The thread slot whose object, if it holds one, is told what the thread does. */
export const WATCH_SLOT = 0;

/** Hears of the allocations and writes that last, which those of a specification do not. */
export interface Watcher {
  allocated(machine: NativeContext, watch: HeapObject, object: HeapObject): void;
  writes(machine: NativeContext, watch: HeapObject, object: HeapObject, index: number): void;
  writesStatic(machine: NativeContext, watch: HeapObject, field: Field): void;
}

/** There is one object for each field. The machine finds a place for a static one, and ignores its `slot`. */
export interface Field {
  /** As `Buffer.count`. */
  readonly name: string;
  readonly slot: number;
  readonly initial: Value;
  /** Its accesses never race. That suits a ghost field too. */
  readonly isVolatile?: boolean | undefined;
  /** It is written at most once, so to read what was written is no action. */
  readonly isFinal?: boolean | undefined;
  /** Only so that a schedule can show its value. */
  readonly isBoolean?: boolean | undefined;
}

export interface Method {
  /** As `Buffer.put(int)`. */
  readonly name: string;
  /** Asked for once, at the first call. */
  body(): Code | NativeMethod;
}

export interface Code {
  readonly kind: "code";
  /** The arguments arrive in the first slots, the receiver first. The other slots start as `null`. */
  readonly slots: number;
  readonly instructions: readonly Instruction[];
  /** The first that fits is taken. */
  readonly handlers: readonly Handler[];
  /** Set for the library and for generated code, whose steps are shown at the call in the user's code. */
  readonly isHidden?: boolean | undefined;
  /** A call must not run for ever while this slot holds 1. The slot is never dropped as dead. */
  readonly mustEnd?: { readonly slot: Slot; readonly violation: Violation } | undefined;
  readonly span?: Span | undefined;
}

/** Catches what the instructions in `[from, to)` throw. An exception that leaves the outermost section is a failure. */
export interface Handler {
  readonly from: number;
  readonly to: number;
  /** Without one, everything is caught. */
  readonly type?: RuntimeClass | undefined;
  readonly target: number;
  /** Receives the exception. */
  readonly slot: Slot;
}
