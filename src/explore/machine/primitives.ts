import { unwind } from "./calls.js";
import { Awakening, type Primitive } from "./instructions.js";
import type { Machine } from "./machine.js";
import type { Operation } from "./routine.js";
import { busySignal } from "./sections.js";
import {
  acquire,
  beginWait,
  endWait,
  interrupt,
  join,
  notify,
  release,
  start,
  takeInterrupt,
} from "./synchronization.js";
import { Status } from "./threads.js";
import { Halt, type Turn } from "./turn.js";
import type { HeapObject, Value } from "./values.js";

/** Gives the primitive's result, `false` if the turn ends before it, or `true` if it has thrown or has a second half. */
export function runPrimitive(machine: Machine, turn: Turn, operation: Operation): Value | boolean {
  const { world, presumptions } = machine;
  const { thread } = turn;
  const { name } = operation.as("primitive");
  const { slots } = thread.frame;
  const object = slots[operation.a] as HeapObject;
  const flag = (index: number) => slots[operation.values[index] ?? -1] === 1;
  if (name === "currentThread") return thread.object;
  if (name === "showThreadNumbers") {
    presumptions.notice("showsThreadNumbers");
    return null;
  }
  if (operation.a >= 0 && object === null) machine.raiseNull();
  if (name === "holdCount") return thread.held.filter((lock) => lock === object).length;
  if (turn.sections.length > 0) {
    const signal = name === "lock" && busySignal(machine, turn, object);
    if (signal) {
      unwind(machine, turn, signal);
      return true;
    }
    const result = inSection(name);
    if (result !== undefined) return result;
  }
  if (!turn.act(operation, name === "lock" || name === "join")) return false;
  switch (name) {
    case "start":
      return start(machine, turn, operation, object, flag(1));
    case "join":
      return join(machine, turn, operation, object, flag(1));
    case "isAlive":
      presumptions.notice("asksIfAlive");
      return turn.show(operation) && Number((object.status & (Status.started | Status.ended)) === Status.started);
    case "interrupt":
      presumptions.notice("interrupts");
      if (!turn.show(operation)) return false;
      interrupt(machine, turn, object);
      return null;
    case "isInterrupted":
      if (presumptions.habits.interrupts && !turn.show(operation)) return false;
      return Number(takeInterrupt(machine, object, flag(1) && turn.sections.length === 0));
    case "lock":
      if (flag(1) && presumptions.habits.interrupts) {
        if (!turn.show(operation)) return false;
        if (!turn.pending && !missesInterrupt(machine, turn, object) && takeInterrupt(machine, thread.object))
          return Awakening.interrupted;
      }
      if (acquire(machine, turn, operation, object)) return Awakening.normal;
      // An interrupt could still free it, so it does not depend on the owner alone.
      if (flag(1) && turn.obstacle) turn.obstacle = { ...turn.obstacle, isInterruptible: true };
      return false;
    case "tryLock":
    case "isLocked": {
      presumptions.noticeProbe(object);
      if (!presumptions.isPrivate(world, object) && !turn.show(operation)) return false;
      const owner = world.ownerOf(object);
      if (name === "isLocked") return Number(owner !== undefined);
      if (!owner || owner === thread) return acquire(machine, turn, operation, object) && 1;
      machine.observer?.event(turn, "fails to lock", object);
      return 0;
    }
    case "unlock":
      return release(machine, turn, operation, object) && null;
    case "wait": {
      if (thread.waiting) return endWait(machine, turn, operation, thread.waiting);
      const queue = slots[operation.b] as HeapObject;
      return beginWait(machine, turn, operation, { lock: object, queue, isTimed: flag(2), isInterruptible: flag(3) });
    }
    case "notify":
    case "notifyAll":
      return notify(machine, turn, operation, object, slots[operation.b] as HeapObject, name === "notifyAll") && null;
    case "nextThreadNumber":
      if (!presumptions.habits.showsThreadNumbers) return 0;
      return turn.show(operation) && world.numbered++;
    case "exit":
      if (!turn.show(operation)) return false;
      machine.observer?.event(turn, "ends the program");
      world.threads = [];
      return false;
  }
}

/** The JDK looks at the flag first and takes the lock later, so a thread may get a free lock despite a new interrupt. */
function missesInterrupt({ world }: Machine, turn: Turn, lock: HeapObject): boolean {
  const isFree = (world.ownerOf(lock) ?? turn.thread) === turn.thread;
  return turn.followsInterrupt && turn.steps === 1 && isFree && turn.choose(2) === 1;
}

/** In a specification, locks are ignored, and no thread may be affected. Nothing for a primitive that only asks. */
function inSection(name: Primitive): Value | undefined {
  if (name === "isAlive" || name === "isInterrupted" || name === "isLocked") return undefined;
  if (name === "lock" || name === "unlock" || name === "nextThreadNumber") return 0;
  if (name === "tryLock") return 1;
  throw new Halt(undefined, { message: `The search cannot run ${name} in a specification.` });
}
