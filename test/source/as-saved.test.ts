import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { verifyQuickly } from "../verify-quickly.js";

const TEXT = String.raw`class Café {
  /*@ requires größe > 0;
    @ ensures \result == 0x20AC;
    @*/
  int euro(int größe) { return '€'; }
  //@ ensures \result == 3;
  int block() { return """
      é
      a""".length(); }
  //@ ensures \result > x;
  int wrong(int x) {
    return x;
  }
}
`;

const windows = (text: string) => Buffer.from(text.replace("€", "\x80"), "latin1");
const escaped = (text: string) =>
  text.replace(/[^\0-\x7f]|@/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

test.each([
  ["UTF-8", TEXT],
  ["a byte-order mark", `\uFEFF${TEXT}`],
  ["UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["Windows-1252", windows(TEXT)],
  ["declared Windows-1252", windows(TEXT), "Cp1252"],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["tabs", TEXT.replaceAll("  ", "\t")],
  ["no final newline", TEXT.trimEnd()],
  ["Unicode escapes", escaped(TEXT)],
])("verdicts and lines are the same with %s", async (_, content, encoding) => {
  const folder = scratchFolder({ "my files/Café.java": content });
  const { methods } = await verifyQuickly([folder], { encoding });
  const summary = methods
    .filter(({ kind }) => kind === "method")
    .map(({ name, verdict, failures }) => [name, verdict, ...failures.map(({ location }) => location.line)].join(" "));
  expect(summary).toEqual(["euro verified", "block verified", "wrong failed 12"]);
});

test("the encoding holds for the source path too", async () => {
  const folder = scratchFolder({ "A.java": "class A { B b = new B(); }", "B.java": windows("class B { int é; }") });
  const options = { sourcePath: [folder], encoding: "ISO-8859-1" };
  expect(await check([join(folder, "A.java")], options)).toEqual({ ok: true, problems: [] });
});

test.each([
  ["s.equals(“a”)", 'a left double quotation mark; write " instead'],
  ["x == ‘a’", "a left single quotation mark; write ' instead"],
  ["x – 1 > 0", "an en dash; write - instead"],
  ["x\u00a0> 0", "a no-break space; write an ordinary space instead"],
  ["x\u2009> 0", "a typographic space"],
  ["x > 😀", String.raw`'\ud83d\ude00'`],
  ["x ≤ 0", "write <= instead"],
  ["x ＞ 0", "a full-width form; write > instead"],
])("the pasted character in %s is named", async (predicate, message) => {
  const text = `class A {\n  //@ requires ${predicate};\n  void m(int x, String s) {}\n}`;
  const [first] = (await check([{ path: "A.java", text }])).problems;
  expect([first.message, first.location.line]).toEqual([expect.stringContaining(message), 2]);
});
