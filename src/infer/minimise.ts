import { Unsupported } from "../lower/core/unsupported.js";
import { lower } from "../lower/lower.js";
import { partsOf } from "./formulas/rewrite.js";
import type { Task } from "./infer.js";
import { type Candidate, guessesOf } from "./pool.js";

const TRIAL_SECONDS = 2;

/** Whether the whole unit is proved with these guesses. A quick no may be wrong, which only keeps a guess. */
async function proves(
  { contracts, unit, options, prover, limits }: Task,
  found: readonly Candidate[],
): Promise<boolean> {
  const lowered = lower(contracts, unit, { ...options, guesses: guessesOf(found) });
  if (lowered instanceof Unsupported) return false;
  const { failures, undecided } = await prover.prove(lowered.program, {
    ...limits,
    search: "screening",
    workSeconds: TRIAL_SECONDS,
  });
  return failures.length + undecided.length === 0;
}

/** Leaves out, the hardest to read first, each invariant without which the unit and its variants are still proved. */
export async function minimised(task: Task, found: readonly Candidate[]): Promise<Candidate[]> {
  let kept = found.filter(
    (each) => !each.isVariant || each === found.find(({ loop, isVariant }) => isVariant && loop === each.loop),
  );
  const size = ({ expression }: Candidate): number =>
    partsOf(expression).reduce((sum, { kind }) => sum + (kind === "old" ? 5 : 1), 0);
  const order = kept
    .filter(({ isVariant }) => !isVariant)
    .reverse()
    .sort((a, b) => size(b) - size(a));
  // An outer loop's invariant can go only once the inner loop has stopped needing it, and the other way round.
  for (let isShrinking = true; isShrinking; ) {
    isShrinking = false;
    for (const candidate of order.filter((each) => kept.includes(each))) {
      const twins = kept.filter((each) => !each.isVariant && each.expression === candidate.expression);
      for (const dropped of twins.length > 1 ? [twins, [candidate]] : [[candidate]]) {
        const rest = kept.filter((each) => !dropped.includes(each));
        if (rest.length === kept.length || !(await proves(task, rest))) continue;
        kept = rest;
        isShrinking = true;
      }
    }
  }
  return kept;
}
