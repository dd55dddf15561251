import type { Location, MethodResult, Problem } from "../../report/results.js";
import type { VerifyOptions } from "../options.js";

export interface ProveOptions
  extends Omit<VerifyOptions, "confirm" | "junit" | "profile" | "stability" | "strict" | "unroll" | "proofFolder"> {
  /** Where the goals go. By default the folder that `verify` would find, or else a new `proofs` in the current folder. */
  readonly proofFolder?: string;
  /** Keeps every hypothesis, for a goal that slicing has made false. */
  readonly allHypotheses?: boolean;
}

/** An obligation that the solver leaves open, or that has a stored proof. */
export interface CoqGoal {
  /** Of its method. */
  readonly signature: string;
  readonly split?: string;
  /** The obligation's kind, or `Binding` for the contract of a method that is bound to Coq. */
  readonly kind: string;
  readonly location: Location;
  readonly clause?: Location;
  /** `new` has just been given a file for its proof. `inexpressible` has no files. */
  readonly status: "new" | "proved" | "stale" | "refused" | "unchecked" | "inexpressible";
  /** What is wrong, and what to do. */
  readonly message?: string;
  readonly goalFile?: string;
  readonly proofFile?: string;
}

export interface ProveResult {
  /** True when there is no error, and every open obligation has been written as a goal. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  /** As `verify` gives them. */
  readonly methods: readonly MethodResult[];
  readonly goals: readonly CoqGoal[];
}
