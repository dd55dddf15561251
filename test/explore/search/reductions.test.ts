import fc from "fast-check";
import { expect, test } from "vitest";
import { replay } from "../../../src/explore/search/replay.js";
import { positionAt } from "../../../src/source/source-file.js";
import { closedProgram } from "../../../src/workspace/exploring/closed-program.js";
import { REDUCTIONS } from "../../../src/workspace/exploring/options.js";
import { supervisedSearch } from "../../../src/workspace/exploring/supervise.js";
import { concurrentProgram } from "./programs.js";

const seed = Number(process.env.EXPLORE_SEED ?? 1);
const numRuns = Number(process.env.EXPLORE_RUNS ?? 20);
const maxStates = Number(process.env.EXPLORE_STATES ?? 5000);

/** Every failure, each replayed with no reduction. Nothing if the search is too large. */
async function failuresOf(program, without, spuriousWakeups) {
  const options = { without, spuriousWakeups, keepGoing: true, maxStates };
  const { witnesses, omissions, isComplete } = await supervisedSearch(program, options);
  expect(omissions.map(({ message }) => message)).toEqual([]);
  if (!isComplete) return undefined;
  const failures = witnesses.map((witness) => {
    const run = replay(program, witness, spuriousWakeups);
    let step = run.next();
    while (!step.done) step = run.next();
    const { kind, span } = step.value.violation;
    if (kind === "DataRace") return `${kind} ${witness.subject}`;
    return kind === "Deadlock" || kind === "Diverges" ? kind : `${kind} ${positionAt(span.file, span.start).line}`;
  });
  return [...new Set(failures)].sort();
}

test("the same failures are found with the reductions on and off", async () => {
  const seen = new Map();
  const property = fc.asyncProperty(
    concurrentProgram,
    fc.subarray([...REDUCTIONS], { minLength: 1, maxLength: 3 }),
    fc.boolean(),
    async (text, some, spuriousWakeups) => {
      const { program, diagnostics } = closedProgram([{ path: "Main.java", text }], {});
      expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
      const unreduced = await failuresOf(program, REDUCTIONS, spuriousWakeups);
      fc.pre(unreduced !== undefined);
      for (const without of [[], some]) {
        expect(await failuresOf(program, without, spuriousWakeups), `without ${without}`).toEqual(unreduced);
      }
      const kinds = unreduced.length > 0 ? unreduced.map((failure) => failure.split(" ")[0]) : ["none"];
      for (const kind of new Set(kinds)) seen.set(kind, (seen.get(kind) ?? 0) + 1);
    },
  );
  await fc.assert(property, { seed, numRuns });
  if (process.env.EXPLORE_RUNS) console.log(seen);
  expect([...seen.keys()]).toEqual(expect.arrayContaining(["none", "DataRace", "Deadlock", "UncaughtException"]));
});
