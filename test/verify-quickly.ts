import { afterAll } from "vitest";
import { createProver } from "../src/prove/prover.js";
import { analyse } from "../src/workspace/analysis.js";
import { problemOf } from "../src/workspace/locations.js";
import type { VerifyOptions } from "../src/workspace/options.js";
import { verifyProgram } from "../src/workspace/verification.js";

const prover = createProver({ jobs: 1 });
afterAll(() => prover.close());

/** Like `verify`, but all the tests of a file share one solver, which saves loading it each time. */
export async function verifyQuickly(inputs, options: VerifyOptions = {}) {
  const { diagnostics, contracts } = analyse(inputs, options);
  const problems = diagnostics.map(problemOf);
  if (!contracts) return { problems, methods: [], assumptions: [] };
  const { warnings, ...verified } = await verifyProgram(contracts, prover, 1, options);
  return { problems: [...problems, ...warnings], warnings, ...verified };
}
