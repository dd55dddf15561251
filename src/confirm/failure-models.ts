import type { Command } from "../ivl/language.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import type { Marker } from "../lower/core/marks.js";
import { Unsupported } from "../lower/core/unsupported.js";
import type { Unit } from "../lower/units/units.js";
import type { Failure } from "../report/results.js";
import type { Verifier } from "../workspace/verifier.js";
import { failureKey, headingOf } from "../workspace/verify-unit.js";
import { type Questions, type Sample, samplesOf } from "./samples.js";

/** Inputs from which the solver reaches each failure. It leaves out those for which it finds none. */
export async function modelsOf(
  verifier: Verifier,
  unit: Unit,
  failures: readonly Failure[],
  changes: Partial<LowerOptions>,
): Promise<Map<Failure, Sample>> {
  const models = new Map<Failure, Sample>();
  const { overflow: usual } = verifier.options;
  // As in the proof, a value wraps only if the failure needs it to.
  const mayWrap = usual === "soft" && failures.length > 0;
  for (const overflow of mayWrap ? (["hard", "soft"] as const) : [usual]) {
    const open = failures.filter((failure) => !models.has(failure));
    if (open.length === 0) break;
    try {
      const samples = await samplesOf(verifier, unit, { ...changes, overflow }, reaching(open));
      for (const [id, sample] of samples) if (open[id]) models.set(open[id], sample);
    } catch (problem) {
      if (!(problem instanceof Unsupported)) throw problem;
    }
  }
  return models;
}

/** The copies of an assertion become one goal, numbered like the failures. */
function reaching(failures: readonly Failure[]): Questions {
  const keys = failures.map(failureKey);
  return ({ obligations }) => {
    const ids = obligations.map((obligation) => keys.indexOf(failureKey(headingOf(obligation))));
    return {
      goals: failures.flatMap(({ inputsConfirmed }, id) =>
        ids.includes(id) ? { id, confirmed: inputsConfirmed } : [],
      ),
      rewrite(command: Command | Marker): Command[] {
        if (command.kind === "mark") return [];
        if (command.kind !== "assert" && command.kind !== "check") return [command];
        const id = ids[command.id] ?? -1;
        if (id >= 0) return [{ ...command, id }];
        return command.kind === "assert" ? [{ kind: "assume", condition: command.condition }] : [];
      },
    };
  };
}
