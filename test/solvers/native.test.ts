import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/index.js";
import { differences, expectationsIn } from "../programs/expectations.js";

const MIXED = { path: "Mixed.java", text: readFileSync(join(import.meta.dirname, "Mixed.java"), "utf8") };

describe.each(["embedded", "z3", "cvc5"] as const)("the solver %s", (solver) => {
  const isMissing = solver !== "embedded" && !process.env.CI && spawnSync(solver, ["--version"]).error !== undefined;

  test("tells right from wrong, with retries, and the same whatever the jobs", async ({ skip }) => {
    skip(isMissing, `${solver} is not installed`);
    const queries: string[] = [];
    const result = await verify([MIXED], { solver, jobs: 1, onQuery: (_, { name }) => queries.push(name) });
    expect(differences(expectationsIn(MIXED.path, MIXED.text), result)).toEqual([]);
    expect(queries.filter((name) => name === "squares").length).toBeGreaterThan(1);
    const inputs = (name: string) => result.methods.find((each) => each.name === name)?.failures[0]?.inputs;
    expect(inputs("quotient")).toContainEqual({ name: "b", value: "0" });
    expect(JSON.stringify(inputs("above"))).toContain("1001");
    expect(await verify([MIXED], { solver, jobs: 2 })).toEqual(result);
  });
});
