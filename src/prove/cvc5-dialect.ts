import { type Dialect, type SolverOptions, setOptions } from "./dialect.js";
import { errorIn, info } from "./solver-output.js";

const BASE_OPTIONS: SolverOptions = {
  "produce-models": true,
  incremental: false,
  "user-pat": "strict",
  // It has no weights, so this is what ends a matching loop.
  "inst-max-rounds": 12,
};

export const CVC5: Dialect = {
  settings: {
    matching: { pace: 100 },
    "eager-splits": { options: { decision: "internal" }, pace: 100 },
    reseeded: { options: { decision: "internal" }, pace: 100 },
    "deep-matching": { options: { "inst-max-rounds": 60, "user-pat": "use" }, pace: 100 },
    "model-based": { options: { "enum-inst": true, "user-pat": "use" }, pace: 100 },
    nonlinear: { options: { "nl-ext-tplanes": true }, pace: 30 },
    "light-nonlinear": { pace: 30 },
    "other-arithmetic": { options: { decision: "internal", "nl-ext-tplanes": true }, pace: 30 },
    circuits: { pace: 200 },
    "bit-blasting": { options: { "bv-solver": "bitblast-internal", decision: "internal" }, pace: 200 },
  },
  needsLiteralMaps: true,
  isForeign: true,
  script: (assertions, { options }, seed, limit) =>
    [
      ...setOptions({ ...BASE_OPTIONS, ...options, ...(seed > 0 && { seed, "sat-random-seed": seed }) }),
      `(set-option :reproducible-resource-limit ${limit})`,
      "(set-logic ALL)",
      assertions,
      "(check-sat)",
      "(get-info :reason-unknown)",
      "(get-info :all-statistics)",
    ].join("\n"),
  // It answers `unsupported` to an option that it lacks, and has no reason to give after `sat` or `unsat`.
  isHarmless: (response) => response === "unsupported" || /get-info :reason-unknown/i.test(errorIn(response) ?? ""),
  effort(responses) {
    const statistics = responses.find((response) => response[0] === ":all-statistics")?.[1];
    return Number.parseInt(info(Array.isArray(statistics) ? statistics : [], '"resource::resourceUnitsUsed"'), 10);
  },
  // It does not say which theory was incomplete.
  doubtsArithmetic: (_, features) => features.groundNonlinear,
};
