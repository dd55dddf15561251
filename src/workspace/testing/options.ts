import type { BuildOptions } from "../compiling/options.js";
import type { CheckOptions, VerifyOptions } from "../options.js";

export const TEST_DEFAULTS = { seed: 0, runs: 200, steps: 100_000, timeoutSeconds: 10, megabytes: 256 } as const;
export const MOST_RUNS = 1_000_000;

type Shared =
  "methods" | "exclude" | "codeMath" | "specMath" | "arithmeticFailure" | "solver" | "solverPath" | "cache" | "signal";

/** As for `compile`, the key `RAC` is defined and `ESC` is not. */
export interface TestOptions
  extends Omit<CheckOptions, "withoutEscKey">,
    Pick<VerifyOptions, Shared>,
    Pick<BuildOptions, "env"> {
  /** The same seed gives the same result. By default, 0. */
  readonly seed?: number;
  /** How many inputs each method should take. By default, 200. */
  readonly runs?: number;
  /** How many checked calls, loop iterations and values of quantified variables one run may take. By default, 100,000. */
  readonly maxSteps?: number;
  /** A guard on one run's wall time. By default, 10. */
  readonly timeoutSeconds?: number;
  /** The JVM's heap. By default, 256. */
  readonly megabytes?: number;
  /** When false, the solver is not asked for an input for each case and branch. */
  readonly usesSolver?: boolean;
  /** A folder for the failing calls, as JUnit 5 tests. */
  readonly junit?: string;
  /** With `junit`: how many passing calls of each method are written too. */
  readonly junitPassing?: number;
  readonly onProgress?: (progress: { readonly done: number; readonly total: number; readonly method: string }) => void;
}
