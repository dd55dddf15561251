import { blockEquations, type Goal } from "../ivl/block-equations.js";
import { cutLoops } from "../ivl/cut-loops.js";
import { removeUnreachableBlocks } from "../ivl/flow-graph.js";
import type { Procedure, Program } from "../ivl/language.js";
import { passify } from "../ivl/passify.js";
import { makeReducible } from "../ivl/reducible.js";
import { malformations } from "../ivl/well-formed.js";
import { illustrate } from "./illustration.js";
import type { Job, JobResult } from "./job.js";
import type { ProofOutcome } from "./outcome.js";
import { CheckLedger } from "./proved-checks.js";
import { Session } from "./session.js";
import type { Solver } from "./solver.js";
import { decide } from "./strategy.js";

/** Does the work that needs no solver at once, and returns the rest. */
export function prepare({ program, limits, illustration, earlier }: Job): (solver: Solver) => Promise<JobResult> {
  const goals = goalsOf(program);
  const ledger = goals && earlier && new CheckLedger(program, goals);
  const open = goals && ledger && earlier !== "none" ? ledger.notCoveredBy(earlier) : goals;
  const outcomeIn = async (session: Session): Promise<ProofOutcome> => {
    if (illustration)
      return { failures: await illustrate(goals ?? [], session, illustration), undecided: [], effort: 0 };
    if (open) return decide(open, session, limits);
    return allUndecided(removeUnreachableBlocks(program.procedure), "too many loops have more than one entry");
  };
  return async (solver) => {
    const session = new Session(program, solver, limits);
    const outcome = await outcomeIn(session);
    return {
      outcome,
      isRepeatable: session.isRepeatable,
      cost: { ...session.cost, reusedChecks: (goals?.length ?? 0) - (open?.length ?? 0) },
      ...(ledger && { checks: ledger.recordOf(outcome) }),
    };
  };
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
