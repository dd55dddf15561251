import { cachedBackend } from "../../cache/cached-backend.js";
import { coveringCalls } from "../../confirm/covering-calls.js";
import type { Unit } from "../../lower/units/units.js";
import { proverOn } from "../../prove/prover.js";
import type { Call } from "../../trials/inputs.js";
import type { Program } from "../compiling/build.js";
import { engineFor } from "../engine.js";

export interface SolverInputs {
  /** One call for each specification case and each branch, as far as the solver finds them. */
  of(unit: Unit): Promise<Call[]>;
  close(): Promise<void>;
}

export async function startSolverInputs({ contracts, language }: Program): Promise<SolverInputs> {
  // The time limit is that of one run on the JVM. A clock here would make the inputs differ from run to run.
  const options = { ...language, timeoutSeconds: undefined, onProgress: undefined, jobs: 1 };
  const engine = await engineFor(options);
  const backend = await engine.start();
  const prover = proverOn(engine.store ? cachedBackend(backend, engine.store, engine.identity) : backend);
  const close = (): Promise<void> => backend.close();
  options.signal?.addEventListener("abort", close);
  return {
    of: async ({ method, owner }) => (method?.owner === owner ? coveringCalls(contracts, prover, method, options) : []),
    close() {
      options.signal?.removeEventListener("abort", close);
      return close();
    },
  };
}
