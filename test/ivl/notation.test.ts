import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseProgram } from "../../src/ivl/parse.js";
import { printProgram } from "../../src/ivl/print.js";
import { malformations } from "../../src/ivl/well-formed.js";
import { parsed } from "../prove/structured.js";
import { arbitraryPrograms } from "./arbitrary-programs.js";

describe("the text of a program", () => {
  it("is read back as an equal program", () => {
    const property = fc.property(arbitraryPrograms, (program) => {
      expect(malformations(program)).toEqual([]);
      expect(parseProgram(printProgram(program))).toEqual({ kind: "program", program });
    });
    fc.assert(property, { seed: 1, numRuns: 200, endOnFailure: true });
  });

  it("gives a located error when it is cut short", () => {
    const property = fc.property(arbitraryPrograms, fc.nat(), (program, position) => {
      const text = printProgram(program).trimEnd();
      const result = parseProgram(text.slice(0, position % text.length));
      expect(result).toMatchObject({ kind: "error", line: expect.any(Number), column: expect.any(Number) });
    });
    fc.assert(property, { seed: 2, numRuns: 100, endOnFailure: true });
  });

  it.each([
    ["assume y;", "y is not declared", 8],
    ["assume x + true == 1;", "add does not take (int, bool)", 12],
    ["x = 1;", "expected ':=', not =", 3],
  ])("says what is wrong with %s", (command, message, column) => {
    const result = parseProgram(`procedure p { var x: int; start:\n${command}\nreturn; }`);
    expect(result).toEqual({ kind: "error", message, line: 2, column });
  });
});

describe("malformations", () => {
  it.each([
    ["procedure p { a: goto b; }", "no block is labelled b"],
    ["procedure p { a: return; a: return; }", "the label a is declared twice"],
    ["const c: int; procedure p { a: c := 1; return; }", "c is assigned, but is not a variable of the procedure"],
    ["procedure p { a: assume 1; return; }", "expected a term of sort bool, not int"],
    ["procedure p { a: assume true; invariant {1, 2} true; return; }", "an invariant is not at the start of a"],
    ["function f(): int { f() } procedure p { a: return; }", "the macro f is recursive"],
    [
      "const c: int; axiom (forall c: int :: c == 0); procedure p { a: return; }",
      "the bound variable c shadows another",
    ],
  ])("finds the fault in %s", (text, problem) => {
    expect(malformations(parsed(text))).toEqual([problem]);
  });
});
