import { Machine, type MachineOptions } from "../machine/machine.js";
import { Restart } from "../machine/presumptions.js";
import type { Program } from "../machine/program.js";
import type { Omission } from "../machine/violation.js";
import { shortestRun } from "./breadth-first.js";
import { type CanonicalForm, Canonicaliser } from "./canonical.js";
import { DepthFirstSearch } from "./depth-first.js";
import type { FairCycle } from "./fair-cycles.js";
import { type Finding, keyOf, type Move, type Witness } from "./findings.js";
import { EFFORT, lassoOf, shortened, shortLassoOf, witnessOf } from "./witnesses.js";

export interface SearchOptions extends MachineOptions, CanonicalForm {
  readonly races: boolean;
  /** Go on after a failure, to find all the others. */
  readonly keepGoing: boolean;
  readonly maxStates: number;
  readonly maxDepth: number;
}

export type Bound = "states" | "depth" | "memory" | "time" | "objects" | "threads";

export interface Figures {
  readonly states: number;
  readonly turns: number;
  readonly depth: number;
  /** How many turns a false assumption has ended. */
  readonly assumedAway: number;
  /** How often a presumption failed. The other figures are those of the last search. */
  readonly restarts: number;
  /** The size of the table of visited states. */
  readonly bytes: number;
}

export interface SearchResult {
  /** Races last. A divergence may be here more than once. */
  readonly witnesses: readonly Witness[];
  readonly bounds: readonly Bound[];
  readonly omissions: readonly Omission[];
  /** False if a failure or a bound ended the search. */
  readonly isComplete: boolean;
  readonly figures: Figures;
}

/** A race is often only the cause of a broken contract, so the search goes on for this many turns, to find that too. */
const TURNS_AFTER_A_RACE = 200_000;
/** In steps taken and words encoded: about a millisecond. */
const WORK_BETWEEN_PAUSES = 20_000;
/** Many cycles tend to show one method's fault. */
const MOST_CYCLES = 64;
const MOST_RACES = 3;

interface Found {
  readonly finding: Finding;
  readonly moves: readonly Move[];
}

/** What one depth-first search has found. */
class Harvest {
  readonly findings = new Map<string, Found>();
  readonly cycles: FairCycle[] = [];
  readonly bounds = new Set<Bound>();
  /** The search ends after this many turns. */
  lastTurn = Number.POSITIVE_INFINITY;
}

/** Explores a program. It pauses often with its figures, and ends early if it is resumed with a bound that is reached. */
export function* search(program: Program, options: SearchOptions): Generator<Figures, SearchResult, Bound | undefined> {
  const machine = new Machine(program, options);
  const canonicaliser = new Canonicaliser(machine, options);
  for (let restarts = 0; ; restarts++) {
    const harvest = new Harvest();
    const walk = beginWalk(machine, canonicaliser, options, harvest);
    const figures = (): Figures => {
      const { visited, turns, deepest, assumedAway } = walk;
      return { states: visited.size, turns, depth: deepest, assumedAway, restarts, bytes: visited.bytes };
    };
    let isComplete = false;
    try {
      for (let pause = 0; !isComplete && walk.turns < harvest.lastTurn; ) {
        isComplete = !walk.step();
        const work = walk.steps + canonicaliser.work;
        const asked = work >= pause && !isComplete ? yield figures() : undefined;
        if (work >= pause) pause = work + WORK_BETWEEN_PAUSES;
        const bound = walk.visited.size > options.maxStates ? "states" : asked;
        if (!bound) continue;
        harvest.bounds.add(bound);
        break;
      }
    } catch (signal) {
      if (signal instanceof Restart) continue;
      throw signal;
    }
    const last = figures();
    walk.abandon();
    const finishing = witnessesOf(machine, canonicaliser, options, harvest, last.turns);
    for (let step = finishing.next(); ; step = finishing.next()) {
      if (!step.done) yield last;
      else {
        const bounds = [...harvest.bounds];
        // A run that has failed or been given up might have come to such a check with its lock free.
        const isWhole = isComplete && step.value.length + bounds.length + machine.omissions.size === 0;
        const omissions = isWhole ? machine.deferrals.neverMade() : [...machine.omissions.values()];
        return { witnesses: step.value, bounds, omissions, isComplete: isComplete && !bounds.length, figures: last };
      }
    }
  }
}

function beginWalk(machine: Machine, canonicaliser: Canonicaliser, options: SearchOptions, harvest: Harvest) {
  const endAfter = (turns: number) => {
    if (!options.keepGoing) harvest.lastTurn = Math.min(harvest.lastTurn, walk.turns + turns);
  };
  const walk: DepthFirstSearch = new DepthFirstSearch(machine, canonicaliser, options.maxDepth, {
    found(finding, moves) {
      if (finding.at === "race" && !options.races) return;
      const key = keyOf(finding);
      if (!harvest.findings.has(key)) harvest.findings.set(key, { finding, moves: moves() });
      endAfter(finding.at === "race" ? TURNS_AFTER_A_RACE : 0);
    },
    foundCycle(cycle) {
      if (harvest.cycles.length < MOST_CYCLES) harvest.cycles.push(cycle);
      endAfter(0);
    },
    reached: (bound) => harvest.bounds.add(bound),
  });
  return walk;
}

function* witnessesOf(
  machine: Machine,
  canonicaliser: Canonicaliser,
  { keepGoing, races }: SearchOptions,
  harvest: Harvest,
  turns: number,
): Generator<void, Witness[]> {
  const all = [...harvest.findings.values()];
  const most = keepGoing ? undefined : 1;
  const faults = all.filter(({ finding }) => finding.at !== "race").slice(0, most);
  const allRaces = all.filter(({ finding }) => finding.at === "race");
  const cycles = harvest.cycles.toSorted((left, right) => Number(right.isRunning) - Number(left.isRunning));
  const lassos = yield* lassosOf(machine, canonicaliser, cycles.slice(0, most && most - faults.length));
  const witnesses: Witness[] = [];
  for (const { finding, moves } of faults) witnesses.push(yield* shortened(machine, canonicaliser, finding, moves));
  witnesses.push(...lassos);
  for (const { finding, moves } of keepGoing ? allRaces : fewOf(allRaces)) {
    witnesses.push(yield* shortened(machine, canonicaliser, finding, moves));
  }
  if (witnesses.length > 0 || harvest.bounds.size === 0) return witnesses;
  if (harvest.bounds.has("time") || harvest.bounds.has("memory")) return witnesses;
  // A depth-first search can lose itself in an endless corner, and miss a failure that is near the start.
  const isWanted = (finding: Finding) => races || finding.at !== "race";
  // Whoever sets a small bound wants a quick answer.
  const effort = Math.min(EFFORT, 100_000 + 100 * turns);
  for (;;) {
    try {
      const run = yield* shortestRun(machine, canonicaliser, { isWanted, effort });
      return run?.finding ? [witnessOf(run.finding, run.moves)] : [];
    } catch (signal) {
      if (!(signal instanceof Restart)) throw signal;
    }
  }
}

/** One call of the library may race on several of its fields. */
function fewOf(races: readonly Found[]): Found[] {
  const placesOf = ({ finding: { violation } }: Found): string =>
    [violation.span, violation.clause]
      .map((span) => `${span?.file.path} ${span?.start}`)
      .sort()
      .join();
  return races
    .filter((race, at) => races.findIndex((other) => placesOf(other) === placesOf(race)) === at)
    .slice(0, MOST_RACES);
}

function* lassosOf(machine: Machine, canonicaliser: Canonicaliser, cycles: FairCycle[]): Generator<void, Witness[]> {
  const lassos = cycles.map((cycle) => lassoOf(machine, canonicaliser, cycle));
  try {
    for (const [at, cycle] of cycles.entries()) {
      lassos[at] = (yield* shortLassoOf(machine, canonicaliser, cycle)) ?? (lassos[at] as Witness);
    }
  } catch (signal) {
    if (!(signal instanceof Restart)) throw signal;
  }
  return lassos;
}
