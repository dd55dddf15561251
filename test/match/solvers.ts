import { compareOn } from "../../src/workspace/matching/compare-inputs.js";
import { matchOn } from "../../src/workspace/matching/match-inputs.js";
import { sharedProver } from "../shared-solver.js";

export const solvers = { prover: sharedProver, width: 2 };

/** Counterexamples cost more than verdicts, so a test asks for them with `explains`. */
function solversFor({ explains }) {
  return explains ? solvers : { ...solvers, prover: { ...sharedProver, illustrate: async () => [] } };
}

function withoutErrors(result) {
  const errors = result.problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0)
    throw new Error(errors.map((each) => `${each.location.sourceLine}: ${each.message}`).join("\n"));
  return result;
}

/** The result for the one query in the text. */
export async function search(query, candidates, options = {}) {
  const among = candidates ? [{ path: "Library.java", text: candidates }] : [];
  const result = await matchOn(solversFor(options), [{ path: "Query.java", text: query }], { in: among, ...options });
  return withoutErrors(result).queries[0];
}

export async function compare(older, newer, options = {}) {
  const version = (folder, text) => [{ path: `${folder}/L.java`, text }];
  return withoutErrors(await compareOn(solversFor(options), version("old", older), version("new", newer), options));
}
