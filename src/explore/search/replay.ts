// Runs a schedule with no reduction, and checks that it shows its failure. Every report is made this way, so a fault in
// a reduction cannot invent a failure.

import { Machine } from "../machine/machine.js";
import { Restart } from "../machine/presumptions.js";
import type { Program } from "../machine/program.js";
import { type Frame, placeOf, shownFrame, type Thread } from "../machine/threads.js";
import type { Obstacle, Turn } from "../machine/turn.js";
import type { Violation } from "../machine/violation.js";
import { Canonicaliser } from "./canonical.js";
import { Expansion } from "./expansion.js";
import { deadlockOf, type Finding, type Move, type Witness } from "./findings.js";
import { Misfit, piecesOf } from "./following.js";
import { Trace } from "./trace.js";

export interface Replay {
  readonly violation: Violation;
  /** The thread that fails, and the method that it is in. */
  readonly thread: number;
  readonly method: string | undefined;
  readonly trace: Trace;
  readonly hasSpuriousWakeup: boolean;
}

const STEPS_BETWEEN_PAUSES = 1000;

/** Throws `Misfit`. It yields now and then, so that its caller can pause. */
export function* replay(program: Program, witness: Witness, spuriousWakeups: boolean): Generator<void, Replay> {
  const machine = new Machine(program, { escape: false, locks: false, spuriousWakeups });
  for (; ; machine.reset()) {
    try {
      return yield* new Replayer(machine, witness).run();
    } catch (signal) {
      if (!(signal instanceof Restart)) throw signal;
    }
  }
}

class Replayer {
  private readonly trace: Trace;
  private hasSpuriousWakeup = false;

  constructor(
    private readonly machine: Machine,
    private readonly witness: Witness,
  ) {
    this.trace = new Trace(machine);
  }

  *run(): Generator<void, Replay> {
    const { moves, cycle } = this.witness;
    for (const [at, move] of moves.slice(0, cycle?.from).entries()) {
      const { violation, thread } = yield* this.make(move, at);
      if (!violation) continue;
      if (at < moves.length - 1 || violation.kind !== this.witness.kind) {
        throw new Misfit(`at move ${at + 1}, the program fails in another way (${violation.kind})`);
      }
      this.trace.add(thread, `fails: ${violation.kind}`, violation.span);
      return this.result(violation, thread);
    }
    return cycle ? yield* this.goRound(cycle.from, cycle.thread) : this.examine();
  }

  private *make(move: Move, at: number): Generator<void, Turn> {
    this.machine.observer = this.trace;
    try {
      let last: Turn | undefined;
      for (const turn of piecesOf(this.machine, move, STEPS_BETWEEN_PAUSES)) {
        turn.isSpurious ||= last?.isSpurious ?? false;
        turn.lowestDepth = Math.min(turn.lowestDepth, last?.lowestDepth ?? turn.lowestDepth);
        last = turn;
        yield;
      }
      const turn = last as Turn;
      this.hasSpuriousWakeup ||= turn.isSpurious;
      if (this.trace.repeats && this.trace.rows.at(-1)?.thread !== move.thread) this.trace.add(turn.thread);
      return turn;
    } catch (cause) {
      throw cause instanceof Misfit ? new Misfit(`at move ${at + 1}, ${cause.message}`) : cause;
    } finally {
      this.machine.observer = undefined;
    }
  }

  /** Tries each thread's next step, and gives the threads that can take it. */
  private probe(report: (finding: Finding) => void): Set<number> {
    const expansion = new Expansion(this.machine, report);
    const enabled = new Set<number>();
    for (let turn = expansion.next(); turn; turn = expansion.next()) if (!turn.isSpurious) enabled.add(turn.thread.id);
    this.machine.world.restore(expansion.snapshot);
    return enabled;
  }

  private examine(): Replay {
    const { trace, witness } = this;
    const findings: Finding[] = [];
    this.probe((finding) => findings.push(finding));
    for (const finding of findings.filter(({ violation }) => violation.kind === witness.kind)) {
      if (finding.at === "race" && finding.subject === (witness.subject ?? finding.subject)) {
        const isLatest = finding.sides[1].thread.id === trace.rows.at(-1)?.thread;
        for (const { thread, access } of isLatest ? finding.sides.toReversed() : finding.sides) {
          trace.add(thread, `is about to ${access.isWrite ? "write" : "read"} ${finding.subject}`, access.span);
        }
        return this.result(finding.violation, finding.sides[0].thread);
      }
      if (finding.at === "deadlock") {
        for (const { thread, obstacle } of finding.blocked) trace.add(thread, this.waitsFor(obstacle), obstacle.span);
        return this.result(finding.violation, finding.culprit);
      }
    }
    throw new Misfit(`it ends with no failure of the kind ${witness.kind}`);
  }

  private waitsFor({ kind, object, thread }: Obstacle): string {
    const name = object ? this.trace.nameOf(object) : "";
    const other = thread ? this.trace.threadName(thread.id) : "";
    if (kind === "lock") return `is stuck: needs ${name}, which ${other} holds`;
    if (kind === "initialization") return `is stuck: needs a class that ${other} is initialising`;
    return `is stuck: waits for ${kind === "end" ? `the end of ${name}` : `a notification on ${name}`}`;
  }

  private *goRound(from: number, id: number): Generator<void, Replay> {
    const { machine, trace } = this;
    const { world } = machine;
    const canonicaliser = new Canonicaliser(machine, { symmetry: false, deadSlots: true });
    const first = canonicaliser.encode().join();
    const { started } = world;
    const moves = this.witness.moves.slice(from);
    const kept = world.threads.find((thread) => thread.id === id);
    let depth = kept?.frame.depth ?? -1;
    trace.repeats = true;
    for (const [at, move] of moves.entries()) {
      for (const other of this.probe(() => {})) {
        const isPassedOver = other < started && !moves.some(({ thread }) => thread === other);
        if (isPassedOver) throw new Misfit(`its cycle never lets thread ${other} move`);
      }
      const turn = yield* this.make(move, from + at);
      if (turn.violation || turn.isSpurious) throw new Misfit(`at move ${from + at + 1}, its cycle is broken`);
      if (move.thread === id) depth = Math.min(depth, turn.lowestDepth);
    }
    if (this.witness.kind === "Deadlock" && canonicaliser.encode().join() === first) return this.leftWaiting(moves);
    let frame: Frame | undefined = kept?.frame;
    while (frame && (frame.depth > depth || !frame.mustEnd)) frame = frame.caller;
    const violation = frame?.routine.code.mustEnd?.violation;
    if (!kept || !frame || !violation || canonicaliser.encode().join() !== first) {
      throw new Misfit("its cycle does not come back to the same state within one call");
    }
    if (!moves.some(({ thread }) => thread === id)) trace.add(kept, "is kept waiting");
    return this.result({ ...violation, span: violation.span ?? placeOf(frame) }, kept, frame);
  }

  /** After a cycle in which only daemons move. */
  private leftWaiting(moves: readonly Move[]): Replay {
    const expansion = new Expansion(this.machine, () => {});
    while (expansion.next());
    this.machine.world.restore(expansion.snapshot);
    const users = expansion.snapshot.threads.filter(({ isDaemon }) => !isDaemon);
    const blocked = expansion.blocked?.filter(({ thread }) => !thread.isDaemon) ?? [];
    if (blocked.length === 0 || users.some(({ id }) => moves.some(({ thread }) => thread === id))) {
      throw new Misfit("its cycle is not one of daemons alone");
    }
    for (const { thread, obstacle } of blocked) this.trace.add(thread, this.waitsFor(obstacle), obstacle.span);
    const { violation, culprit } = deadlockOf(blocked, "Only daemon threads go on, and the others can wait for ever.");
    return this.result(violation, culprit);
  }

  private result(violation: Violation, thread: Thread, frame = thread.frame): Replay {
    const { trace, hasSpuriousWakeup } = this;
    return { violation, thread: thread.id, method: shownFrame(frame)?.routine.name, trace, hasSpuriousWakeup };
  }
}
