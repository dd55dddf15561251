import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { printBoogie } from "../../../src/boogie/print/index.js";
import { ivlText } from "../../../src/workspace/showing.js";
import { arbitraryPrograms } from "../../ivl/arbitrary-programs.js";
import { analysed } from "../../show/reprinting.js";
import { verifyQuickly } from "../../verify-quickly.js";
import { CASES } from "./cases.js";
import { failingInBoogie, runBoogie, skipsBoogie } from "./debian-boogie.js";

const JAVA = [{ path: "Subjects.java", text: readFileSync(join(import.meta.dirname, "Subjects.java"), "utf8") }];
const translation = ivlText(analysed(JAVA).contracts, undefined, {}).text;

async function failingInJava(): Promise<string[]> {
  const { methods } = await verifyQuickly(JAVA, { infer: false });
  expect(methods.flatMap(({ undecided }) => undecided)).toEqual([]);
  const failures = methods.flatMap((method) => method.failures);
  return [...new Set(failures.map(({ kind, location }) => `${kind}, Subjects.java:${location.line}`))].sort();
}

const cases = printBoogie(
  Object.entries(CASES).map(([name, [program]]) => ({
    comments: [name],
    program,
    assertions: Array.from({ length: 10 }, (_, id) => `${name} ${id}`),
  })),
);
const failingCases = Object.entries(CASES).flatMap(([name, [, ids]]) => ids.map((id) => `${name} ${id}`));

describe.skipIf(skipsBoogie())("Debian's Boogie", () => {
  test("finds the same faults in our translation of Java as we do", async () => {
    const ours = await failingInJava();
    expect(ours.length).toBeGreaterThan(10);
    expect(failingInBoogie(translation)).toEqual(ours);
  });

  test("gives each construct its meaning", () => {
    expect(failingInBoogie(cases)).toEqual(failingCases.toSorted());
  });

  test("accepts arbitrary programs in one file", () => {
    const programs = fc.sample(arbitraryPrograms, { numRuns: 100, seed: 1 });
    const text = printBoogie(programs.map((program) => ({ comments: ["a\nb"], program, assertions: [] })));
    expect(runBoogie(text, "/noVerify").trim()).toBe("Boogie program verifier finished with 0 verified, 0 errors");
  });
});
