import { type Dialect, type SolverOptions, setOptions } from "./dialect.js";
import { errorIn, info } from "./solver-output.js";

const BASE_OPTIONS: SolverOptions = {
  "produce-models": true,
  incremental: false,
  "user-pat": "strict",
  cbqi: false,
  cegqi: false,
  // It has no weights, so these are what ends a matching loop.
  "inst-max-level": 6,
  "inst-max-rounds": 30,
  // Without this, version 1.0 builds no model when it gives up on quantifiers, and answers `get-value` with zeros.
  "strings-exp": true,
};

export const CVC5: Dialect = {
  settings: {
    matching: { pace: 400 },
    "eager-splits": { options: { decision: "internal" }, pace: 400 },
    reseeded: { options: { "term-db-mode": "relevant", cbqi: true }, pace: 400 },
    "deep-matching": { options: { "inst-max-level": 20, "user-pat": "use" }, pace: 600 },
    "model-based": { options: { "enum-inst": true, cbqi: true, cegqi: true, "user-pat": "use" }, pace: 400 },
    nonlinear: { options: { "nl-ext-tplanes": true }, pace: 200 },
    "light-nonlinear": { pace: 200 },
    "other-arithmetic": { options: { decision: "internal", "nl-ext-tplanes": true }, pace: 200 },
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
