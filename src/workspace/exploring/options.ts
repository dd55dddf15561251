import type { ExploreFigures, Schedule } from "../../report/explore-results.js";
import type { CheckOptions, VerifyOptions } from "../options.js";

export const EXPLORE_DEFAULTS = { maxStates: 10_000_000, maxDepth: 500_000, megabytes: 2048 } as const;
export const MOST_STATES = 200_000_000;

export const REDUCTIONS = ["escape", "locks", "symmetry", "dead-slots"] as const;
export type Reduction = (typeof REDUCTIONS)[number];

type Shared = "codeMath" | "specMath" | "arithmeticFailure" | "signal";

/** As for `run`, the key `RAC` is defined and `ESC` is not. */
export interface ExploreOptions extends Omit<CheckOptions, "withoutEscKey" | "dialect">, Pick<VerifyOptions, Shared> {
  /** The class to run. By default, the one with a `main` method. */
  readonly main?: string | undefined;
  /** By default, 10,000,000. */
  readonly maxStates?: number | undefined;
  /** In transitions from the start. By default, 500,000. */
  readonly maxDepth?: number | undefined;
  /** The memory that the search may add to the process's. By default, 2048. */
  readonly megabytes?: number | undefined;
  /** By default, there is no limit. */
  readonly timeoutSeconds?: number | undefined;
  /** The reductions to turn off. They change the number of states, and never the verdict. */
  readonly without?: readonly Reduction[] | undefined;
  /** When false, a data race is no failure. */
  readonly races?: boolean | undefined;
  /** When false, `wait` and `await` return only for a reason. */
  readonly spuriousWakeups?: boolean | undefined;
  /** Go on after a failure, and report each distinct one. */
  readonly keepGoing?: boolean | undefined;
  /** Repeat this run, or the one in this file, and do not search. */
  readonly replay?: Schedule | string | undefined;
  /** A file for the first failure's schedule. It must be new, or hold a schedule. */
  readonly saveSchedule?: string | undefined;
  readonly onProgress?: ((progress: ExploreFigures) => void) | undefined;
}
