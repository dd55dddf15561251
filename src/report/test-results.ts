// What `test` returns: plain data, which survives JSON.

import type { Location, MethodResult, Problem } from "./results.js";

/** A check that failed on the JVM. */
export interface TestFailure {
  /** As the verifier names it, such as `Postcondition`. */
  readonly kind: string;
  readonly message: string;
  readonly location: Location;
  /** The clause or declaration behind the check. */
  readonly clause?: Location;
  /** Java statements that build the shrunk input. The last is the call. */
  readonly call: readonly string[];
}

/** How many inputs came to each end. */
export interface TrialCounts {
  readonly passed: number;
  readonly violated: number;
  /** The precondition or an invariant was false. */
  readonly refused: number;
  /** Whether the method must take the input cannot be computed. */
  readonly notExecutable: number;
  /** The run was cut short for its steps, time, memory or stack. */
  readonly exhausted: number;
  /** The run ended the JVM. */
  readonly exited: number;
}

export interface TestedMethod extends Pick<MethodResult, "kind" | "name" | "className" | "signature" | "location"> {
  /** `passed` needs at least one input that ran to its end. */
  readonly verdict: "passed" | "failed" | "untested";
  readonly counts: TrialCounts;
  readonly failure?: TestFailure;
  /** Why it is untested. */
  readonly reason?: string;
}

export interface TestResult {
  /** True when there is no error and no method failed. Some may be untested. */
  readonly ok: boolean;
  /** With a warning for each clause that cannot be executed. */
  readonly problems: readonly Problem[];
  readonly seed: number;
  /** In source order. Empty if there is an error. */
  readonly methods: readonly TestedMethod[];
  /** The JUnit files that were written. */
  readonly written?: readonly string[];
}
