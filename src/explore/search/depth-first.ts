import type { Machine } from "../machine/machine.js";
import type { Frame, Thread } from "../machine/threads.js";
import type { Turn } from "../machine/turn.js";
import type { Canonicaliser } from "./canonical.js";
import { Expansion, type Reporter } from "./expansion.js";
import { type FairCycle, fairCycles } from "./fair-cycles.js";
import { type Finding, type Move, moveOf } from "./findings.js";
import { MOST_THREADS_IN_A_CYCLE, OpenGraph } from "./open-graph.js";
import { Visited } from "./visited.js";

export interface Listener {
  /** `moves` lead from the start to the failure. */
  found(finding: Finding, moves: () => Move[]): void;
  foundCycle(cycle: FairCycle): void;
  /** Some states are left out. */
  reached(bound: "depth" | "objects" | "threads"): void;
}

interface Level {
  readonly expansion: Expansion;
  readonly move: Move | undefined;
  /** In the open graph. */
  readonly state: number;
  /** The first open state that it is known to reach. */
  low: number;
  /** For each thread, the depth of its outermost call that must end, or -1. Absent if none has one, or is a daemon. */
  readonly deadlines: readonly number[] | undefined;
  isOnCycle: boolean;
}

/** Visits every state once, and finds the strongly connected components on the way. */
export class DepthFirstSearch {
  readonly visited = new Visited();
  turns = 0;
  deepest = 0;
  steps = 0;
  assumedAway = 0;
  private readonly graph = new OpenGraph();
  private readonly levels: Level[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly canonicaliser: Canonicaliser,
    private readonly maxDepth: number,
    private readonly listener: Listener,
  ) {
    machine.reset();
    this.descend(this.visited.add(canonicaliser.encode()), -1, undefined);
  }

  /** Frees the path, which may be what has used up the memory. */
  abandon(): void {
    this.levels.length = 0;
  }

  /** Takes one turn, or goes back by one. False when all is done. */
  step(): boolean {
    const level = this.levels.at(-1);
    if (!level) return false;
    const turn = level.expansion.next();
    if (!turn) {
      this.ascend(level);
      return true;
    }
    this.turns++;
    this.steps += turn.steps + turn.loops;
    const digest = this.canonicaliser.encode();
    const known = this.visited.numberOf(digest);
    if (known >= 0) {
      const state = this.graph.indexOf(known);
      if (state < 0) return true;
      level.low = Math.min(level.low, state);
      level.isOnCycle = true;
      if (level.deadlines && !turn.isSpurious) this.record(level, turn, state);
    } else if (this.levels.length > this.maxDepth) this.listener.reached("depth");
    else if (this.canonicaliser.isTooLarge) this.listener.reached("objects");
    else this.descend(this.visited.add(digest), this.record(level, turn, this.graph.states.length), moveOf(turn));
    return true;
  }

  private readonly report: Reporter = (finding, turn) => {
    this.listener.found(finding, () => [
      ...this.levels.flatMap(({ move }) => move ?? []),
      ...(turn ? [moveOf(turn)] : []),
    ]);
  };

  private descend(number: number, arrival: number, move: Move | undefined): void {
    const { threads } = this.machine.world;
    const state = this.graph.open(number, arrival);
    const expansion = new Expansion(this.machine, this.report);
    this.levels.push({ expansion, move, state, low: state, deadlines: deadlinesOf(threads), isOnCycle: false });
    this.deepest = Math.max(this.deepest, this.levels.length - 1);
  }

  private ascend({ expansion, state, low, deadlines, isOnCycle }: Level): void {
    const { graph, levels } = this;
    levels.pop();
    this.assumedAway += expansion.assumedAway;
    graph.enabled.items[state] = expansion.enabled;
    const isCrowded = expansion.snapshot.threads.length > MOST_THREADS_IN_A_CYCLE;
    if (isOnCycle && deadlines && isCrowded) this.listener.reached("threads");
    const parent = levels.at(-1);
    if (parent && low < state) {
      parent.low = Math.min(parent.low, low);
      parent.isOnCycle = true;
      return;
    }
    if (isOnCycle) for (const cycle of fairCycles(graph, state)) this.listener.foundCycle(cycle);
    graph.close(state);
  }

  private record({ expansion, state, deadlines }: Level, turn: Turn, to: number): number {
    const { position, ways, snapshot } = expansion;
    const edge = { position, ways, steps: turn.steps };
    // Spurious wake-ups do not go on for ever.
    if (!deadlines || turn.isSpurious || deadlines.length > MOST_THREADS_IN_A_CYCLE) {
      return this.graph.record(state, to, edge, 0, []);
    }
    const { threads } = this.machine.world;
    const places = snapshot.threads.map(({ id }) => threads.findIndex((thread) => thread.id === id));
    let keeps = 0;
    for (const [at, depth] of deadlines.entries()) {
      const stays = (places[at] as number) >= 0 && (at !== position || turn.lowestDepth >= depth);
      // While only daemons move, the program neither ends nor gets on.
      const isLeftWaiting = turn.thread.isDaemon && !snapshot.threads[at]?.isDaemon;
      if ((depth >= 0 || isLeftWaiting) && stays) keeps |= 1 << at;
    }
    return this.graph.record(state, to, edge, keeps, places);
  }
}

function deadlinesOf(threads: readonly Thread[]): number[] | undefined {
  let depths = threads.some((thread) => thread.isDaemon) ? threads.map(() => -1) : undefined;
  for (let at = 0; at < threads.length; at++) {
    for (let frame: Frame | undefined = threads[at]?.frame; frame; frame = frame.caller) {
      if (!frame.mustEnd) continue;
      depths ??= threads.map(() => -1);
      depths[at] = frame.depth;
    }
  }
  // The program is over when only daemons are left.
  return depths && threads.some((thread) => !thread.isDaemon) ? depths : undefined;
}
