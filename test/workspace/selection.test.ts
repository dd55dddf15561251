import { expect, test } from "vitest";
import { unitsOf } from "../../src/lower/units/units.js";
import { analyse } from "../../src/workspace/analysis.js";
import { reasonToSkip } from "../../src/workspace/selection.js";
import { identityOf } from "../../src/workspace/unit-identity.js";

const text = `package p;
class A {
  A() {}
  void put(int x) {}
  void put(String s, int[] xs) {}
  void pop() { class Local { Local() {} void inner() {} } }
}`;
const { contracts } = analyse([{ path: "A.java", text }]);

function selected(options: { methods?: string[]; exclude?: string[] }): string {
  if (!contracts) throw new Error("the sample has an error");
  return unitsOf(contracts)
    .filter((unit) => !reasonToSkip(contracts.program, unit, options))
    .map((unit) => identityOf(unit).name)
    .sort()
    .join(" ");
}

test.each([
  ["put", "put put"],
  ["A", "A"],
  ["p.A.pop", "pop"],
  ["p.A.put(int)", "put"],
  ["put(String, int[])", "put"],
  ["p.A.put(java.lang.String,int[])", "put"],
  ["A.pu*", "put put"],
  [".*\\.p(op|ut)\\((int)?\\)", "pop put"],
  ["ut", ""],
  ["put(", ""],
])("the pattern %s", (pattern, names) => {
  expect(selected({ methods: [pattern] })).toBe(names);
});

test("exclusion wins, and covers the classes inside a method", () => {
  expect(selected({ methods: ["put", "pop", "inner"], exclude: ["pop", "put(int)"] })).toBe("put");
});
