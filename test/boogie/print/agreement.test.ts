import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lowerImplementation } from "../../../src/boogie/lower/lower.js";
import { printBoogie } from "../../../src/boogie/print/index.js";
import { readBoogie } from "../../../src/boogie/read.js";
import { positionAt, sourceFile } from "../../../src/source/source-file.js";
import { ivlText } from "../../../src/workspace/showing.js";
import { verifyProgram } from "../../../src/workspace/verification.js";
import { arbitraryPrograms } from "../../ivl/arbitrary-programs.js";
import { sharedProver as prover } from "../../shared-solver.js";
import { analysed } from "../../show/reprinting.js";
import { CASES } from "./cases.js";
import { claimAt, failingInBoogie, runBoogie, skipsBoogie } from "./debian-boogie.js";

const JAVA = [{ path: "Subjects.java", text: readFileSync(join(import.meta.dirname, "Subjects.java"), "utf8") }];
const { contracts } = analysed(JAVA);
const translation = ivlText(contracts, undefined, {}).text;

const { methods } = await verifyProgram(contracts, prover, 1, { infer: false });
const failingInJava = [
  ...new Set(
    methods.flatMap((it) => it.failures).map(({ kind, location }) => `${kind}, Subjects.java:${location.line}`),
  ),
].sort();

const cases = printBoogie(
  Object.entries(CASES).map(([name, [program]]) => ({
    comments: [name],
    program,
    assertions: Array.from({ length: 10 }, (_, id) => `${name} ${id}`),
  })),
);
const failingCases = Object.entries(CASES).flatMap(([name, [, ids]]) => ids.map((id) => `${name} ${id}`));

const arbitrary = printBoogie(
  fc
    .sample(arbitraryPrograms, { numRuns: 100, seed: 1 })
    .map((program) => ({ comments: ["a\nb"], program, assertions: [] })),
);

function readBack(text: string) {
  const { diagnostics, program } = readBoogie([sourceFile("all.bpl", text)]);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return program.implementations.map((implementation) => lowerImplementation(program, implementation));
}

async function failingWhenReadBack(text: string): Promise<string[]> {
  const claims = new Set<string>();
  for (const { program, obligations } of readBack(text)) {
    const { failures, undecided } = await prover.prove(program, {});
    expect(undecided).toEqual([]);
    for (const { kind, span } of failures.map(({ id }) => obligations[id]))
      claims.add(claimAt(text, positionAt(span.file, span.start).line, kind === "LoopInvariant"));
  }
  return [...claims].sort();
}

test("the Java program has methods that are right, and methods that are wrong", () => {
  const count = (verdict: string) => methods.filter((method) => method.verdict === verdict).length;
  expect(["verified", "failed", "undecided"].map(count)).toEqual([8, 10, 0]);
});

describe.skipIf(skipsBoogie())("Debian's Boogie", () => {
  test("finds the same faults in our translation of Java as we do", () => {
    expect(failingInBoogie(translation)).toEqual(failingInJava);
  });

  test("gives each construct its meaning", () => {
    expect(failingInBoogie(cases)).toEqual(failingCases.toSorted());
  });

  test("accepts arbitrary programs in one file", () => {
    expect(runBoogie(arbitrary, "/noVerify").trim()).toBe("Boogie program verifier finished with 0 verified, 0 errors");
  });
});

describe("our own reader of Boogie", () => {
  test("finds the same faults in the translation", async () => {
    expect(await failingWhenReadBack(translation)).toEqual(failingInJava);
  });

  test("gives each construct its meaning", async () => {
    expect(await failingWhenReadBack(cases)).toEqual(failingCases.toSorted());
  });

  test("accepts arbitrary programs in one file", () => {
    expect(readBack(arbitrary)).toHaveLength(100);
  });
});
