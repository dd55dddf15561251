import type { Backend, Job } from "./job.js";
import { localBackend } from "./local-backend.js";
import type { ProofOutcome, Prover } from "./outcome.js";
import { embeddedSolver } from "./z3-worker.js";

export interface ProverOptions {
  /** The most solvers that run at once. */
  readonly jobs: number;
  /** Closes the prover when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** A prover on the embedded solver, with no cache. The process stays alive until it is closed. */
export function createProver({ jobs, signal }: ProverOptions): Prover {
  const prover = proverOn(localBackend(embeddedSolver, jobs));
  const close = (): Promise<void> => {
    signal?.removeEventListener("abort", close);
    return prover.close();
  };
  signal?.addEventListener("abort", close);
  if (signal?.aborted) void close();
  return { ...prover, close };
}

export function proverOn(backend: Backend): Prover {
  const outcomeOf = async (job: Job): Promise<ProofOutcome> => {
    const { outcome, cost } = await backend.perform(job);
    job.limits.onCost?.(cost);
    return outcome;
  };
  return {
    prove: (program, limits) => outcomeOf({ program, limits }),
    illustrate: async (program, illustration, limits) => (await outcomeOf({ program, limits, illustration })).failures,
    close: () => backend.close(),
  };
}
