import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { infer } from "../../src/index.js";
import { decodeSource } from "../../src/source/decode.js";
import { insertionFor, writeInsertions } from "../../src/workspace/inferring/insertions.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { verifyQuickly } from "../verify-quickly.js";

const FILL = `class A {
  //@ ensures (\\forall int k; 0 <= k < a.length; a[k] == v);
  static void fill(int[] a, int v) {
    for (int i = 0; i < a.length; i++) a[i] = v;
  }
}
`;
const OFF_BY_ONE = FILL.replace("i = 0", "i = 1");

async function almagest(line, text) {
  const path = join(scratchFolder({ "A.java": text }), "A.java");
  const verify = async (inputs, options) => {
    const found = await verifyQuickly(inputs, options);
    return { ...found, ok: found.methods.every(({ verdict }) => verdict === "verified") };
  };
  const host = fakeHost({ verify });
  const code = await run([...line.split(" "), path], host);
  const [stdout, stderr] = [host.stdout, host.stderr].map((each) => each.text.replaceAll(path, "A.java"));
  return { code, stdout, stderr, text: readFileSync(path, "utf8") };
}

describe("verifying", () => {
  test.each([
    ["verify", 0],
    ["verify --no-infer", 6],
    ["--esc", 0],
    ["--esc --no-infer", 6],
  ])("%s exits with %i", async (line, code) => {
    expect((await almagest(line, FILL)).code).toBe(code);
  });

  test("says that it inferred, and only then", async () => {
    expect((await almagest("verify", FILL)).stdout).toContain("Loop invariants were inferred for 1 method");
    const written = FILL.replace(/.*ensures.*/, "").replace("a[i] = v;", "{}");
    const { methods } = await verifyQuickly([{ path: "A.java", text: written }]);
    expect(methods.map(({ verdict, inferred }) => [verdict, inferred])).toEqual(Array(2).fill(["verified", undefined]));
  });

  test("reports the original failure, with what was found", async () => {
    const { code, stdout } = await almagest("verify", OFF_BY_ONE);
    expect(code).toBe(6);
    expect(stdout).toContain("[Postcondition]");
    expect(stdout).toContain("1 <= i");
  });
});

describe("infer", () => {
  test("prints what the proof needs, and writes nothing", async () => {
    const { code, stdout, text } = await almagest("infer", FILL);
    expect(stdout).toContain(`  the loop at line 4:
    //@ loop_invariant 0 <= i;
    //@ loop_invariant (\\forall int k; 0 <= k && k < i; a[k] == v);
    //@ decreases a.length - i;
  suggested, and not assumed:
    //@ assignable a[*];
`);
    expect([code, text]).toEqual([0, FILL]);
  });

  test("--write gives a file that verifies with no inference", async () => {
    const labelled = FILL.replace("class A {", "class A {\n  static void f(int n) { a: while (n > 0) n--; }");
    const { text } = await almagest("infer --write", labelled);
    expect(text).toContain("a: /*@ decreases n; @*/ while");
    expect(text).not.toContain("assignable");
    expect((await almagest("verify --no-infer", text)).code).toBe(0);
  });

  test("--write leaves alone a method that does not verify", async () => {
    expect(await almagest("infer --write", OFF_BY_ONE)).toMatchObject({ code: 6, text: OFF_BY_ONE });
  });

  test("refuses a program with errors, and a misspelt method", async () => {
    expect(await almagest("infer", "class A { int x = ; }")).toMatchObject({ code: 1 });
    expect(await almagest("infer --method fil", FILL)).toMatchObject({ code: 2 });
  });

  test("suggests frames and preconditions", async () => {
    const text = `class A {
      int last;
      int read(int[] a, int i) { last = a[i]; return last; }
      static int rest(int x, int d) { return x % d; }
      //@ pure
      int peek() { return last; }
    }`;
    const { methods } = await infer([{ path: "A.java", text }], { jobs: 1 });
    expect(methods.map(({ name, suggestions }) => [name, suggestions])).toEqual([
      ["read", ["requires 0 <= i;", "requires i < a.length;", "assignable last;"]],
      ["rest", ["requires d != 0;", "pure"]],
    ]);
  });
});

describe("writing", () => {
  const TEXT = "class É {\n\tvoid m() { // ü €\n\t\twhile (é > 0) {}\n\t}\n}\n";
  const ADDED = TEXT.replace("while", "//@ decreases é;\n\t\twhile");
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

  function write(path, bytes) {
    const { file } = decodeSource(path, bytes);
    const loop = { location: { line: 3, column: 3 }, invariants: [], variant: "é" };
    writeInsertions(file, [insertionFor(file, loop)]);
  }

  test.each([
    ["UTF-8", (text) => Buffer.from(text)],
    ["a byte order mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
    ["UTF-16LE", utf16],
    ["UTF-16BE", (text) => utf16(text).swap16()],
    ["Windows-1252", (text) => Buffer.from(text.replace("€", "\x80").replace("é;", "\\u00e9;"), "latin1")],
  ])("keeps %s", (_, encode) => {
    const path = join(scratchFolder({ "A.java": encode(TEXT) }), "A.java");
    write(path, encode(TEXT));
    expect(readFileSync(path)).toEqual(encode(ADDED));
  });

  test("keeps a link and the mode, and leaves no other file", () => {
    const folder = scratchFolder({ "A.java": TEXT });
    chmodSync(join(folder, "A.java"), 0o640);
    symlinkSync("A.java", join(folder, "B.java"));
    write(join(folder, "B.java"), Buffer.from(TEXT));
    expect(readFileSync(join(folder, "A.java"), "utf8")).toBe(ADDED);
    expect(lstatSync(join(folder, "B.java")).isSymbolicLink()).toBe(true);
    expect(statSync(join(folder, "A.java")).mode & 0o777).toBe(0o640);
    expect(readdirSync(folder)).toEqual(["A.java", "B.java"]);
  });

  test("leaves a file that was edited meanwhile", () => {
    const path = join(scratchFolder({}), "A.java");
    writeFileSync(path, `${TEXT}// later`);
    expect(() => write(path, Buffer.from(TEXT))).toThrow("it has changed since it was read");
    expect(readFileSync(path, "utf8")).toBe(`${TEXT}// later`);
  });
});
