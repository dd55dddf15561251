import { expect, test } from "vitest";
import { formatAsOpenJml } from "../../src/report/openjml-format.js";
import { ERROR, failed, POSTCONDITION, undecided, VERIFIED, WARNING } from "./samples.js";

const OVERFLOW = {
  ...POSTCONDITION,
  kind: "ArithmeticOperationRange",
  detail: "overflow in int sum",
  clause: undefined,
};

test("success is silent", () => {
  expect(formatAsOpenJml([], [VERIFIED])).toBe("");
});

test("a failure points at its clause, which counts as a second failure", () => {
  expect(formatAsOpenJml([], [failed(POSTCONDITION)]).split("\n")).toEqual([
    "Abs.java:4: verify: The prover cannot establish an assertion (Postcondition: Abs.java:2:) in method abs",
    "    return x;",
    "    ^",
    "Abs.java:2: verify: Associated declaration: Abs.java:4:",
    "  //@ ensures \\result >= 0;",
    "      ^",
    "2 verification failures",
    "",
  ]);
});

test("a detail follows the method's name", () => {
  const text = formatAsOpenJml([], [failed(OVERFLOW)]);
  expect(text).toContain("(ArithmeticOperationRange) in method abs: overflow in int sum\n");
  expect(text).toMatch(/\n1 verification failure\n$/);
});

test("a failure at its own clause has no associated declaration", () => {
  const text = formatAsOpenJml([], [failed({ ...POSTCONDITION, kind: "Assert", clause: POSTCONDITION.location })]);
  expect(text).toContain("(Assert) in method abs\n");
  expect(text).not.toContain("Associated");
});

test("errors and warnings are laid out as by javac", () => {
  const text = formatAsOpenJml([ERROR, WARNING, WARNING], []);
  expect(text).toContain("Abs.java:4: error: cannot find symbol y\n    return y;\n           ^\n");
  expect(text).toMatch(/\n1 error\n2 warnings\n$/);
});

test("an undecided method is not worded as a failure", () => {
  const text = formatAsOpenJml([], [undecided("budget", "out of time")]);
  expect(text).toContain("Abs.java:3: warning: Validity is unknown in method abs: out of time\n");
  expect(text).not.toContain("verif");
});

test("an internal error names its method", () => {
  expect(formatAsOpenJml([], [undecided("internal", "oops")])).toMatch(/^Abs.java:3: error: .* method abs: oops\n/);
});

test("input values are shown only on request", () => {
  expect(formatAsOpenJml([], [failed(POSTCONDITION)])).not.toContain("x = -1");
  expect(formatAsOpenJml([], [failed(POSTCONDITION)], { counterexamples: true })).toContain("x = -1");
});

test("the failures of a method can be capped", () => {
  const text = formatAsOpenJml([], [failed(OVERFLOW, POSTCONDITION)], { maxFailuresPerMethod: 1 });
  expect(text).toMatch(/\n1 verification failure\n$/);
});

test("progress names each class and method", () => {
  expect(formatAsOpenJml([], [VERIFIED], { progress: true, summary: false }).split("\n")).toEqual([
    "Proving methods in Abs",
    "Starting proof of Abs.abs(int) with prover z3",
    "Completed proof of Abs.abs(int) with prover z3 - no warnings",
    "Completed proving methods in Abs",
    "",
  ]);
});
