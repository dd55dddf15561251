import { expect, test } from "vitest";
import { formatAsOpenJml } from "../../src/report/openjml-format.js";
import { at, ERROR, failed, POSTCONDITION, undecided, VERIFIED, WARNING } from "./samples.js";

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

const headers = (text: string) => text.split("\n").filter((line) => /^\S/.test(line) && line !== "^");

test("a false conjunct follows a failed precondition, and counts", () => {
  const falseParts = [{ text: "x > 0", location: at(1, "  //@ requires x > 0;", "x > 0") }];
  const text = formatAsOpenJml([], [failed({ ...POSTCONDITION, kind: "Precondition", falseParts })]);
  expect(headers(text).slice(2)).toEqual([
    "Abs.java:1: verify: Precondition conjunct is false: x > 0",
    "3 verification failures",
  ]);
  expect(formatAsOpenJml([], [failed({ ...POSTCONDITION, falseParts })])).not.toContain("conjunct");
});

test("a null result is put at the declaration, with its exit", () => {
  const failure = { ...POSTCONDITION, kind: "PossiblyNullReturn", detail: "abs", clause: VERIFIED.location };
  expect(headers(formatAsOpenJml([], [failed(failure)]))).toEqual([
    "Abs.java:3: verify: The prover cannot establish an assertion (PossiblyNullReturn: Abs.java:3:) in method abs: abs",
    "Abs.java:3: verify: Associated declaration: Abs.java:3:",
    "Abs.java:4: verify: Associated method exit",
    "3 verification failures",
  ]);
});

test("a trace gives the path, and its values on request", () => {
  const trace = [{ kind: "exit", location: POSTCONDITION.location, values: [{ name: "x", value: "-1" }] }] as const;
  const methods = [failed({ ...POSTCONDITION, trace })];
  expect(formatAsOpenJml([], methods, { trace: true })).toContain(
    "TRACE of Abs.abs(int)\nAbs.java:4: \treturn x;\nAbs.java:4: Invalid assertion (Postcondition)\n",
  );
  expect(formatAsOpenJml([], methods, { subexpressions: true })).toContain("\t\t\tVALUE: x\t === ( - 1 )\n");
});

test("progress gives the result of each split", () => {
  const splits = [
    { label: "A", verdict: "skipped" },
    { label: "B", verdict: "failed" },
  ] as const;
  const method = { ...failed({ ...OVERFLOW, split: "B" }), splits };
  expect(headers(formatAsOpenJml([], [method], { progress: true })).slice(2, 7)).toEqual([
    "Skipping proof attempt for split A",
    "Proof attempt for split B",
    expect.stringContaining("ArithmeticOperationRange"),
    "Result of split B is Not verified",
    "Composite result Not verified with 1 split skipped",
  ]);
});
