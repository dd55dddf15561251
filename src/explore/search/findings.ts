import type { Machine } from "../machine/machine.js";
import { placeOf, type Thread } from "../machine/threads.js";
import type { Access, Obstacle, Turn } from "../machine/turn.js";
import type { Violation } from "../machine/violation.js";

/** Some steps of one thread. Threads are numbered in the order of their start, the main thread being 0. */
export interface Move {
  readonly thread: number;
  readonly steps: number;
  /** A driver's choices, and which thread each `notify` wakes, in their order. */
  readonly choices: readonly number[];
}

/** A run that shows a failure. */
export interface Witness {
  readonly kind: string;
  readonly moves: readonly Move[];
  /** The moves from `from` on can be repeated for ever, with `thread` never leaving a method. */
  readonly cycle?: { readonly from: number; readonly thread: number } | undefined;
  /** For a race, the field. */
  readonly subject?: string | undefined;
}

export type Finding = { readonly violation: Violation } & (
  | { readonly at: "step" }
  | { readonly at: "race"; readonly subject: string; readonly sides: readonly [Side, Side] }
  | { readonly at: "deadlock"; readonly blocked: readonly Blocked[]; readonly culprit: Thread }
);

export interface Side {
  readonly thread: Thread;
  readonly access: Access;
}

export interface Blocked {
  readonly thread: Thread;
  readonly obstacle: Obstacle;
}

export function moveOf(turn: Turn): Move {
  return { thread: turn.thread.id, steps: turn.steps, choices: turn.choices };
}

/** Findings with one key are the same failure, reached in different ways. */
export function keyOf(finding: Finding): string {
  if (finding.at === "race") return `race ${finding.subject}`;
  return finding.at === "deadlock" ? "deadlock" : violationKey(finding.violation);
}

export function violationKey({ kind, span, clause }: Violation): string {
  return [kind, span?.file.path, span?.start, clause?.file.path, clause?.start].join(" ");
}

export function raceOf(machine: Machine, first: Side, second: Side): Finding {
  const { object, index } = first.access;
  const field = object === machine.world.statics ? machine.linker.statics[index] : object.type.fields[index];
  const subject = field?.name ?? `an element of ${object.type.name}`;
  const [writer, other] = first.access.isWrite ? [first, second] : [second, first];
  const message = `One thread writes ${subject} while another ${other.access.isWrite ? "writes" : "reads"} it.`;
  const violation = { kind: "DataRace", message, span: writer.access.span, clause: other.access.span };
  return { at: "race", violation, subject, sides: [writer, other] };
}

export function deadlockOf(blocked: readonly Blocked[], message: string): Extract<Finding, { at: "deadlock" }> {
  const inOrder = blocked.toSorted((left, right) => left.thread.id - right.thread.id);
  // A thread that only waits for another's end is not where the fault is.
  const { thread, obstacle } = inOrder.find((each) => each.obstacle.kind !== "end") ?? (inOrder[0] as Blocked);
  const violation = { kind: "Deadlock", message, span: obstacle.span ?? placeOf(thread.frame) };
  return { at: "deadlock", violation, blocked: inOrder, culprit: thread };
}
