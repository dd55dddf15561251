import type { Arithmetic } from "./nonlinear.js";
import type { Features } from "./query.js";

// Z3's settings, and what each attempt may spend, in Z3's resource units.

/** One way of putting a query to the solver. */
export interface Attempt {
  readonly arithmetic: Arithmetic;
  readonly options: Readonly<Record<string, boolean | number>>;
  /** Runs instead of the plain solver. None may use a timer, or results would not repeat. */
  readonly tactic?: string;
  readonly resources: number;
  suits(features: Features, hasCandidate: boolean): boolean;
}

/** What a procedure may spend on attempts that settle nothing. */
export const PROCEDURE_RESOURCES = 12_000_000;

export const BASE_OPTIONS: Attempt["options"] = {
  auto_config: false,
  "combined_solver.ignore_solver1": true,
  "smt.mbqi": false,
  "smt.case_split": 3,
  "smt.delay_units": true,
};

const always = (): boolean => true;
const quantified = (features: Features): boolean => features.quantifiers;
const nonlinear = (features: Features): boolean => features.nonlinear;

/** E-matching and linear arithmetic, on all the goals at once. */
export const FIRST_ATTEMPT: Attempt = { arithmetic: "linear", options: {}, resources: 1_000_000, suits: always };

/** The same, on the parts of a set of goals that was too hard. */
export const SPLIT_ATTEMPT: Attempt = { ...FIRST_ATTEMPT, resources: 400_000 };

/** For one goal that is still open, in order. */
export const RETRIES: readonly Attempt[] = [
  { arithmetic: "small", options: {}, resources: 300_000, suits: (features) => features.groundNonlinear },
  { arithmetic: "exact", options: {}, resources: 400_000, suits: nonlinear },
  {
    arithmetic: "exact",
    options: { "smt.mbqi": true, "smt.mbqi.max_iterations": 20 },
    resources: 300_000,
    suits: quantified,
  },
  {
    arithmetic: "linear",
    options: { "smt.qi.eager_threshold": 50, "smt.qi.lazy_threshold": 50 },
    resources: 300_000,
    suits: quantified,
  },
  { arithmetic: "exact", options: { "smt.arith.solver": 2 }, resources: 500_000, suits: always },
];
