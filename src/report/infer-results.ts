import type { InferredLoop, MethodResult, Problem } from "./results.js";

export interface InferredMethod extends Pick<MethodResult, "kind" | "name" | "className" | "signature" | "location"> {
  /** Whether it verifies with these clauses written, and with no inference. */
  readonly isVerified: boolean;
  /** If it verifies, what its proof needs. Otherwise all that was found, none of which is written. */
  readonly loops: readonly InferredLoop[];
  /** JML that the method lacks, such as `pure` or `requires 0 < n;`. No proof assumes any. */
  readonly suggestions: readonly string[];
  /** The `requires` among the suggestions, if there are any. */
  readonly preconditions?: readonly SuggestedPrecondition[];
}

export interface SuggestedPrecondition {
  readonly condition: string;
  /** Those that it names and that must be `spec_public` first, as `package.Class.field`. */
  readonly hiddenFields: readonly string[];
}

export interface InferResult {
  /** True when there is no error, and every method that has a loop verifies. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  /** How many methods were looked at. */
  readonly examined: number;
  /** Those that have a loop or a suggestion, in source order. */
  readonly methods: readonly InferredMethod[];
  /** The files that were changed. */
  readonly written: readonly string[];
}

export function clausesOf({ invariants, variant }: InferredLoop): string[] {
  return [...invariants.map((each) => `loop_invariant ${each};`), ...(variant ? [`decreases ${variant};`] : [])];
}
