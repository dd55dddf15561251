import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, onTestFinished, test } from "vitest";
import { forwardingModule, guardingModule, SIGNATURES } from "../../src/prove/guarded-calls.js";
import { embeddedSolver } from "../../src/prove/z3-worker.js";

test("the installed solver gets the fast calls, and not the slow ones that stand in for them", () => {
  const glue = readFileSync(createRequire(import.meta.url).resolve("z3-solver/build/z3-built.js"), "utf8");
  const needed = [...glue.matchAll(/function invoke_(\w+)\(/g)].map(([, signature]) => signature);
  expect(needed.toSorted()).toEqual(SIGNATURES.toSorted());
  expect([forwardingModule(), guardingModule()].map(WebAssembly.validate)).toEqual([true, true]);
});

test("the solver catches its own exceptions, and goes on", async () => {
  const solver = embeddedSolver();
  onTestFinished(() => solver.close());
  const text = `${"(assert (+ 1 undeclared))".repeat(500)} (assert false) (check-sat)`;
  const reply = await solver.send({ kind: "script", text }, 100_000);
  expect(reply.text.match(/unknown constant undeclared/g)).toHaveLength(500);
  expect(reply.text).toMatch(/unsat\s*$/);
});
