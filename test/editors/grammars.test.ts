import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { JML_SCOPE } from "../../editors/vscode/grammars/jml.js";
import { sourceFile } from "../../src/source/source-file.js";
import * as vocabulary from "../../src/syntax/jml/words.js";
import { tokenize } from "../../src/syntax/lexer/lexer.js";
import { CONTRACT_WORDS } from "../../src/syntax/lookahead.js";
import { highlighter } from "./highlighter.js";
import { ROOT, skipsExtension } from "./installed.js";

const KEYWORD = /^(keyword\.(other|control)|storage\.(modifier|type\.event))\b.*\.(jml|ptolemy)$/;

describe.skipIf(skipsExtension())("the grammars", () => {
  let highlight: Awaited<ReturnType<typeof highlighter>>;
  beforeAll(async () => {
    highlight = await highlighter("source.java");
  });

  const textsIn = (text, scope, using = highlight) =>
    using(text).tokens.flatMap((token) => (scope.test(token.scopes.at(-1)) ? token.text : []));
  const keywordsOf = (text) => textsIn(text, KEYWORD).join(" ");
  const inClass = (members) => `class A {\n${members}\n}`;
  const inMethod = (statements) => inClass(`void m() {\n${statements}\n}`);

  /** The lexer's tokens that the grammar takes for JML when the lexer does not, or the other way round. */
  function disagreements(text) {
    const { tokens } = highlight(text);
    const lexed = tokenize(sourceFile("A.java", text), new Set(["ESC"])).tokens.filter((token) => token.text);
    const scopesAt = (offset) => tokens.findLast((token) => token.start <= offset).scopes;
    return lexed.filter(({ start, inJml }) => scopesAt(start).includes(JML_SCOPE) !== inJml).map(({ text }) => text);
  }

  test("colour every word in the parser's tables", () => {
    const tables = Object.values(vocabulary).filter((each) => each instanceof Map || each instanceof Set);
    const words = tables.flatMap((table) => [...table.keys()]);
    expect(words.length).toBeGreaterThan(150);
    expect(words.filter((word) => keywordsOf(`//@ ${word} x;`) !== word)).toEqual([]);
    expect(
      [...CONTRACT_WORDS].filter((word) => keywordsOf(`void event E {\n${word} x\n}`) !== `event ${word}`),
    ).toEqual([]);
  });

  test.each([
    ["//@ requires x > 0; ensures \\result == \\old(x);", "requires ensures \\result \\old"],
    [
      "/*@ also public normal_behavior\n  @   assignable \\nothing;\n  @*/",
      "also public normal_behavior assignable \\nothing",
    ],
    ["/*@ {| requires a; also requires !a; |} @*/", "{| requires also requires |}"],
    ["//@ public static invariant (\\forall int i; i < n; a[i] > 0);", "public static invariant \\forall"],
    ["private /*@ spec_public nullable @*/ Object o; //@ in state;", "spec_public nullable in"],
    ["/*@pure*/ int f(/*@ non_null */ String s) { return 1; }", "pure non_null"],
    ["//+ESC-RAC@ requires -1 < x;", "requires"],
    ["//@ ghost int end, model;", "ghost"],
    ["//@ requires begin < end && set.contains(old) && this.requires && x == rep", "requires"],
    ["//@ ensures (\\exists int i; end > i; set[i] == in);", "ensures \\exists"],
    ["//@ assignable end;", "assignable"],
    ["//@ requires rep instanceof A; // ensures nothing", "requires instanceof"],
    ['//@ requires s.equals("; ensures \\n");', "requires"],
    ["/*@ ensures (* it is\n  pure code *) && true; */", "ensures"],
  ])("find the keywords of %s", (text, keywords) => {
    expect(keywordsOf(inClass(text))).toBe(keywords);
  });

  test("tell operators, numbers, types and calls apart", () => {
    const text = "//@ ghost \\bigint n = f(a[0..9], 1.5e-3) <==> b ==> \\typeof(o) <: \\type(Shape);";
    expect(textsIn(text, /^keyword\.operator/)).toEqual(["=", "..", "<==>", "==>", "<:"]);
    expect(textsIn(text, /^constant\.numeric/)).toEqual(["0", "9", "1.5e-3"]);
    expect(textsIn(text, /^(storage|entity\.name)\.type/)).toEqual(["\\bigint", "Shape"]);
    expect(textsIn(text, /^entity\.name\.function/)).toEqual(["f"]);
  });

  test.each([
    "// @ requires x;",
    "//@Override",
    '//@SuppressWarnings("all")',
    "/*@Nullable*/",
    "//@Inject Clock clock;",
    "//@formatter:off",
    "//@author someone",
    "//+@ requires x;",
    "/** @requires x; //@ requires y; */",
    "/* //@ requires x; */",
    'String s = "//@ requires x; /*@ pure */";',
  ])("see no JML in %s, as the lexer does not", (text) => {
    expect(tokenize(sourceFile("A.java", text), new Set()).tokens.filter((token) => token.inJml)).toEqual([]);
    expect(highlight(inClass(text)).tokens.filter(({ scopes }) => scopes.includes(JML_SCOPE))).toEqual([]);
  });

  test.each([
    '//@ requires "unclosed',
    "//@ requires (* unclosed",
    "//@ requires f((a[ /* unclosed",
    '/*@ requires "unclosed */',
    "/*@ requires (* unclosed */",
    "/*@ requires x; // a remark */",
    "/*@ model int f() { \n @*/",
    "/*@*/",
  ])("end JML with its comment in %s", (text) => {
    const { tokens, isClosed } = highlight(inClass(`${text}\nint after;`));
    expect(tokens.find((token) => token.text === "after").scopes).not.toContain(JML_SCOPE);
    expect(isClosed).toBe(true);
  });

  test.each([
    [
      "void event E extends F throws X {\n  int x;\n  relies requires true\n  ensures(x > 0)\n}",
      "event extends throws relies requires ensures",
    ],
    [
      inClass("public List<A> event E { A a; requires f(a) assumes { preserves !a.b; } }"),
      "event requires assumes preserves",
    ],
    [
      "int event E\n{\n  assumes\n  {\n either { } or { }\n }\n  ensures \\result > 0\n}",
      "event assumes either or ensures \\result",
    ],
    [inClass("when p.E do handle;"), "when do"],
    [inMethod("int r = announce E(a) { return 1; };"), "announce"],
    [inMethod("refining requires a < b assignable c.d ensures -1 < e { }"), "refining requires assignable ensures"],
  ])("find Ptolemy's keywords in %s", (text, keywords) => {
    expect(keywordsOf(text)).toBe(keywords);
    expect(highlight(text).isClosed).toBe(true);
  });

  test("leave plain Java as it was, though it uses Ptolemy's words as names", async () => {
    const text = inClass(`Event event;
      boolean requires = false, or;
      void announce(Event event, int when) {
        for (Event event : events) if (event instanceof Click && assignable instanceof A) announce(event, when);
        either = requires ? ensures(a) : this.assumes;
        int \\u0061 = preserves - 1;
        return event
          .next;
      }`);
    const plain = await highlighter("source.java", { injects: false });
    expect(highlight(text)).toEqual(plain(text));
  });

  test("colour a specification file as Java with JML", async () => {
    const jml = await highlighter("source.jml");
    const text = inClass("//@ ensures \\result >= 0;\npublic /*@ pure @*/ int size();");
    expect(textsIn(text, KEYWORD, jml)).toEqual(["ensures", "\\result", "pure"]);
    expect(textsIn(text, /^entity\.name\.function\.java/, jml)).toEqual(["size"]);
  });

  const examples = readdirSync(join(ROOT, "examples"), { recursive: true }).filter((name) => name.endsWith(".java"));
  test.each(examples)("agree with the lexer on what is JML in %s", (name) => {
    const text = readFileSync(join(ROOT, "examples", name), "utf8");
    expect(disagreements(text)).toEqual([]);
    expect(highlight(text).isClosed).toBe(true);
  });
});
