import type { VerifyOptions } from "../options.js";

export interface InferOptions
  extends Omit<
    VerifyOptions,
    "infer" | "unroll" | "split" | "shard" | "confirm" | "junit" | "stability" | "strict" | "profile" | "feasibility"
  > {
  /** Puts the invariants and variants into the files. Suggestions are never written. */
  readonly write?: boolean;
}
