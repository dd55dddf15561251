import { groupedBy } from "../common/grouping.js";
import type { Program } from "../ivl/language.js";
import type { ProofLimits, ProofOutcome, Prover, TraceStep } from "../prove/outcome.js";
import { TIME_LIMIT_REACHED } from "../prove/solver.js";
import type { Guess } from "./guesses/guesses.js";
import { assuming, implication, posing, withInvariants } from "./instrument.js";

// The budget is counted in the solver's resource units, so it repeats exactly. Wall time counts only
// if a timeout is asked for.
const MOST_EFFORT = 12_000_000;
/** A request costs time in proportion to the procedure, whatever the solver does. */
const EFFORT_PER_COMMAND = 50;
const SCREENING: ProofLimits = { search: "screening", workSeconds: 2 };
/** A quick no only keeps an invariant that could have gone. */
const TRIAL: ProofLimits = { search: "screening", workSeconds: 0.3 };
/** How many proofs may go to shortening one list of invariants. */
const MOST_TRIALS = 60;

/** Into how many requests one is split that has settled nothing. */
const PARTS = 8;

/** Guesses for one loop, which are posed as one. */
type Group = readonly Guess[];

interface Setback {
  readonly group: Group;
  /** What a counterexample makes of each guess. */
  readonly values?: TraceStep["values"];
}

/** The questions that inference puts to the prover about one procedure, within one budget. */
export class Search {
  readonly #program: Program;
  readonly #prover: Prover;
  readonly #limits: ProofLimits;
  readonly #deadline: number;
  #effort = 0;

  constructor(program: Program, prover: Prover, limits: ProofLimits) {
    const blocks = program.procedure.blocks.map((block) => ({
      ...block,
      commands: block.commands.filter(({ kind }) => kind !== "trace"),
    }));
    this.#program = { ...program, procedure: { ...program.procedure, blocks } };
    this.#prover = prover;
    this.#limits = limits;
    this.#deadline = Date.now() + (limits.timeoutSeconds ?? Infinity) * 1000;
  }

  get #isSpent(): boolean {
    return this.#effort >= MOST_EFFORT || Date.now() > this.#deadline;
  }

  async #prove(program: Program, limits: ProofLimits): Promise<ProofOutcome> {
    const outcome = await this.#prover.prove(program, { ...this.#limits, ...limits });
    const size = program.procedure.blocks.reduce((sum, { commands }) => sum + commands.length + 1, 0);
    const isLate = outcome.undecided.some(({ reason }) => reason === TIME_LIMIT_REACHED);
    this.#effort += isLate ? Infinity : outcome.effort + size * EFFORT_PER_COMMAND * (outcome.failures.length + 1);
    return outcome;
  }

  async #holds(program: Program, limits: ProofLimits): Promise<boolean> {
    const { failures, undecided } = await this.#prove(program, limits);
    return failures.length + undecided.length === 0;
  }

  /**
   * `known`, which is inductive, and the guesses that are inductive with it. A loop depends only on the nests before
   * its own, so the nests are settled in order, and those that the budget does not reach get nothing.
   */
  async inductive(known: readonly Guess[], guesses: readonly Guess[]): Promise<Guess[]> {
    const found = [...known];
    const fresh = guesses.filter((guess) => !known.includes(guess));
    const nests = groupedBy(fresh, ({ loop }) => (loop.enclosing[0] ?? loop).head.order);
    for (const [, nest] of [...nests].sort(([a], [b]) => a - b)) found.push(...(await this.#survivors(found, nest)));
    return found;
  }

  /**
   * Flanagan and Leino's Houdini: drops the guesses that fail, until the rest prove each other. A loop's guesses with
   * no quantifier are posed as one, and each counterexample drops all that it makes false.
   */
  async #survivors(known: readonly Guess[], guesses: readonly Guess[]): Promise<readonly Guess[]> {
    const alone = new Set(guesses.filter(({ isQuantified }) => isQuantified));
    for (let alive = guesses; alive.length > 0 && !this.#isSpent; ) {
      const groups = [...groupedBy(alive, (guess) => (alone.has(guess) ? guess : guess.loop)).values()];
      const setbacks = await this.#setbacks([...known, ...alive], groups);
      if (setbacks.length === 0) return alive;
      const dropped = new Set<Guess>();
      for (const { group, values } of setbacks) {
        const refuted = group.length === 1 ? group : group.filter((_, i) => values?.[i] === false);
        for (const guess of refuted) dropped.add(guess);
        if (refuted.length === 0) for (const guess of group) alone.add(guess);
      }
      alive = alive.filter((guess) => !dropped.has(guess));
    }
    return [];
  }

  /**
   * Some of the groups that cannot be proved, or none if all are proved. A request has one budget for all its groups,
   * so one that it leaves undecided is blamed only if it has had the time to itself.
   */
  async #setbacks(assumed: readonly Guess[], groups: readonly Group[]): Promise<Setback[]> {
    const { failures, undecided, costliest } = await this.#prove(posing(this.#program, assumed, groups), SCREENING);
    if (failures.length > 0)
      return failures.map(({ id, trace }) => ({
        group: groups[id] ?? [],
        values: trace.findLast((step) => step.id === id)?.values,
      }));
    const open = groups.filter((_, id) => undecided.some((each) => each.id === id && id === (costliest ?? id)));
    if (open.length <= 1 || this.#isSpent) return open.map((group) => ({ group }));
    const size = Math.ceil(open.length / PARTS);
    for (let start = 0; start < open.length; start += size) {
      const setbacks = await this.#setbacks(assumed, open.slice(start, start + size));
      if (setbacks.length > 0) return setbacks;
    }
    return [];
  }

  /** Whether the procedure's own assertions are proved, given these invariants. */
  async suffices(found: readonly Guess[]): Promise<boolean> {
    return found.length > 0 && (await this.#holds(assuming(this.#program, found), { search: "first-failure" }));
  }

  /** Leaves out invariants as long as the rest, and the procedure, are still quickly proved. */
  async needed(found: readonly Guess[]): Promise<Guess[]> {
    const suffice = (rest: readonly Guess[]) => this.#holds(withInvariants(this.#program, rest), TRIAL);
    return (await suffice(found)) ? this.#pruned(found, suffice) : [...found];
  }

  /** Leaves out those of one loop's invariants that follow from the others. */
  independent(found: readonly Guess[]): Promise<Guess[]> {
    return this.#pruned(found, (rest, dropped) => this.#holds(implication(this.#program, rest, dropped), TRIAL));
  }

  /** Tries to drop half of the list at a time, then a quarter, and so on, the longest formulas first. */
  async #pruned(
    found: readonly Guess[],
    canDrop: (rest: readonly Guess[], dropped: readonly Guess[]) => Promise<boolean>,
  ): Promise<Guess[]> {
    let kept = [...found];
    const queue = [found.toReversed().sort((a, b) => b.size - a.size)];
    for (let trials = 0; trials < MOST_TRIALS && !this.#isSpent; ) {
      const dropped = queue.shift();
      if (!dropped) break;
      const rest = kept.filter((guess) => !dropped.includes(guess));
      if (rest.length > 0) trials++;
      const half = Math.ceil(dropped.length / 2);
      if (rest.length > 0 && (await canDrop(rest, dropped))) kept = rest;
      else if (dropped.length > 1) queue.unshift(dropped.slice(0, half), dropped.slice(half));
    }
    return kept;
  }
}
