import { analyse } from "../src/workspace/analysis.js";
import { problemOf } from "../src/workspace/locations.js";
import type { VerifyOptions } from "../src/workspace/options.js";
import { verifyProgram } from "../src/workspace/verification.js";
import { sharedProver } from "./shared-solver.js";

/** Like `verify`, but on the solver that the tests share. */
export async function verifyQuickly(inputs, options: VerifyOptions = {}, prover = sharedProver) {
  const { diagnostics, contracts } = analyse(inputs, options);
  const problems = diagnostics.map(problemOf);
  if (!contracts) return { problems, methods: [], assumptions: [] };
  const { warnings, ...verified } = await verifyProgram(contracts, prover, 1, options);
  return { problems: [...problems, ...warnings], warnings, ...verified };
}

/** The same, but failures have no inputs, path or advice. Finding those takes a quarter of the solver's time. */
export function verdictsOf(inputs, options: VerifyOptions = {}) {
  return verifyQuickly(inputs, options, { ...sharedProver, illustrate: async () => [] });
}
