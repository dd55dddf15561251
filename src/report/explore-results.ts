// What `explore` returns: plain data, which survives JSON.

import type { Failure, Location, Problem } from "./results.js";

/** A run that shows a failure, as `--replay` reads it. See docs/explore.md. */
export interface Schedule {
  readonly format: "almagest-schedule";
  readonly version: 1;
  /** The qualified name of the class whose `main` is run. */
  readonly main: string;
  /** The kind of failure that it ends in. */
  readonly failure: string;
  /** For a data race, the field. */
  readonly field?: string;
  readonly spuriousWakeups: boolean;
  readonly moves: readonly ScheduleMove[];
  /** For `Diverges`: the moves from the index `from` on repeat for ever, while `thread` stays in one call. */
  readonly cycle?: { readonly from: number; readonly thread: number };
}

export interface ScheduleMove {
  /** Threads are numbered in the order of their start. The main thread is 0. */
  readonly thread: number;
  readonly steps: number;
  /** The results of the driver's choices, and the threads that `notify` wakes. */
  readonly choices?: readonly number[];
}

/** What one thread does on one line. */
export interface ScheduleRow {
  readonly thread: number;
  readonly location?: Location;
  /** As `count is 0`, `count = 1` or `locks Buffer#1`. */
  readonly events: readonly string[];
  /** It is part of a cycle. */
  readonly repeats?: true;
}

export interface ExploredFailure extends Pick<Failure, "kind" | "message" | "location" | "party" | "notes"> {
  /** The clause or declaration behind it. For a data race, the other access. */
  readonly clause?: Location;
  readonly thread: number;
  /** As `Buffer.put(int)`. */
  readonly method?: string;
  /** The threads' names, by number. */
  readonly threads: readonly string[];
  readonly trace: readonly ScheduleRow[];
  /** How many rows are left out at the start of a very long run. */
  readonly omittedRows?: number;
  /** What the run printed. */
  readonly output: string;
  readonly schedule: Schedule;
}

export interface ExploreGap {
  /** A bound that was reached, or something that was not run or not checked. */
  readonly cause: "bound" | "unsupported";
  readonly message: string;
  readonly location?: Location;
}

export interface ExploreFigures {
  readonly states: number;
  readonly transitions: number;
  /** The most transitions from the start to a state, on the search's own path. */
  readonly depth: number;
}

export interface ExploreResult {
  /** True when the search was exhaustive, and found no failure. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  /** Absent if there is an error in the source. */
  readonly verdict?: "exhaustive" | "failed" | "undecided";
  readonly main?: string;
  /** Data races come last. */
  readonly failures: readonly ExploredFailure[];
  readonly undecided: readonly ExploreGap[];
  /** Absent from a replay. */
  readonly search?: ExploreFigures & {
    /** Whether every state was visited. A failure usually ends the search before that. */
    readonly isComplete: boolean;
    /** Whether data races were looked for. */
    readonly races: boolean;
    readonly spuriousWakeups: boolean;
    /** How many transitions ended at a false `assume`. What would follow those is not explored. */
    readonly assumedAway: number;
    /** How often partial-order reduction had to begin again. The counts are those of the last search. */
    readonly restarts: number;
    /** The size of the table of visited states. */
    readonly bytes: number;
    /** Of all the searches. Unlike the rest, it differs from run to run. */
    readonly milliseconds: number;
  };
}
