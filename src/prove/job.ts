import type { Program } from "../ivl/language.js";
import type { Illustration, ProofCost, ProofLimits, ProofOutcome } from "./outcome.js";
import type { ProvedChecks } from "./proved-checks.js";

/** One request to the prover. But for the callbacks and the signal in its limits, it is plain data. */
export interface Job {
  readonly program: Program;
  readonly limits: ProofLimits;
  /** Asks for readable counterexamples in place of a proof. They come back as the outcome's failures. */
  readonly illustration?: Illustration;
  /** What an earlier version of the procedure proved, or `none` to start a record. Without it, none is made. */
  readonly earlier?: ProvedChecks | "none";
}

export interface JobResult {
  readonly outcome: ProofOutcome;
  /** False if a clock or a crash had a part in the outcome. */
  readonly isRepeatable: boolean;
  readonly cost: ProofCost;
  readonly checks?: ProvedChecks;
}

/** Where jobs are done: on this machine's solvers, on a queue, or through a cache. */
export interface Backend {
  /** How many jobs it can usefully have at once. */
  readonly width: number;
  /** Calls may overlap. Rejects on an internal error, when the job's signal aborts, and once closed. */
  perform(job: Job): Promise<JobResult>;
  close(): Promise<void>;
}
