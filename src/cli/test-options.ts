import { MOST_RUNS, TEST_DEFAULTS } from "../workspace/testing/options.js";
import { flag, type Option, valueOption, wholeNumber } from "./options.js";
import { FOLDER } from "./runtime-options.js";
import { CHECKING_OPTIONS, PROOF_OPTIONS } from "./shared-options.js";

/** The options that `verify` has too, with their help where it differs. */
const SHARED: Readonly<Record<string, string | undefined>> = {
  method: "test only these methods, separated by ';'",
  exclude: "do not test these methods",
  timeout: `limit the time of one call (default: ${TEST_DEFAULTS.timeoutSeconds})`,
  "code-math": undefined,
  "spec-math": undefined,
  "arithmetic-failure": undefined,
  solver: undefined,
  "solver-path": undefined,
};

export const TEST_OPTIONS: readonly Option[] = [
  valueOption(
    { name: "seed", help: `the same seed gives the same result (default: ${TEST_DEFAULTS.seed})` },
    "seed",
    wholeNumber(0, Number.MAX_SAFE_INTEGER),
  ),
  valueOption(
    { name: "runs", help: `how many inputs each method should take (default: ${TEST_DEFAULTS.runs})` },
    "runs",
    wholeNumber(1, MOST_RUNS),
  ),
  valueOption(
    { name: "max-steps", help: `limit the calls and iterations within one call (default: ${TEST_DEFAULTS.steps})` },
    "maxSteps",
    wholeNumber(1, Number.MAX_SAFE_INTEGER),
  ),
  valueOption(
    { name: "memory", help: `limit the JVM's heap, in megabytes (default: ${TEST_DEFAULTS.megabytes})` },
    "megabytes",
    wholeNumber(16, 1_000_000),
  ),
  flag({ name: "no-solver", help: "do not ask the solver for an input for each case and branch" }, () => ({
    usesSolver: false,
  })),
  flag({ name: "strict", help: "fail if a method is untested" }, (strict) => ({ strict })),
  valueOption({ name: "junit", help: "write the failing calls to this folder, as JUnit 5 tests" }, "junit", FOLDER),
  valueOption(
    { name: "junit-passing", help: "with --junit, also write n passing calls of each method" },
    "junitPassing",
    wholeNumber(0, MOST_RUNS),
  ),
  ...PROOF_OPTIONS.filter(({ name }) => name in SHARED).map((each) => ({
    ...each,
    help: SHARED[each.name] ?? each.help,
  })),
  ...CHECKING_OPTIONS,
  flag({ name: "json", help: "print the result as JSON" }, () => ({ format: "json" })),
];
