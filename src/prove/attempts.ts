import type { Tuning } from "./dialect.js";
import type { Encoding, Features } from "./query.js";
import { TABLE_ARGUMENTS } from "./tabulate.js";

// What each attempt asks for, and what it may spend. Work is the solver's resource count divided by the pace that its
// dialect gives, so it repeats exactly, and a unit of it takes about a millisecond.

/** One way of putting a query to the solver. */
export interface Attempt extends Encoding {
  readonly tuning: Tuning;
  readonly work: number;
}

export interface Retry extends Attempt {
  suits(features: Features, hasCandidate: boolean): boolean;
}

/** What a procedure may spend on attempts that settle nothing. */
export const DEFAULT_WORK_SECONDS = 7;

const E_MATCHING = { arithmetic: "linear", words: "twinned", tuning: "matching" } as const;
const NONLINEAR = { ...E_MATCHING, arithmetic: "exact", tuning: "nonlinear" } as const;
const CIRCUITS = { ...E_MATCHING, tuning: "circuits" } as const;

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
    tuning: "eager-splits",
    tabulate: true,
    pinning: "wanted",
    factors: TABLE_ARGUMENTS,
    work: 2000,
    suits: (query) => query.tabulable,
  },
  { ...NONLINEAR, tuning: "light-nonlinear", work: 1200, suits: (query) => query.nonlinear },
  { ...CIRCUITS, tuning: "bit-blasting", work: 1500, suits: (query, candidate) => query.circuits && !candidate },
  { ...E_MATCHING, tuning: "deep-matching", work: 200, suits: (query) => query.quantifiers },
  { ...E_MATCHING, tuning: "model-based", work: 400, suits: (query) => query.quantifiers },
  { ...NONLINEAR, tuning: "other-arithmetic", work: 300, suits: (query, candidate) => query.nonlinear || !candidate },
  { ...NONLINEAR, work: 2500, suits: (query, candidate) => query.nonlinear && !candidate },
  { ...CIRCUITS, work: 4000, suits: (query, candidate) => query.circuits && !candidate },
  { ...NONLINEAR, words: "exact", work: 1000, suits: (query, candidate) => query.conversions && !candidate },
  { ...E_MATCHING, tuning: "reseeded", work: 4000, suits: (query, candidate) => !query.circuits && !candidate },
];
