import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { verdictsOf } from "./verify-quickly.js";

async function failureKinds(text) {
  const { problems, methods } = await verdictsOf([{ path: "Example.java", text }]);
  expect(problems.filter((each) => each.severity === "error")).toEqual([]);
  expect(methods.flatMap((method) => method.undecided)).toEqual([]);
  return methods.flatMap((method) => method.failures.map((failure) => failure.kind));
}

test.each([
  ["Search.java", "= low + (high - low) / 2", "= (low + high) / 2", "ArithmeticOperationRange"],
  ["Totals.java", "long total", "int total", "ArithmeticOperationRange"],
  ["Queues.java", "first; //@ in size;", "first;", "Assignable"],
])("%s verifies, and fails after the change that it suggests", async (name, before, after, kind) => {
  const text = readFileSync(join(import.meta.dirname, "../examples/java", name), "utf8");
  expect(await failureKinds(text)).toEqual([]);
  expect(await failureKinds(text.replace(before, after))).toContain(kind);
});

test("Max.java fails, and verifies after the change that it suggests", async () => {
  const text = readFileSync(join(import.meta.dirname, "../examples/failing/Max.java"), "utf8");
  expect(await failureKinds(text)).toEqual(["Postcondition"]);
  expect(await failureKinds(text.replaceAll(" > ", " >= "))).toEqual([]);
});
