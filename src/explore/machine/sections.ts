// Atomic sections, in which specifications run.

import type { Machine } from "./machine.js";
import type { Operation } from "./routine.js";
import type { Frame } from "./threads.js";
import { Halt, type Section, type Turn } from "./turn.js";
import type { HeapObject, Value } from "./values.js";
import type { Violation } from "./violation.js";

/** False if the turn ends before it. */
export function beginSection(machine: Machine, turn: Turn, begin: Operation): boolean {
  const { joins, keepsWrites = false, takesOneWay } = begin.as("begin");
  const outer = turn.sections.at(-1);
  const { frame } = turn;
  if (!outer) {
    const isJoined = joins === "previous" || (joins === "release" && turn.released !== undefined);
    if (!isJoined && !turn.open(begin)) return false;
    if (joins !== "next") turn.isOpen = false;
    if (turn.pending) {
      if (joins !== "next") throw new Halt(turn.pending);
      frame.at = begin.target + 1;
      return true;
    }
  }
  const births = keepsWrites && outer ? outer.births : machine.world.births;
  const undo = keepsWrites ? outer?.undo : [];
  const { whenBusy } = outer ?? begin.as("begin");
  turn.sections.push({ depth: frame.depth, at: frame.at, births, undo, keepsWrites, whenBusy, takesOneWay });
  frame.at++;
  return true;
}

export function endSection(machine: Machine, turn: Turn): void {
  const { undo, keepsWrites } = turn.sections.pop() as Section;
  if (keepsWrites || !undo) return;
  for (const [object, index, former] of undo.reverse()) {
    if (former === undefined) machine.world.truncate(object, index);
    else machine.world.write(object, index, former);
  }
}

/** What to throw in a section, in place of taking the lock. Nothing if it is to go on. */
export function busySignal(machine: Machine, turn: Turn, lock: HeapObject): HeapObject | undefined {
  const signal = turn.sections.at(-1)?.whenBusy;
  return signal && !machine.natives.borrow(lock) ? signal : undefined;
}

/** Whether a write will be taken back at the end of a section. If so, this arranges it. */
export function isProvisional(turn: Turn, object: HeapObject, index: number): boolean {
  const section = turn.sections.at(-1);
  if (!section?.undo || object.birth >= section.births) return false;
  section.undo.push([object, index, object.fields[index] as Value | undefined]);
  return true;
}

/** Puts off a failure of an entry check, and goes on after the check. False if the failure is of another kind. */
export function postpone(machine: Machine, turn: Turn, violation: Violation): boolean {
  const section = turn.sections[0];
  if (!section || !turn.isOpen || turn.pending) return false;
  while (turn.sections.length > 0) endSection(machine, turn);
  let frame = turn.frame;
  while (frame.depth > section.depth) frame = frame.caller as Frame;
  turn.thread.frame = frame = frame.copyFor(machine.world.epoch);
  frame.at = (frame.routine.operations[section.at] as Operation).target + 1;
  turn.pending = violation;
  return true;
}
