import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../schema/report.schema.json" with { type: "json" };
import { verify } from "../../src/index.js";
import { formatJson } from "../../src/report/json-format.js";
import { formatVerification } from "../../src/report/text-format.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { fakeSolver } from "./fake-solver.js";

const SOURCE = {
  path: "A.java",
  text: `class A {
    static void steady(int x) { assert x != 1111; }
    static void flips(int x) { assert x != 2222; }
    static void swings(int x) { assert x != 3333; }
  }`,
};

const BY_SEED = `
  const seed = Number(/random_seed (\\d+)/.exec(script)?.[1] ?? 0);
  if (script.includes("2222") && seed >= 2) return 'unknown (:reason-unknown "max. resources") (:rlimit 9000000)';
  return 'unsat (:reason-unknown "") (:rlimit ' + (script.includes("3333") && seed === 1 ? 900000 : 200000) + ")";`;

test("brittle proofs are listed, and the verdicts stay those of the ordinary run", async () => {
  const options = { solverPath: fakeSolver(BY_SEED).path, jobs: 1, feasibility: [], cache: scratchFolder({}) };
  // What the cache knows of a seed must not hide its effort.
  await verify([SOURCE], { ...options, solverSeed: 2 });
  const result = await verify([SOURCE], { ...options, stability: 2 });
  expect(result.ok).toBe(true);
  expect(result.stability?.brittle).toMatchObject([
    { signature: "A.flips(int)", varies: "verdict", runs: [{ verdict: "verified" }, { verdict: "undecided" }] },
    { signature: "A.swings(int)", varies: "effort", runs: [{ effort: 900_000 }, { effort: 200_000 }] },
  ]);
  const text = formatVerification(result, { colour: false, columns: 100 });
  expect(text).toMatch(/A.java:3:\d+: brittle: the verdict depends.*seed 2: undecided.*2 other seeds: 2 brittle/s);
  expect(new Ajv().validate(schema, JSON.parse(formatJson(result)))).toBe(true);
});

test("a plain failure is not brittle", async () => {
  const { methods, stability } = await verify([SOURCE], { methods: ["steady"], jobs: 1, stability: 2 });
  expect([methods[0]?.verdict, stability]).toEqual(["failed", { seeds: 2, brittle: [] }]);
});

test("the number of seeds is checked", async () => {
  await expect(verify([SOURCE], { solverPath: fakeSolver("").path, stability: 0.5 })).rejects.toThrow("stability must");
});
