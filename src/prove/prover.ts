import { blockEquations, type Goal } from "../ivl/block-equations.js";
import { cutLoops } from "../ivl/cut-loops.js";
import { removeUnreachableBlocks } from "../ivl/flow-graph.js";
import type { Procedure, Program } from "../ivl/language.js";
import { passify } from "../ivl/passify.js";
import { makeReducible } from "../ivl/reducible.js";
import { malformations } from "../ivl/well-formed.js";
import { DEFAULT_WORK_SECONDS } from "./attempts.js";
import { illustrate } from "./illustration.js";
import type { Illustration, ProofLimits, ProofOutcome, Prover } from "./outcome.js";
import { Session } from "./session.js";
import { type Solver, WorkerSolver } from "./solver.js";
import { SolverPool } from "./solver-pool.js";
import { decide } from "./strategy.js";
import { startZ3Worker } from "./z3-worker.js";

/** Generous, because the verdict should not depend on how busy the machine is. */
const DEFAULT_TIME_PER_WORK = 20;

export interface ProverOptions {
  /** The most solvers that run at once. */
  readonly jobs: number;
  /** Closes the prover when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** Starts loading the first solver at once. The process stays alive until the prover is closed. */
export function createProver({ jobs, signal }: ProverOptions): Prover {
  const pool = new SolverPool(() => new WorkerSolver(startZ3Worker), jobs);
  const close = (): Promise<void> => {
    signal?.removeEventListener("abort", close);
    return pool.close();
  };
  signal?.addEventListener("abort", close);
  if (signal?.aborted) void close();
  return {
    prove: (program, limits) => pool.borrow((solver) => proveWith(solver, program, limits)),
    illustrate: (program, request, limits) =>
      pool.borrow(async (solver) => illustrateWith(solver, program, request, limits)),
    close,
  };
}

export async function proveWith(solver: Solver, program: Program, limits: ProofLimits): Promise<ProofOutcome> {
  const goals = goalsOf(program);
  if (!goals)
    return allUndecided(removeUnreachableBlocks(program.procedure), "too many loops have more than one entry");
  const { workSeconds = DEFAULT_WORK_SECONDS, timeoutSeconds = workSeconds * DEFAULT_TIME_PER_WORK } = limits;
  return decide(goals, new Session(program, tuned(solver, limits), timeoutSeconds), workSeconds, limits.isQuick);
}

function tuned(solver: Solver, { seed, onQuery }: ProofLimits): Solver {
  return {
    ready: () => solver.ready(),
    close: () => solver.close(),
    send(request, timeoutMilliseconds) {
      if (request.kind !== "script") return solver.send(request, timeoutMilliseconds);
      const text = seed ? `(set-option :smt.random_seed ${seed})\n${request.text}` : request.text;
      onQuery?.(text);
      return solver.send({ ...request, text }, timeoutMilliseconds);
    },
  };
}

function illustrateWith(solver: Solver, program: Program, request: Illustration, limits: ProofLimits) {
  const { timeoutSeconds = DEFAULT_WORK_SECONDS * DEFAULT_TIME_PER_WORK } = limits;
  return illustrate(goalsOf(program) ?? [], new Session(program, solver, timeoutSeconds), request);
}

function goalsOf(program: Program): Goal[] | undefined {
  const problems = malformations(program);
  if (problems.length > 0) throw new Error(`malformed intermediate program: ${problems.join("; ")}`);
  const reducible = makeReducible(removeUnreachableBlocks(program.procedure));
  return reducible && blockEquations(passify({ ...program, procedure: cutLoops(reducible) }));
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
