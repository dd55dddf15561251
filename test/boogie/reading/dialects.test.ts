import { expect, test } from "vitest";
import { accepted, problems, read, sample, shown } from "./reading.js";

test("the 2005 dialect is recognised, with its conversions and its distinct names", () => {
  const { dialect, constants, functions, implementations } = accepted(sample("2005"));
  expect(dialect).toBe("2005");
  expect(constants.filter(({ isUnique }) => isUnique).map(({ name }) => name)).toEqual([
    "Cell",
    "Object",
    "next",
    "value",
  ]);
  expect(functions.map(({ name }) => name)).toEqual(["isLive", "isShared", "typeOf", "mark"]);
  expect(implementations[0].body.filter(({ kind }) => kind === "assign").map(shown)).toEqual([
    "by := (by + 2)",
    "heap := heap[cell, value := cast((cast(heap[cell, value], int) / by), any)]",
  ]);
});

test.each([
  ["axiom 7 % 2 == 1;", "2005"],
  ["function f, g(int) returns (int);", "2005"],
  ["const a, b: name;", "2005"],
  ["type name; const a, b: name;", "current"],
  ["type T; const a, b: T; axiom a <: b;", "current"],
  ["procedure P() { start: return; }", "current"],
])("%s is %s", (text, dialect) => expect(accepted(text).dialect).toBe(dialect));

test.each([
  "const unique a: name;",
  "function f(name) returns (bv32);",
  "procedure P(a: name) { assert true; }",
  "procedure P(a: name) { one: assert true; two: return; }",
  "type ref; const a: name;",
])("%s is today's, and lacks a type", (text) => expect(problems(text)).toEqual(["name | there is no type 'name'"]));

test.each([
  ["var a: any; procedure P(x: int) { s: x := a; return; }", "cannot be assigned any"],
  ["axiom cast(1, bool);", "to or from any"],
  ["axiom null <: null;", "ref and ref"],
  ["var g: ref; procedure P() { s: g := null; return; }", "modifies clause"],
  ["procedure P(o: ref) { s: assert old(o) == o; return; }", "postcondition"],
  ["procedure P(o: ref); requires (forall o: ref :: true);", "cannot hide"],
  ["function P(ref) returns (int); procedure P();", "declared twice"],
  ["axiom 7 % 2 == 1; const c int;", "expected ':'"],
])("%s is of 2005, and wrong", (text, message) => expect(problems(text)).toEqual([expect.stringContaining(message)]));

test.each([
  ["procedure P(x: int) { s: x := x / 2; return; }", undefined, "2005"],
  ["const o: ref;", "current", "2005"],
  ["procedure P() { s: if (true) {} }", "2005", "current"],
])("the error in %s points to the dialect that accepts it", (text, forced, other) => {
  const { diagnostics, program } = read(text, forced);
  expect(program).toBeUndefined();
  expect(diagnostics[0].hint).toContain(`--dialect ${other}`);
  expect(accepted(text, other).dialect).toBe(other);
});
