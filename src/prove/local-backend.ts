import type { Backend } from "./job.js";
import type { Solver } from "./solver.js";
import { SolverPool } from "./solver-pool.js";

/** Starts loading the first solver at once. The process stays alive until the backend is closed. */
export function localBackend(startSolver: () => Solver, jobs: number): Backend {
  const pool = new SolverPool(startSolver, jobs);
  return {
    width: jobs,
    async perform(job) {
      // Imported on demand, so that the solver starts to load first.
      const { prepare } = await import("./perform.js");
      return pool.borrow(prepare(job));
    },
    close: () => pool.close(),
  };
}
