import type { Contracts } from "../contracts/contracts.js";
import type { Program } from "../ivl/language.js";
import { takingAsProved } from "../ivl/rewrite.js";
import { UnusableGuess } from "../lower/code/guesses.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { lower } from "../lower/lower.js";
import type { Lowered } from "../lower/units/start.js";
import type { Unit } from "../lower/units/units.js";
import type { ProofLimits, ProofOutcome, Prover } from "../prove/outcome.js";
import { TIME_LIMIT_REACHED } from "../prove/solver.js";
import type { Expression } from "../types/model/expressions.js";
import { keyOf } from "./formulas/rewrite.js";
import { type LoopView, loopsOf, subjectOf } from "./loop-view.js";
import { type Candidate, guessesOf, Pool } from "./pool.js";
import { Samples } from "./samples/samples.js";
import { checks } from "./sources/checks.js";
import { counters } from "./sources/counters.js";
import { goals } from "./sources/goals.js";
import { kept, underway } from "./sources/nesting.js";
import { orders } from "./sources/orders.js";
import { prefixes } from "./sources/prefixes.js";
import type { Source } from "./sources/source.js";
import { tallies } from "./sources/tallies.js";
import { unchanged } from "./sources/unchanged.js";
import { variants } from "./sources/variants.js";

const SOURCES: readonly Source[] = [
  counters,
  tallies,
  kept,
  goals,
  unchanged,
  prefixes,
  orders,
  underway,
  checks,
  variants,
];

// The budget is counted in rounds and in the solver's resource units, so it repeats exactly.
const MOST_ROUNDS = 14;
const MOST_EFFORT = 6_000_000;
const SCREENING_SECONDS = 2;

export interface Task {
  readonly contracts: Contracts;
  readonly prover: Prover;
  readonly options: LowerOptions;
  readonly limits: ProofLimits;
  readonly unit: Unit;
  /** Further sources, which are tried first. */
  readonly sources?: readonly Source[];
  /** What `options` has the unit assume besides its precondition. */
  readonly assumed?: readonly Expression[];
}

export interface Inference {
  /** Together they are inductive, wherever the unit's own checks pass. */
  readonly found: readonly Candidate[];
  /** With them, every obligation of the unit has been proved. */
  readonly suffices: boolean;
  readonly loops: readonly LoopView[];
}

/** Guesses invariants and variants for the unit's loops, keeps those that can be proved, and tries the unit with them. */
export async function infer(task: Task): Promise<Inference> {
  const { contracts, unit } = task;
  const subject = { ...subjectOf(contracts, unit), assumed: task.assumed };
  const [loops, samples] = [loopsOf(subject), new Samples(subject)];
  let best: Inference = { found: [], suffices: false, loops };
  const isWrong = ({ node }: LoopView): boolean =>
    node.spec.invariants.some(({ expression }) => samples.refutes(node, expression));
  if (loops.length === 0 || loops.some(isWrong)) return best;
  const search = new Search(task);
  let tried = "";
  for (const round of samples.isRefuted ? [0] : [0, 1]) {
    const pool = new Pool(
      loops,
      [...(task.sources ?? []), ...SOURCES].filter((each) => each.round <= round),
      samples,
    );
    const inductive = await search.inductive(pool, round === 1 || samples.isRefuted);
    const key = inductive?.found.map(({ expression }) => keyOf(expression)).join();
    if (!inductive || key === undefined || key === tried) continue;
    tried = key;
    best = {
      found: inductive.found,
      suffices: !samples.isRefuted && (await search.suffices(inductive.lowered)),
      loops,
    };
    if (best.suffices) break;
  }
  return best;
}

/** The program with only some of its obligations. The others are passed as if they had been proved. */
function posing({ program, obligations }: Lowered, which: "guessed" | "own"): Program {
  return takingAsProved(program, (id) => (obligations[id]?.guess !== undefined) !== (which === "guessed"));
}

class Search {
  private effort = 0;
  private rounds = 0;

  constructor(private readonly task: Task) {}

  private async open(program: Program, limits: ProofLimits): Promise<number[]> {
    const outcome: ProofOutcome = await this.task.prover.prove(program, { ...this.task.limits, ...limits });
    this.effort += outcome.undecided.some(({ reason }) => reason === TIME_LIMIT_REACHED) ? Infinity : outcome.effort;
    return [...outcome.failures, ...outcome.undecided].map(({ id }) => id);
  }

  /** Flanagan and Leino's Houdini: drops the guesses that fail, until the rest prove each other. */
  async inductive(pool: Pool, isLast: boolean): Promise<{ found: Candidate[]; lowered: Lowered } | undefined> {
    const { contracts, unit, options } = this.task;
    while (this.rounds < MOST_ROUNDS && this.effort < MOST_EFFORT) {
      const found = pool.candidates();
      if (found.length === 0) return undefined;
      const lowered = lower(contracts, unit, { ...options, guesses: guessesOf(found) });
      if (lowered instanceof Unsupported && !(lowered instanceof UnusableGuess)) return undefined;
      if (!(lowered instanceof Unsupported)) this.rounds++;
      const failed =
        lowered instanceof Unsupported
          ? [lowered.guess]
          : (await this.open(posing(lowered, "guessed"), { search: "screening", workSeconds: SCREENING_SECONDS })).map(
              (id) => lowered.obligations[id]?.guess,
            );
      if (failed.length === 0 && !(lowered instanceof Unsupported)) return { found, lowered };
      // A quantified guess that survived the samples is likely true, and only lacks the support of a later round.
      if (
        !isLast &&
        found.some(
          ({ id, expression }) =>
            failed.includes(id) && expression.kind === "quantified" && expression.quantifier === "forall",
        )
      )
        return undefined;
      for (const each of found) if (failed.includes(each.id)) pool.reject(each);
    }
    return undefined;
  }

  /** The guesses have been proved in this same program, so what is left is the unit's own obligations. */
  async suffices(lowered: Lowered): Promise<boolean> {
    const open = await this.open(posing(lowered, "own"), { search: "first-failure" });
    return open.length === 0;
  }
}
