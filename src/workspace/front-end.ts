import type { ProofCost, Prover } from "../prove/outcome.js";
import type { Problem, VerifyResult } from "../report/results.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { VerifyOptions } from "./options.js";

export interface Proofs extends Pick<VerifyResult, "methods" | "assumptions" | "shard"> {
  readonly warnings: readonly Problem[];
}

export interface ProofSetting {
  readonly onCost?: (signature: string, cost: ProofCost) => void;
  /** Each unit's text as it was last verified, by its signature. The run brings it up to date. */
  readonly texts?: Map<string, string>;
  /** For this many milliseconds the other units wait for the edited ones, which makes those sooner and the whole later. */
  readonly headStart?: number;
}

/** A program that has been read and checked, in either language. */
export interface Checked {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after an error. */
  readonly verify?: (prover: Prover, jobs: number, options: VerifyOptions, setting: ProofSetting) => Promise<Proofs>;
  /** The errors that only the proofs have come upon. */
  readonly lateErrors?: () => readonly Diagnostic[];
  /** False once a clock or a crash, other than the solver's, has had a part in a verdict. */
  readonly isRepeatable?: () => boolean;
}
