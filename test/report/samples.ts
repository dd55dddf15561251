import type { Failure, Location, MethodResult, Problem, VerifyResult } from "../../src/report/results.js";

/** The place of `marked` in a line of `Abs.java`. */
export function at(line: number, sourceLine: string, marked: string): Location {
  const column = sourceLine.indexOf(marked) + 1;
  return { path: "Abs.java", line, column, endLine: line, endColumn: column + marked.length, sourceLine };
}

export const POSTCONDITION: Failure = {
  kind: "Postcondition",
  message: "the postcondition may not hold",
  location: at(4, "    return x;", "return x;"),
  clause: at(2, "  //@ ensures \\result >= 0;", "ensures \\result >= 0;"),
  inputs: [{ name: "x", value: "-1" }],
  inputsConfirmed: true,
  notes: [],
};

export const VERIFIED: MethodResult = {
  kind: "method",
  name: "abs",
  className: "Abs",
  signature: "Abs.abs(int)",
  location: at(3, "  static int abs(int x) {", "abs"),
  verdict: "verified",
  failures: [],
  undecided: [],
  assumptions: [],
};

export function failed(...failures: Failure[]): MethodResult {
  return { ...VERIFIED, verdict: "failed", failures };
}

export function undecided(cause: MethodResult["undecided"][number]["cause"], message: string): MethodResult {
  return { ...VERIFIED, verdict: "undecided", undecided: [{ cause, message, location: VERIFIED.location }] };
}

export const ERROR: Problem = {
  severity: "error",
  message: "cannot find symbol y",
  location: at(4, "    return y;", "y"),
  related: [],
};

export const WARNING: Problem = { ...ERROR, severity: "warning", message: "a semicolon is missing" };

export function resultOf(methods: readonly MethodResult[], problems: readonly Problem[] = []): VerifyResult {
  const ok = methods.every(({ verdict }) => verdict === "verified") && !problems.includes(ERROR);
  return { ok, problems, methods, assumptions: methods.flatMap((method) => method.assumptions) };
}
