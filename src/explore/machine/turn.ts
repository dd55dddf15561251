// A turn is a run of steps by one thread, with no switch. This file decides where steps and turns end.

import type { Span } from "../../source/source-file.js";
import type { Presumptions } from "./presumptions.js";
import { WATCH_SLOT } from "./program.js";
import { type Operation, Switch } from "./routine.js";
import { type Frame, placeOf, type Thread } from "./threads.js";
import { type HeapObject, isObject, type Value } from "./values.js";
import type { Omission, Violation } from "./violation.js";
import type { World } from "./world.js";

/** A thread that loops with nothing to show must still let the others run, and its states be compared. */
const STEPS_IN_A_TURN = 2000;
/** Memory is watched only between turns, so one that has allocated this many elements ends. */
const ELEMENTS_IN_A_TURN = 1 << 20;
const ELEMENTS_IN_A_STEP = 1 << 25;

export type Outcome =
  | "moved"
  /** The first step cannot be taken now. */
  | "blocked"
  /** By a false assumption, or by something that cannot be run. */
  | "dropped"
  | "failed";

/** Decides between `count` ways on. With `labels`, a way is known by its label, whatever their order. */
export type Chooser = (count: number, labels?: readonly number[]) => number;

/** An access that could race. */
export interface Access {
  readonly object: HeapObject;
  readonly index: number;
  readonly isWrite: boolean;
  readonly span: Span | undefined;
}

/** What a blocked thread waits for. */
export interface Obstacle {
  readonly kind: "lock" | "notification" | "end" | "initialization";
  readonly object: HeapObject | undefined;
  /** The thread that is in the way. */
  readonly thread: Thread | undefined;
  readonly isInterruptible?: boolean;
  /** Where it is met, which may be in a call that the step has entered. */
  readonly span?: Span | undefined;
}

/** Thrown when a step turns out to need a switch before it. The turn is then taken again, and stops there. */
export class Retake {}

/** Thrown to end a turn from deep inside an instruction. */
export class Halt {
  constructor(
    readonly violation: Violation | undefined,
    readonly omission?: Omission,
  ) {}
}

/** An atomic section that has begun. */
export interface Section {
  readonly depth: number;
  readonly at: number;
  readonly births: number;
  /** The writes to take back at its end. Shared with the section around it, if this one keeps its writes. */
  readonly undo: [HeapObject, number, Value | undefined][] | undefined;
  readonly keepsWrites: boolean;
  readonly whenBusy?: HeapObject | undefined;
  readonly takesOneWay?: boolean | undefined;
}

export class Turn {
  outcome: Outcome = "moved";
  steps = 1;
  violation: Violation | undefined = undefined;
  obstacle: Obstacle | undefined = undefined;
  /** Those of the first step. A later one makes none that could race. */
  readonly accesses: Access[] = [];
  /** The choices made, by label. */
  readonly choices: number[] = [];
  isSpurious = false;
  /** Whether a false assumption has ended it. */
  isAssumedAway = false;
  /** Whether another thread could notice or affect it. */
  isVisible = false;
  /** Whether it stopped only because it was long. */
  isCut = false;
  /** Frames no deeper than this were there throughout. */
  lowestDepth: number;
  readonly sections: Section[] = [];
  /** The step has not had its action yet. */
  isOpen: boolean;
  /** A failed entry check. It counts only if the action that it is atomic with can be taken. */
  pending: Violation | undefined = undefined;
  /** The lock that this step has released. */
  released: HeapObject | undefined = undefined;
  /** The free locks that this step's sections count as holding. */
  readonly borrowed: HeapObject[] = [];
  /** Backward jumps in this step. */
  loops = 0;
  sectionLoops = 0;
  /** Whether an interrupt has come just before its first step. */
  readonly followsInterrupt: boolean;
  private first: Operation;
  private beganAlone: boolean;
  private stepOfChoice = 0;
  private elements = 0;
  private elementsBeforeStep = 0;
  private readonly limit: number;
  private readonly checked: [HeapObject, number, boolean][] = [];

  constructor(
    private readonly world: World,
    private readonly presumptions: Presumptions,
    readonly thread: Thread,
    private readonly chooser: Chooser,
    /** To follow a schedule: take this many steps, visible or not. */
    private readonly exactSteps: number | undefined,
  ) {
    this.limit = exactSteps ?? (presumptions.isReducing ? STEPS_IN_A_TURN : 1);
    this.followsInterrupt = thread.isJustInterrupted;
    thread.isJustInterrupted = false;
    this.lowestDepth = thread.frame.depth;
    this.first = thread.frame.operation;
    this.beganAlone = presumptions.isAlone(world);
    // A thread's first step only brings it to its first action.
    this.isOpen = !thread.isNew;
  }

  get frame(): Frame {
    return this.thread.frame;
  }

  /** What is to be told of an allocation or a write now. */
  get watch(): HeapObject | undefined {
    const { slots } = this.thread;
    if (slots.length === 0) return undefined;
    const watch = slots[WATCH_SLOT];
    return isObject(watch) && !this.sections.at(-1)?.undo ? watch : undefined;
  }

  /** Whether other threads have had their chance just before this step. */
  get isAfterSwitch(): boolean {
    return this.steps === 1 || this.exactSteps !== undefined;
  }

  /** Before an action. False if the turn ends here. */
  act(operation: Operation, mayBlock = false): boolean {
    if (this.sections.length > 0) return true;
    if (!this.open(operation)) return false;
    if (this.pending && !mayBlock) throw new Halt(this.pending);
    this.isOpen = false;
    return true;
  }

  /** Begins a step, unless the present one still lacks its action. False if the turn ends here. */
  open(operation: Operation): boolean {
    if (this.isOpen) return true;
    this.settle();
    if (this.steps >= this.limit || (this.elements > ELEMENTS_IN_A_TURN && this.exactSteps === undefined)) {
      this.isCut = true;
      return false;
    }
    const isAlone = this.presumptions.isAlone(this.world);
    if (this.exactSteps === undefined && operation.switches > (isAlone ? Switch.inCompany : Switch.never)) return false;
    this.steps++;
    this.first = operation;
    this.beganAlone = isAlone;
    this.isOpen = true;
    this.released = undefined;
    if (this.borrowed.length > 0) this.borrowed.length = 0;
    this.elementsBeforeStep = this.elements;
    this.loops = this.sectionLoops = 0;
    return true;
  }

  /** Ends a step that has gone round many loops with no action. False if the turn ends too. */
  breakLoop(operation: Operation): boolean {
    if (this.pending) throw new Halt(this.pending);
    this.isOpen = false;
    if (this.exactSteps !== undefined) return this.open(operation);
    this.isCut = true;
    return false;
  }

  /** The step is visible. False if the turn ends before it; `operation` is given if it has done nothing yet. */
  show(operation?: Operation): boolean {
    if (!this.isAfterSwitch && !this.beganAlone) return this.stopBefore(Switch.inCompany, operation);
    this.isVisible = true;
    return true;
  }

  /** Ends the turn before this step, which is not its first. */
  stopBefore(when: number, operation?: Operation): false {
    if (operation !== this.first || this.sections.length > 0) {
      this.first.switches = Math.max(this.first.switches, when);
      throw new Retake();
    }
    this.steps--;
    return false;
  }

  block(operation: Operation, { kind, object, thread, isInterruptible = false }: Obstacle): false {
    if (!this.isAfterSwitch) return this.stopBefore(Switch.always, operation);
    this.outcome = "blocked";
    this.obstacle = { kind, object, thread, isInterruptible, span: placeOf(this.frame) };
    return false;
  }

  /** Before a field or an element is read or written. False if the turn ends instead. */
  access(object: HeapObject, index: number, isWrite: boolean, mayRace: boolean, operation?: Operation): boolean {
    const { world, presumptions } = this;
    if (presumptions.isPrivate(world, object)) return true;
    if (this.sections.length > 0) {
      if (presumptions.isReducing) this.checked.push([object, index, isWrite]);
      return true;
    }
    if (!presumptions.isVisible(world, this.thread, object, index, isWrite)) return true;
    if (!this.show(operation)) return false;
    if (mayRace) this.accesses.push({ object, index, isWrite, span: placeOf(this.frame) });
    return true;
  }

  /** Judges what this step's sections touched. That waits until now, so that a lock which the step takes counts. */
  settle(): void {
    if (this.checked.length === 0) return;
    const others = this.released ? [...this.borrowed, this.released] : this.borrowed;
    for (const [object, index, isWrite] of this.checked) {
      if (this.presumptions.isVisible(this.world, this.thread, object, index, isWrite, others)) this.show();
    }
    this.checked.length = 0;
  }

  /** Before an array is allocated. */
  reserve(length: number): void {
    this.elements += length;
    if (this.elements - this.elementsBeforeStep <= ELEMENTS_IN_A_STEP) return;
    throw new Halt(undefined, {
      message: `The search cannot allocate over ${ELEMENTS_IN_A_STEP} elements in one step.`,
    });
  }

  choose(count: number, labels?: readonly number[]): number {
    if (count <= 1) return 0;
    // With a state between two choices, runs that meet again are not multiplied.
    if (this.exactSteps === undefined && this.choices.length > 0 && this.stepOfChoice !== this.steps) {
      this.stopBefore(Switch.always);
    }
    this.stepOfChoice = this.steps;
    const way = this.chooser(count, labels);
    this.choices.push(labels?.[way] ?? way);
    return way;
  }
}
