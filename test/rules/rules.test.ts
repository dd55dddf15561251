import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { positionAt, sourceFile } from "../../src/source/source-file.js";
import { parse } from "../../src/syntax/parse.js";
import { checkRules } from "../../src/types/rules/check-rules.js";
import { typeCheck } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";

// Each program is well typed. A line that breaks a rule ends in `// error: TEXT` or `// warning: TEXT`.

const FOLDER = new URL("programs/", import.meta.url);
const library = openBundledLibrary();

it.each(readdirSync(FOLDER))("reports just the marked lines of %s", (name) => {
  const file = sourceFile(name, readFileSync(new URL(name, FOLDER), "utf8"));
  const parsed = parse(file);
  const { program, diagnostics } = typeCheck([parsed.unit], library);
  expect([...parsed.diagnostics, ...diagnostics].map(({ message }) => message)).toEqual([]);

  const marked = [...file.text.matchAll(/\/\/ (error|warning): (.*)/g)].map((mark) => ({
    line: positionAt(file, mark.index).line,
    severity: mark[1],
    message: expect.stringContaining(mark[2] ?? ""),
  }));
  const found = checkRules(program).map(({ span, severity, message }) => ({
    line: positionAt(file, span.start).line,
    severity,
    message,
  }));
  expect(found).toEqual(marked);
});

it("adds nothing that follows from a type error", () => {
  const text = "class T { int m() { int x; lost(x = 1); try { lost(); } catch (java.io.IOException e) {} return; } }";
  const { program, diagnostics } = typeCheck([parse(sourceFile("T.java", text)).unit], library);
  expect(diagnostics).toHaveLength(3);
  expect(checkRules(program)).toEqual([]);
});

function rulesOf(sources: Readonly<Record<string, string>>, strictVisibility = false): string[] {
  const units = Object.entries(sources).map(([path, text]) => parse(sourceFile(path, text)).unit);
  const { program, diagnostics } = typeCheck(units, library);
  expect(diagnostics).toEqual([]);
  return checkRules(program, { strictVisibility }).map(({ severity, message }) => `${severity}: ${message}`);
}

it("makes an exposed invariant an error when visibility is strict", () => {
  const sources = { "T.java": "public class T { public int size; /*@ private invariant size >= 0; */ }" };
  expect(rulesOf(sources)).toEqual([expect.stringMatching(/^warning: .*make the invariant public/)]);
  expect(rulesOf(sources, true)).toEqual([expect.stringMatching(/^error: .*make the invariant public/)]);
});

it("tells apart the readers of protected members of different classes", () => {
  const found = rulesOf({
    "Base.java": "package a; public class Base { protected int inherited; }",
    "Near.java": "package b; public class Near { protected static int near; }",
    "Heir.java": `package b; public class Heir extends a.Base {
      protected int own;
      /*@ ensures own == inherited && own == Near.near; */ protected void exposed() {}
      /*@ ensures own == inherited && own == Near.near; */ private void hidden() {}
    }`,
  });
  expect(found).toEqual([
    expect.stringMatching(/^warning: other classes of this package .* Base.inherited/),
    expect.stringMatching(/^warning: subclasses of Heir in other packages .* Near.near/),
  ]);
});
