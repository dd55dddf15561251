import type { Encoding, Features } from "./query.js";
import { TABLE_ARGUMENTS } from "./tabulate.js";

// Z3's settings, and what each attempt may spend. Work is Z3's resource count divided by the attempt's pace, so it
// repeats exactly, and a unit of it takes about a millisecond.

/** One way of putting a query to the solver. */
export interface Attempt extends Encoding {
  readonly options: Readonly<Record<string, boolean | number>>;
  /** Runs instead of the plain solver. None may use a timer, or results would not repeat. */
  readonly tactic?: string;
  readonly work: number;
  /** Z3's resource units in a unit of work. Its engines count very differently. */
  readonly pace: number;
}

export interface Retry extends Attempt {
  suits(features: Features, hasCandidate: boolean): boolean;
}

/** What a procedure may spend on attempts that settle nothing. */
export const DEFAULT_WORK_SECONDS = 7;

export const BASE_OPTIONS: Attempt["options"] = {
  auto_config: false,
  "combined_solver.ignore_solver1": true,
  "smt.mbqi": false,
  "smt.case_split": 3,
  "smt.delay_units": true,
  "smt.arith.nl.nra_check_assignment": false,
};

const E_MATCHING = { arithmetic: "linear", words: "twinned", options: {}, pace: 1000 } as const;
const NONLINEAR = { ...E_MATCHING, arithmetic: "exact", pace: 120 } as const;
const OLD_ARITHMETIC = { ...NONLINEAR, options: { "smt.arith.solver": 2 }, pace: 1500 } as const;
const CIRCUITS = { ...E_MATCHING, pace: 2500 } as const;

const BIT_BLASTING = `(then simplify propagate-values solve-eqs fpa2bv simplify propagate-values bit-blast
  (using-params smt :relevancy 0 :case_split 1 :candidate_models true))`;

/** E-matching and linear arithmetic, on all the goals at once. */
export const FIRST_ATTEMPT: Attempt = { ...E_MATCHING, words: "opaque", work: 1000 };

/** The same, on the parts of a set of goals that was too hard. */
export const SPLIT_ATTEMPT: Attempt = { ...FIRST_ATTEMPT, work: 400 };

/** For one goal that is still open, in order. */
export const RETRIES: readonly Retry[] = [
  { ...CIRCUITS, work: 400, suits: (query) => query.conversions || query.floatArithmetic },
  { ...E_MATCHING, pinning: "wanted", work: 150, suits: (query) => query.groundNonlinear && !query.tabulable },
  {
    ...E_MATCHING,
    arithmetic: "small",
    work: 100,
    suits: (query, candidate) => query.groundNonlinear && !query.tabulable && !candidate,
  },
  {
    ...E_MATCHING,
    options: { "smt.case_split": 1 },
    tabulate: true,
    pinning: "wanted",
    factors: TABLE_ARGUMENTS,
    work: 2000,
    suits: (query) => query.tabulable,
  },
  { ...NONLINEAR, options: { "smt.arith.nl.optimize_bounds": false }, work: 1200, suits: (query) => query.nonlinear },
  { ...CIRCUITS, tactic: BIT_BLASTING, work: 1500, suits: (query, candidate) => query.circuits && !candidate },
  {
    ...E_MATCHING,
    options: { "smt.qi.eager_threshold": 50, "smt.qi.lazy_threshold": 50 },
    work: 200,
    suits: (query) => query.quantifiers,
  },
  {
    ...E_MATCHING,
    options: { "smt.mbqi": true, "smt.mbqi.max_iterations": 8 },
    pace: 200,
    work: 400,
    suits: (query) => query.quantifiers,
  },
  {
    ...OLD_ARITHMETIC,
    work: 300,
    suits: (query, candidate) => query.nonlinear || !candidate,
  },
  { ...NONLINEAR, work: 2500, suits: (query, candidate) => query.nonlinear && !candidate },
  { ...CIRCUITS, work: 4000, suits: (query, candidate) => query.circuits && !candidate },
  { ...NONLINEAR, words: "exact", work: 1000, suits: (query, candidate) => query.conversions && !candidate },
  {
    ...E_MATCHING,
    options: { "smt.random_seed": 1, "smt.case_split": 1 },
    work: 4000,
    suits: (query, candidate) => !query.circuits && !candidate,
  },
];
