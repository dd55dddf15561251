import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Span } from "../../src/source/source-file.js";
import { parseText, reported } from "./harness.js";

const SAMPLE = readFileSync(new URL("samples/Ledger.java", import.meta.url), "utf8");
const PIECES = SAMPLE.match(/\s+|\/[/*]@|@\*\/|\\?\w+|./g) ?? [];
const piece = fc.constantFrom(...new Set(PIECES), '"""', "'", "\\u", "\0", "😀", "//", "/*", "(*");
const edit = fc.record({
  at: fc.nat(PIECES.length - 1),
  removed: fc.nat(3),
  inserted: fc.array(piece, { maxLength: 2 }),
});

function spansIn(node: unknown): Span[] {
  if (typeof node !== "object" || node === null || "lineStarts" in node) return [];
  return "start" in node && "file" in node ? [node as Span] : Object.values(node).flatMap(spansIn);
}

function expectWellPlaced(text: string): void {
  const misplaced = spansIn(parseText(text)).filter(
    ({ start, end }) => !(0 <= start && start <= end && end <= text.length),
  );
  expect(misplaced).toEqual([]);
}

describe("recovery", () => {
  it("has a sample with nothing wrong in it", () => {
    expect(parseText(SAMPLE).diagnostics).toEqual([]);
  });

  it("ends, with every place inside the file, after any edits", () => {
    const survives = fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      const pieces = [...PIECES];
      for (const { at, removed, inserted } of edits) pieces.splice(at, removed, ...inserted);
      expectWellPlaced(pieces.join(""));
    });
    fc.assert(survives, { seed: 1, numRuns: 600 });
  });

  it("does so on any sequence of tokens", () => {
    const soup = fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join(" "));
    const survives = fc.property(
      fc.constantFrom("", "class T {", "class T { void m() {", "class T { /*@"),
      soup,
      (start, rest) => expectWellPlaced(start + rest),
    );
    fc.assert(survives, { seed: 2, numRuns: 1500 });
  });

  it("rejects every file that is cut off inside a class", () => {
    const cuts = fc.integer({ min: SAMPLE.indexOf("public class") + 1, max: SAMPLE.lastIndexOf("}") });
    const isRejected = fc.property(cuts, (cut) => reported(SAMPLE.slice(0, cut)).length > 0);
    fc.assert(isRejected, { seed: 3, numRuns: 200 });
  });

  it("reports each broken line once, and no other", () => {
    const lines = SAMPLE.split("\n");
    const classStart = lines.findIndex((line) => line.startsWith("public class"));
    const breakable = lines.flatMap((line, index) => (line.includes("= ") && index > classStart ? [index] : []));
    const isExact = fc.property(fc.subarray(breakable, { minLength: 1 }), (broken) => {
      const text = lines.map((line, index) => (broken.includes(index) ? line.replace(/= /, "= * ") : line));
      expect(reported(text.join("\n"))).toEqual(broken.map((index) => `${index + 1}: illegal start of expression`));
    });
    fc.assert(isExact, { seed: 4, numRuns: 200 });
  });

  it.each([
    "#package p; import a.B; class T {}",
    "\u00a0 import a.B; class T {}",
    "`public class T {}",
    "package p;#class T {}",
  ])("reports an illegal character outside the classes once: %s", (text) =>
    expect(reported(text)).toEqual([expect.stringContaining("illegal character")]),
  );

  it.each([
    ["void m() {\nint a = 1\nint b = 2\n}", ["2: ';' expected", "3: ';' expected"]],
    ["void m() {\nif (a > 0 {\nf(;\n}\n}", ["2: ')' expected", "3: illegal start of expression"]],
    ["void m() {\nif (a) {\nf();\n}\npublic void n() {\ng(1 2);\n}", ["4: '}' expected", "6: ')' expected"]],
    ["void m() {\n}\n}\nvoid n() {}\nint x;", ["4: class, interface, enum, or record expected"]],
    ["void m(int a int b) {\nreturn +;\n}", ["1: ')' expected", "2: illegal start of expression"]],
    ["//@ requires a\n//@ ensures b +;\nvoid m() {}", ["1: ';' expected", "2: illegal start of expression"]],
    ["void m() {\n/* open\n}", ["2: unclosed comment"]],
  ])("finds just the faults of %j", (text, errors) => {
    expect(reported(`class T { ${text}\n}`)).toEqual(errors);
  });

  it.each([
    ["int x = ", "(", "1", ")", ";"],
    ["int x = ", "-", "y", "", ";"],
    ["int x = ", "y + ", "y", "", ";"],
    ["int x = y", "", "", ".f()", ";"],
    ["int[] x = ", "{", "", "}", ";"],
    ["F x = ", "y -> ", "y", "", ";"],
    ["", "L<", "T", ">", " x;"],
    ["", "a.", "T", "", " x;"],
    ["", "@A(", "", ")", " int x;"],
    ["", "class C {", "", "}", ""],
    ["void m() ", "{", "", "}", ""],
    ["void m() {", "if (a) ", ";", "", "}"],
    ["void m() {", "if (a) f(); else ", ";", "", "}"],
    ["void m() {", "while (a) {\n", "", "}", "}"],
    ["boolean b = x instanceof ", "R(", "", ")", ";"],
    ["/*@ ", "{| ", "requires a;", " |}", " @*/ void m() {}"],
    ["/*@ invariant ", "a ==> ", "a", "", "; @*/"],
    ["/*@ invariant ", "\\forall int i; ", "a", "", "; @*/"],
  ])("limits the nesting of %s%s", (before, open, middle, close, after) => {
    const text = `class T { ${before}${open.repeat(5000)}${middle}${close.repeat(5000)}${after} }`;
    expect(reported(text.replaceAll("--", "- - "))).toEqual([expect.stringMatching(/nested too deeply/)]);
  });

  it("allows a text of any number of literals", () => {
    expect(reported(`class T { String s = ${'"a" + '.repeat(5000)}""; }`)).toEqual([]);
  });
});
