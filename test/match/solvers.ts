import { afterAll } from "vitest";
import { createProver } from "../../src/prove/prover.js";
import { compareOn } from "../../src/workspace/matching/compare-inputs.js";
import { matchOn } from "../../src/workspace/matching/match-inputs.js";

const prover = createProver({ jobs: 1 });
afterAll(() => prover.close());

export const solvers = { prover, width: 2 };

function withoutErrors(result) {
  const errors = result.problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0)
    throw new Error(errors.map((each) => `${each.location.sourceLine}: ${each.message}`).join("\n"));
  return result;
}

/** The result for the one query in the text. */
export async function search(query, candidates, options = {}) {
  const among = candidates ? [{ path: "Library.java", text: candidates }] : [];
  const result = await matchOn(solvers, [{ path: "Query.java", text: query }], { in: among, ...options });
  return withoutErrors(result).queries[0];
}

export async function compare(older, newer, options = {}) {
  const version = (folder, text) => [{ path: `${folder}/L.java`, text }];
  return withoutErrors(await compareOn(solvers, version("old", older), version("new", newer), options));
}
