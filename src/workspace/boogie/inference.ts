import type { LoweredImplementation } from "../../boogie/lower/lower.js";
import type { Implementation } from "../../boogie/model.js";
import { SourceTerms } from "../../boogie/print/source-terms.js";
import { inferInvariants } from "../../houdini/infer.js";
import type { Program } from "../../ivl/language.js";
import type { InferredLoop } from "../../report/results.js";
import { byPlace } from "../findings.js";
import { locationOf } from "../locations.js";
import type { BoogieVerifier } from "./verify-implementation.js";

/** The program with more invariants, if any are found. A fault in guessing costs the guesses, and not the verdict. */
export async function inferFor(
  { program: source, prover, limits }: BoogieVerifier,
  implementation: Implementation,
  lowered: LoweredImplementation,
): Promise<{ program: Program; inferred: InferredLoop[] } | undefined> {
  try {
    const { program, loops } = await inferInvariants(lowered.program, prover, limits, {
      mayMention: ({ name }) => lowered.names.has(name),
    });
    if (program === lowered.program) return undefined;
    const terms = new SourceTerms(source, implementation, lowered.names);
    const inferred = loops.flatMap(({ head, invariants }) => {
      const span = lowered.loops.get(head) ?? implementation.span;
      const texts = invariants.flatMap((invariant) => terms.text(invariant) ?? []);
      return texts.length > 0 ? [{ location: locationOf(span), invariants: texts }] : [];
    });
    return { program, inferred: inferred.sort(byPlace) };
  } catch (problem) {
    if (process.env.ALMAGEST_DEBUG) console.error(problem);
    return undefined;
  }
}
