import { blockEquations } from "../ivl/block-equations.js";
import { cutLoops } from "../ivl/cut-loops.js";
import { removeUnreachableBlocks } from "../ivl/flow-graph.js";
import type { Procedure, Program } from "../ivl/language.js";
import { passify } from "../ivl/passify.js";
import { makeReducible } from "../ivl/reducible.js";
import { malformations } from "../ivl/well-formed.js";
import type { ProofLimits, ProofOutcome, Prover } from "./outcome.js";
import { Session } from "./session.js";
import { type Solver, WorkerSolver } from "./solver.js";
import { SolverPool } from "./solver-pool.js";
import { decide } from "./strategy.js";
import { startZ3Worker } from "./z3-worker.js";

const DEFAULT_TIMEOUT_SECONDS = 120;

export interface ProverOptions {
  /** The most solvers that run at once. */
  readonly jobs: number;
}

/** Starts loading the first solver at once. The process stays alive until the prover is closed. */
export function createProver({ jobs }: ProverOptions): Prover {
  const pool = new SolverPool(() => new WorkerSolver(startZ3Worker), jobs);
  return {
    prove: (program, limits) => pool.borrow((solver) => proveWith(solver, program, limits)),
    close: () => pool.close(),
  };
}

export async function proveWith(solver: Solver, program: Program, limits: ProofLimits): Promise<ProofOutcome> {
  const problems = malformations(program);
  if (problems.length > 0) throw new Error(`malformed intermediate program: ${problems.join("; ")}`);
  const reachable = removeUnreachableBlocks(program.procedure);
  const reducible = makeReducible(reachable);
  if (!reducible) return allUndecided(reachable, "too many loops have more than one entry");
  const goals = blockEquations(passify({ ...program, procedure: cutLoops(reducible) }));
  return decide(goals, new Session(program, solver, limits.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS));
}

function allUndecided(procedure: Procedure, reason: string): ProofOutcome {
  const ids = procedure.blocks
    .flatMap((block) => block.commands)
    .flatMap((command) => {
      if (command.kind === "invariant") return [command.entryId, command.id];
      return command.kind === "assert" || command.kind === "check" ? [command.id] : [];
    });
  return { failures: [], undecided: [...new Set(ids)].map((id) => ({ id, reason })), effort: 0 };
}
