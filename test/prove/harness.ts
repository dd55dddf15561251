import type { Program } from "../../src/ivl/language.js";
import type { Counterexample, Illustration, ProofLimits, ProofOutcome } from "../../src/prove/outcome.js";
import { sharedProver as prover } from "../shared-solver.js";
import { structured } from "./structured.js";

export interface Harness {
  illustrate(program: string, request: Illustration): Promise<Counterexample[]>;
  prove(program: Program | string, limits?: ProofLimits): Promise<ProofOutcome>;
  /** The ids that fail. Throws if any is undecided. */
  failing(program: Program | string): Promise<number[]>;
}

/** A string is a structured procedure. */
export function useProver(): Harness {
  const prove: Harness["prove"] = (program, limits = {}) =>
    prover.prove(typeof program === "string" ? structured(program) : program, limits);
  return {
    prove,
    illustrate: (program, request) => prover.illustrate(structured(program), request, {}),
    async failing(program) {
      const { failures, undecided } = await prove(program);
      if (undecided.length > 0) throw new Error(`undecided: ${JSON.stringify(undecided)}`);
      return failures.map((failure) => failure.id);
    },
  };
}
