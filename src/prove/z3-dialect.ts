import { type Dialect, type SolverOptions, setOptions } from "./dialect.js";
import { errorIn, info } from "./solver-output.js";

const BASE_OPTIONS: SolverOptions = {
  auto_config: false,
  "combined_solver.ignore_solver1": true,
  "smt.mbqi": false,
  "smt.case_split": 3,
  "smt.delay_units": true,
  "smt.arith.nl.nra_check_assignment": false,
};

const BIT_BLASTING = `(then simplify propagate-values solve-eqs fpa2bv simplify propagate-values bit-blast
  (using-params smt :relevancy 0 :case_split 1 :candidate_models true))`;

export const EMBEDDED_Z3: Dialect = {
  settings: {
    matching: { pace: 1000 },
    "eager-splits": { options: { "smt.case_split": 1 }, pace: 1000 },
    reseeded: { options: { "smt.case_split": 1 }, pace: 1000 },
    "deep-matching": { options: { "smt.qi.eager_threshold": 50, "smt.qi.lazy_threshold": 50 }, pace: 1000 },
    "model-based": { options: { "smt.mbqi": true, "smt.mbqi.max_iterations": 8 }, pace: 200 },
    nonlinear: { pace: 120 },
    "light-nonlinear": { options: { "smt.arith.nl.optimize_bounds": false }, pace: 120 },
    "other-arithmetic": { options: { "smt.arith.solver": 2 }, pace: 1500 },
    circuits: { pace: 2500 },
    "bit-blasting": { tactic: BIT_BLASTING, pace: 2500 },
  },
  script: (assertions, { options, tactic }, seed, limit) =>
    [
      ...setOptions({ ...BASE_OPTIONS, ...options, ...(seed > 0 && { "smt.random_seed": seed }) }),
      assertions,
      `(set-option :rlimit ${limit})`,
      tactic ? `(check-sat-using ${tactic})` : "(check-sat)",
      "(set-option :rlimit 0)",
      "(get-info :reason-unknown)",
      "(get-info :rlimit)",
    ].join("\n"),
  isHarmless: () => false,
  effort: (responses) => Number.parseInt(info(responses, ":rlimit"), 10),
  doubtsArithmetic: (reason) => reason.includes("arithmetic"),
};

const UNKNOWN_OPTION = /^"line \d+ column \d+: unknown parameter '[\w.]+' at module /;

export const NATIVE_Z3: Dialect = {
  ...EMBEDDED_Z3,
  isForeign: true,
  isHarmless: (response) => UNKNOWN_OPTION.test(errorIn(response) ?? ""),
};
