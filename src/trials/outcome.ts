/** A line of one of the program's files. */
export interface Place {
  /** As the file was given. */
  readonly path: string;
  readonly line: number;
  readonly column?: number;
}

export interface Violation {
  /** As the verifier names it, such as `Postcondition`. */
  readonly kind: string;
  readonly message: string;
  readonly place?: Place;
  /** The clause or declaration behind the check. */
  readonly clause?: Place;
}

export type Outcome =
  /** It broke no check that can be executed. `result` and `thrown` are short texts. */
  | { readonly kind: "passed"; readonly result?: string; readonly thrown?: string }
  /** The input is none that the method must take: a precondition or an invariant is false, or it cannot be built. */
  | { readonly kind: "refused"; readonly reason: string }
  /** Nobody can say whether the method must take this input. */
  | { readonly kind: "notExecutable"; readonly reason: string }
  /** The violations are in order, and there is at least one. A trial stops at the first, unless `keepGoing` is set. */
  | { readonly kind: "violated"; readonly violations: readonly [Violation, ...Violation[]] }
  | { readonly kind: "exhausted"; readonly resource: "steps" | "time" | "memory" | "stack" }
  /** It called `System.exit`, or the JVM crashed. */
  | { readonly kind: "exited" };

/** Whether the JVM had to be started again. */
export function isCostly(outcome: Outcome): boolean {
  return outcome.kind === "exited" || (outcome.kind === "exhausted" && outcome.resource === "time");
}
