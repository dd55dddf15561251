// Turns what the depth-first search has found, at the end of a long and winding path, into a short run.

import type { Machine } from "../machine/machine.js";
import { Restart } from "../machine/presumptions.js";
import type { Frame, Thread } from "../machine/threads.js";
import type { Turn } from "../machine/turn.js";
import { type Quest, shortestRun } from "./breadth-first.js";
import { Canonicaliser } from "./canonical.js";
import type { FairCycle } from "./fair-cycles.js";
import { type Finding, keyOf, type Move, moveOf, type Witness } from "./findings.js";
import { follow } from "./following.js";
import type { Edge } from "./open-graph.js";
import { Visited } from "./visited.js";

/** A second or two. */
export const EFFORT = 1_500_000;

export function witnessOf(finding: Finding, moves: readonly Move[]): Witness {
  return { kind: finding.violation.kind, moves, subject: finding.at === "race" ? finding.subject : undefined };
}

export function* shortened(
  machine: Machine,
  canonicaliser: Canonicaliser,
  finding: Finding,
  moves: readonly Move[],
): Generator<void, Witness> {
  // There is no other way, if one thread has had no choice.
  if (moves.every(({ thread, choices }) => thread === 0 && choices.length === 0)) return witnessOf(finding, moves);
  const key = keyOf(finding);
  const quest: Quest = { isWanted: (other) => keyOf(other) === key, effort: EFFORT };
  for (;;) {
    try {
      const within = new Visited();
      let hasSpurious = false;
      machine.reset();
      for (const move of moves) {
        const turn = follow(machine, move);
        hasSpurious ||= turn.isSpurious;
        const digest = turn.outcome === "moved" ? canonicaliser.encode() : undefined;
        if (digest && within.numberOf(digest) < 0) within.add(digest);
      }
      // A run with no spurious wake-up is the more convincing. Failing all else, the path's own detours are cut out.
      const run =
        (yield* shortestRun(machine, canonicaliser, { ...quest, avoidsSpuriousWakeups: true })) ??
        (hasSpurious ? yield* shortestRun(machine, canonicaliser, quest) : undefined) ??
        (yield* shortestRun(machine, canonicaliser, { ...quest, within, effort: EFFORT + 200 * moves.length }));
      return witnessOf(finding, run?.moves ?? moves);
    } catch (signal) {
      if (!(signal instanceof Restart)) throw signal;
    }
  }
}

/** Needs the presumptions under which the cycle was found. `prefix` is another way to its first state. */
export function lassoOf(
  machine: Machine,
  canonicaliser: Canonicaliser,
  cycle: FairCycle,
  prefix?: readonly Move[],
): Witness {
  machine.reset();
  const moves = prefix ? [...prefix] : [];
  for (const move of moves) follow(machine, move);
  canonicaliser.encode();
  if (!prefix) for (const edge of cycle.prefix) moves.push(cross(machine, canonicaliser, edge));
  const { world } = machine;
  const { id, frame } = world.threads[cycle.position] as Thread;
  const kind = mustEnd(frame) ? "Diverges" : "Deadlock";
  // Go round until each thread is back in its own place.
  const exact = new Canonicaliser(machine, { ...canonicaliser.form, symmetry: false });
  const rounds = new Visited();
  const starts: number[] = [];
  for (;;) {
    const { threads } = world;
    world.threads = threads.toSorted((left, right) => left.id - right.id);
    const round = rounds.numberOf(exact.encode());
    world.threads = threads;
    if (round >= 0) return { kind, moves, cycle: { from: starts[round] as number, thread: id } };
    rounds.add(exact.digest);
    starts.push(moves.length);
    for (const edge of cycle.tour) moves.push(cross(machine, canonicaliser, edge));
  }
}

/** Nothing if no shorter way to the cycle is found. Throws `Restart`. */
export function* shortLassoOf(
  machine: Machine,
  canonicaliser: Canonicaliser,
  cycle: FairCycle,
): Generator<void, Witness | undefined> {
  machine.reset();
  canonicaliser.encode();
  for (const edge of cycle.prefix) cross(machine, canonicaliser, edge);
  const state = new Visited();
  state.add(canonicaliser.digest);
  const run = yield* shortestRun(machine, canonicaliser, { state, effort: EFFORT });
  return run && lassoOf(machine, canonicaliser, cycle, run.moves);
}

function mustEnd(top: Frame): boolean {
  let frame: Frame | undefined = top;
  while (frame && !frame.mustEnd) frame = frame.caller;
  return frame !== undefined;
}

function cross(machine: Machine, canonicaliser: Canonicaliser, { position, steps, ways }: Edge): Move {
  let made = 0;
  const turn = machine.take(position, () => ways[made++] as number, steps) as Turn;
  canonicaliser.encode();
  return moveOf(turn);
}
