import { availableParallelism } from "node:os";
import { cachedBackend } from "../../cache/cached-backend.js";
import type { Backend } from "../../prove/job.js";
import type { Prover } from "../../prove/outcome.js";
import { proverOn } from "../../prove/prover.js";
import type { Problem } from "../../report/results.js";
import type { Analysis } from "../analysis.js";
import { engineFor } from "../engine.js";
import { problemOf } from "../locations.js";
import type { ComparingOptions } from "./options.js";

export interface Solvers {
  readonly prover: Prover;
  /** How many comparisons to have under way. */
  readonly width: number;
}

/** Runs `work` on solvers that start at the first query, since versions that do not differ need none. */
export async function withSolvers<Result>(
  options: ComparingOptions,
  work: (solvers: Solvers) => Promise<Result>,
): Promise<Result> {
  const engine = await engineFor(options);
  const width = options.jobs ?? availableParallelism();
  let started: Promise<Backend> | undefined;
  const lazy: Backend = {
    width,
    async perform(job) {
      started ??= engine.start();
      return (await started).perform(job);
    },
    close: async () => (await started?.catch(() => undefined))?.close(),
  };
  options.signal?.addEventListener("abort", lazy.close);
  try {
    const prover = proverOn(engine.store ? cachedBackend(lazy, engine.store, engine.identity) : lazy);
    const result = await work({ prover, width: 2 * width + 1 });
    options.signal?.throwIfAborted();
    return result;
  } finally {
    options.signal?.removeEventListener("abort", lazy.close);
    await lazy.close();
  }
}

/** With the errors in `.jml` files that were first read by a comparison. */
export function lateProblems(...analyses: readonly Analysis[]): Problem[] {
  return analyses.flatMap((each) => each.lateErrors?.() ?? []).map(problemOf);
}

export const JAVA_ONLY = "match compares Java contracts, and reads no Boogie";
