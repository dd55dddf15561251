import type { Machine } from "../machine/machine.js";
import type { Snapshot } from "../machine/world.js";
import type { Canonicaliser } from "./canonical.js";
import { Expansion } from "./expansion.js";
import { type Finding, type Move, moveOf } from "./findings.js";
import { follow } from "./following.js";
import { Visited } from "./visited.js";

export interface Quest {
  readonly isWanted?: (finding: Finding) => boolean;
  /** Or else, the one state that is wanted. */
  readonly state?: Visited;
  /** Go through these states only. */
  readonly within?: Visited;
  readonly avoidsSpuriousWakeups?: boolean;
  /** Give up after this many steps, counting a turn as ten at least. */
  readonly effort: number;
}

interface Node {
  readonly parent: Node | undefined;
  readonly move: Move | undefined;
  readonly depth: number;
}

/** The run with the fewest turns to what is wanted. It yields now and then, so that its caller can pause. */
export function* shortestRun(
  machine: Machine,
  canonicaliser: Canonicaliser,
  quest: Quest,
): Generator<void, { moves: Move[]; finding?: Finding } | undefined> {
  machine.reset();
  const visited = new Visited();
  const queue: Node[] = [{ parent: undefined, move: undefined, depth: 0 }];
  const route = new Route(machine, queue[0] as Node);
  visited.add(canonicaliser.encode());
  let effort = 0;
  for (const node of queue) {
    effort += route.goTo(node);
    const results: { moves: Move[]; finding: Finding }[] = [];
    // To go on with the same thread first makes for fewer switches.
    const latest = machine.world.threads.findIndex(({ id }) => id === node.move?.thread);
    const expansion = new Expansion(
      machine,
      (finding, turn) => {
        if (!quest.isWanted?.(finding) || (turn?.isSpurious && quest.avoidsSpuriousWakeups)) return;
        results.push({ finding, moves: [...movesTo(node), ...(turn ? [moveOf(turn)] : [])] });
      },
      Math.max(latest, 0),
    );
    for (let turn = expansion.next(); turn && effort < quest.effort; turn = expansion.next()) {
      if (turn.isSpurious && quest.avoidsSpuriousWakeups) continue;
      const { work } = canonicaliser;
      const digest = canonicaliser.encode();
      effort += costOf(turn) + (canonicaliser.work - work) / 50;
      if (visited.numberOf(digest) >= 0 || quest.within?.numberOf(digest) === -1) continue;
      const next = { parent: node, move: moveOf(turn), depth: node.depth + 1 };
      if (quest.state && quest.state.numberOf(digest) >= 0) return { moves: movesTo(next) };
      visited.add(digest);
      if (!canonicaliser.isTooLarge) queue.push(next);
    }
    if (results[0] || effort >= quest.effort) return results[0];
    yield;
  }
  return undefined;
}

function costOf({ steps, loops }: { steps: number; loops: number }): number {
  return Math.max(steps + loops, 10);
}

function movesTo(node: Node): Move[] {
  const moves: Move[] = [];
  for (let at: Node | undefined = node; at?.move; at = at.parent) moves.push(at.move);
  return moves.reverse();
}

/** No state is stored, so the world gets from one node to the next by way of their common ancestor. */
class Route {
  private readonly stops: { readonly node: Node; readonly snapshot: Snapshot }[];

  constructor(
    private readonly machine: Machine,
    root: Node,
  ) {
    this.stops = [{ node: root, snapshot: machine.world.save() }];
  }

  /** Gives the effort that it took. */
  goTo(target: Node): number {
    const { stops, machine } = this;
    const way: Node[] = [];
    let common = target;
    for (; stops[common.depth]?.node !== common; common = common.parent as Node) way.push(common);
    stops.length = common.depth + 1;
    machine.world.restore(stops[common.depth]?.snapshot as Snapshot);
    let effort = 0;
    for (const node of way.reverse()) {
      effort += costOf(follow(machine, node.move as Move)) / 2;
      stops.push({ node, snapshot: machine.world.save() });
    }
    return effort;
  }
}
