import { describe, expect, test } from "vitest";
import { markedLine } from "../../src/report/excerpts.js";
import { formatJson } from "../../src/report/json-format.js";
import type { MethodResult } from "../../src/report/results.js";
import { formatCheck, formatVerification } from "../../src/report/text-format.js";
import { at, ERROR, failed, POSTCONDITION, resultOf, undecided, VERIFIED, WARNING } from "./samples.js";

const PLAIN = { colour: false, columns: 80 };

describe("the report of verify", () => {
  test("shows a failure's line, clause, sentence and inputs, then the counts", () => {
    expect(formatVerification(resultOf([VERIFIED, failed(POSTCONDITION)]), PLAIN).split("\n")).toEqual([
      "Abs.java:4:5: failed: the postcondition may not hold [Postcondition]",
      "  in method Abs.abs(int)",
      "     4 |     return x;",
      "       |     ^^^^^^^^^",
      "  Abs.java:2:7: required here",
      "     2 |   //@ ensures \\result >= 0;",
      "       |       ^^^^^^^^^^^^^^^^^^^^^",
      "  inputs:",
      "    x = -1",
      "",
      "2 methods: 1 verified, 1 failed, 0 undecided",
      "Taken on trust: nothing",
      "",
    ]);
  });

  test("says when the inputs are unconfirmed, and who is at fault", () => {
    const failure = { ...POSTCONDITION, inputsConfirmed: false, party: "handler", notes: ["see E"] } as const;
    const text = formatVerification(resultOf([failed(failure)]), PLAIN);
    expect(text).toMatch(/at fault: the handler\n {2}note: see E\n {2}inputs \(unconfirmed/);
  });

  test("does not word an undecided method as a failure", () => {
    const text = formatVerification(resultOf([undecided("unsupported", "a lambda")]), PLAIN);
    expect(text).toContain("Abs.java:3:14: undecided (not supported): a lambda\n");
    expect(text).toContain("1 method: 0 verified, 0 failed, 1 undecided\n");
  });

  test("counts what was trusted, and lists it on request", () => {
    const assumptions: MethodResult["assumptions"] = [
      { kind: "library", message: "Math.abs(int)" },
      { kind: "library", message: "Math.max(int,int)" },
      { kind: "assume", message: "x > 0", location: VERIFIED.location },
    ];
    const result = resultOf([{ ...VERIFIED, assumptions }]);
    const counted = formatVerification(result, PLAIN);
    expect(counted).toContain("Taken on trust: 2 library contracts, 1 assume statement (list with --trusted)\n");
    expect(counted).not.toContain("Math.abs");
    expect(formatVerification(result, { ...PLAIN, listTrusted: true })).toContain(
      "  assume statement: x > 0 (Abs.java:3:14)\n",
    );
  });

  test("says that nothing was verified after an error", () => {
    const text = formatVerification(resultOf([], [ERROR, WARNING]), PLAIN);
    expect(text).toMatch(/\n1 error, 1 warning; nothing was verified\n$/);
  });

  test("colour adds escape sequences and nothing else", () => {
    const result = resultOf([failed(POSTCONDITION)]);
    const coloured = formatVerification(result, { ...PLAIN, colour: true });
    expect(coloured).toContain("\u001b[1;31mfailed:\u001b[0m");
    expect(coloured.replace(/\p{Cc}\[[\d;]+m/gu, "")).toBe(formatVerification(result, PLAIN));
  });
});

describe("the report of check", () => {
  test("is one line when all is well", () => {
    expect(formatCheck({ ok: true, problems: [] }, PLAIN)).toBe("No errors\n");
  });

  test("shows related places, and a comparison side by side", () => {
    const related = [{ message: "declared here", location: VERIFIED.location }];
    const comparison = [
      { title: "contract", text: "invoke(next);\n        x = 1;" },
      { title: "handler", text: "" },
    ];
    const lines = formatCheck({ ok: false, problems: [{ ...ERROR, related, comparison }] }, PLAIN).split("\n");
    expect(lines.slice(3, 10)).toEqual([
      "  Abs.java:3:14: declared here",
      "     3 |   static int abs(int x) {",
      "       |              ^^^",
      "  contract      | handler",
      "  --------------+----------",
      "  invoke(next); | (nothing)",
      "  x = 1;        |",
    ]);
  });
});

describe("the user's text", () => {
  const odd = "\u001b[2J\u202e\u009b";
  const problem = { ...ERROR, message: odd, location: { ...at(1, `${odd} y`, "y"), path: `${odd}\n.java` } };
  const result = { ok: false, problems: [problem] };

  test("cannot drive the terminal", () => {
    const text = formatCheck(result, PLAIN);
    expect(text).toContain("\\u001b[2J\\u202e\\u009b\\u000a.java:1:");
    expect(text).not.toMatch(/[^\P{Cc}\n]|\p{Bidi_Control}/u);
  });

  test("survives JSON, escaped", () => {
    expect(formatJson(result)).not.toMatch(/[^\P{Cc}\n]|\p{Bidi_Control}/u);
    expect(JSON.parse(formatJson(result))).toEqual({ schemaVersion: 1, ...result });
  });
});

describe("the marker under a line", () => {
  test("keeps tabs and counts wide and combining characters", () => {
    expect(markedLine(at(1, "\t数e\u0301 = 値;", "値"))).toMatchObject({ indent: `\t${" ".repeat(6)}`, width: 2 });
  });

  test("runs to the end of the first line of a longer span", () => {
    expect(markedLine({ ...at(1, "if (a) {", "(a)"), endLine: 3, endColumn: 1 }).width).toBe(5);
  });

  test("stays under its place when an overlong line is cut", () => {
    const { text, indent } = markedLine(at(1, `${"a".repeat(5000)}HERE${"b".repeat(5000)}`, "HERE"));
    expect(text.length).toBeLessThan(400);
    expect(text.indexOf("HERE")).toBe(indent.length);
  });
});
