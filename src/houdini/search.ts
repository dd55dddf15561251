import { groupedBy } from "../common/grouping.js";
import type { Program } from "../ivl/language.js";
import { mapCommands } from "../ivl/rewrite.js";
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

/** A request that has taken this much may have run out of its budget. */
const STRAINED_EFFORT = 600_000;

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
  #groupsAtOnce = Infinity;

  constructor(program: Program, prover: Prover, limits: ProofLimits) {
    this.#program = mapCommands(program, (command) => (command.kind === "trace" ? [] : command));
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
   * The groups that cannot be proved. A request has one budget for all its groups, so if it has spent much, what it
   * left undecided may be easy, and is posed again. From then on each group gets a request of its own.
   */
  async #setbacks(assumed: readonly Guess[], groups: readonly Group[]): Promise<Setback[]> {
    const setbacks: Setback[] = [];
    for (const waiting = [...groups]; waiting.length > 0; ) {
      if (this.#isSpent) return [...setbacks, ...waiting.map((group) => ({ group }))];
      const posed = waiting.splice(0, this.#groupsAtOnce);
      const { failures, undecided, effort } = await this.#prove(posing(this.#program, assumed, posed), SCREENING);
      for (const { id, trace } of failures)
        setbacks.push({ group: posed[id] ?? [], values: trace.findLast((step) => step.id === id)?.values });
      const open = undecided.map(({ id }) => posed[id] ?? []);
      if (effort < STRAINED_EFFORT || open.length <= 1) setbacks.push(...open.map((group) => ({ group })));
      else {
        this.#groupsAtOnce = 1;
        waiting.push(...open);
      }
    }
    return setbacks;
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
