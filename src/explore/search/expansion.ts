import type { Machine } from "../machine/machine.js";
import type { Thread } from "../machine/threads.js";
import type { Chooser, Obstacle, Turn } from "../machine/turn.js";
import type { Snapshot } from "../machine/world.js";
import { type Blocked, deadlockOf, type Finding, raceOf, type Side } from "./findings.js";

/** Is told of each failure. A failing step comes with its turn; a race or a deadlock is in the state itself. */
export type Reporter = (finding: Finding, turn?: Turn) => void;

/**
 * The ways on from the state that the world is in when this is made.
 *
 * A race is two conflicting accesses that are both some thread's next step. A program has such a state if and only if
 * one of its sequentially consistent runs has two conflicting accesses that happens-before does not order.
 */
export class Expansion {
  readonly snapshot: Snapshot;
  /** Of the thread whose turn was given last. */
  position = -1;
  /** The choices of that turn, each counted from 0. */
  readonly ways: number[] = [];
  /** The positions, as bits, of the threads that can move with no spurious wake-up. Whole when all turns are taken. */
  enabled = 0;
  /** How many of the turns so far a false assumption has ended. */
  assumedAway = 0;
  /** The threads that cannot move. Whole when all turns are taken. */
  blocked: Blocked[] | undefined;
  private readonly counts: number[] = [];
  private made = 0;
  private tried = 0;
  private isOver = false;
  private canMove = false;
  private sides: Side[] | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly report: Reporter,
    /** The position to begin with. */
    private readonly first = 0,
  ) {
    this.snapshot = machine.world.save();
  }

  /** The next turn that leads to a state, with the world in that state. */
  next(): Turn | undefined {
    if (this.position < 0) {
      const turn = this.soleTurn();
      if (turn) return turn;
    }
    while (this.advance()) {
      const turn = this.take();
      const thread = this.snapshot.threads[this.position] as Thread;
      if (turn.outcome === "blocked" || turn.isSpurious) {
        this.blocked ??= [];
        if (turn.obstacle && this.blocked.at(-1)?.thread !== thread)
          this.blocked.push({ thread, obstacle: turn.obstacle });
      } else {
        this.enabled |= 1 << this.position;
        this.canMove = true;
      }
      if (turn.outcome !== "blocked") for (const access of turn.accesses) this.compare({ thread, access });
      if (turn.violation) this.report({ at: "step", violation: turn.violation }, turn);
      if (turn.isAssumedAway) this.assumedAway++;
      if (turn.outcome === "moved") return turn;
    }
    if (this.blocked) this.lookForDeadlock(this.blocked);
    return undefined;
  }

  /** A new thread's way to its first visible step commutes with all else, so nothing else need be tried before it. */
  private soleTurn(): Turn | undefined {
    const { threads, started } = this.snapshot;
    if (!this.machine.presumptions.escape || threads.length < 2) return undefined;
    this.position = threads.findIndex((thread) => thread.isNew);
    if (this.position < 0) return undefined;
    const turn = this.take();
    const isLocal = turn.outcome === "moved" && !turn.isVisible && !turn.isCut && turn.choices.length === 0;
    // A chain of threads that each start the next would otherwise keep the others from ever moving.
    if (isLocal && this.machine.world.started === started) {
      this.enabled = 1 << this.position;
      this.isOver = true;
      return turn;
    }
    this.position = -1;
    this.ways.length = this.counts.length = 0;
    return undefined;
  }

  /** Goes to the next choice, as an odometer would, or else to the next thread. */
  private advance(): boolean {
    const { ways, counts } = this;
    if (this.isOver) return false;
    for (let last = ways.length - 1; last >= 0; last--) {
      ways[last] = (ways[last] as number) + 1;
      if ((ways[last] as number) < (counts[last] as number)) return true;
      ways.length = counts.length = last;
    }
    const { length } = this.snapshot.threads;
    this.isOver = this.tried === length;
    if (!this.isOver) this.position = (this.first + this.tried++) % length;
    return !this.isOver;
  }

  private readonly chooser: Chooser = (count) => {
    this.counts[this.made] = count;
    if (this.made === this.ways.length) this.ways.push(0);
    return this.ways[this.made++] as number;
  };

  private take(): Turn {
    const { ways, counts, machine } = this;
    for (;;) {
      this.made = 0;
      machine.world.restore(this.snapshot);
      const turn = machine.take(this.position, this.chooser);
      if (!turn) continue;
      // The turn may now stop earlier than when its choices were first met.
      if (this.made < ways.length) ways.length = counts.length = this.made;
      return turn;
    }
  }

  private compare(side: Side): void {
    const { object, index, isWrite } = side.access;
    this.sides ??= [];
    for (const other of this.sides) {
      const { access } = other;
      if (access.object !== object || access.index !== index || other.thread === side.thread) continue;
      if (isWrite || access.isWrite) this.report(raceOf(this.machine, other, side));
    }
    this.sides.push(side);
  }

  private lookForDeadlock(blocked: readonly Blocked[]): void {
    if (!this.canMove && blocked.some(({ thread }) => !thread.isDaemon)) {
      this.report(deadlockOf(blocked, "No thread can go on."));
      return;
    }
    // Some threads may be stuck for good while others run.
    const stuck = blocked.filter((start) => {
      let at: Blocked | undefined = start;
      for (let hops = 0; at && hops < blocked.length; hops++) {
        const { thread: other, isInterruptible }: Obstacle = at.obstacle;
        if (!other || isInterruptible) return false;
        if (this.snapshot.lockers.includes(other)) return true;
        at = blocked.find(({ thread }) => thread.id === other.id);
      }
      return at !== undefined;
    });
    if (stuck.length > 0) this.report(deadlockOf(stuck, "Some threads can never go on."));
  }
}
