import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { fakeHost } from "../cli/fake-host.js";

const folder = mkdtempSync(join(tmpdir(), "almagest-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const MAIN = file(
  "Main.java",
  `package p;
  interface Face { void go(); }
  class Main { void go(int n) { } void go(String s) { } class Part { } }
  class Other { class Part { } void stop() { announce Stopped(); } }
  void event Stopped { }`,
);

async function almagest(...args: string[]) {
  const host = fakeHost();
  return { code: await run(args, host), out: host.stdout.text, err: host.stderr.text };
}

describe("show", () => {
  test.each([
    [["contract", "Main.go(int)"], "// p.Main.go(int)\n"],
    [["contract", "p.Main.go( java.lang.String )"], "// p.Main.go(String)\n"],
    [["contract", "Other"], "// p.Other."],
    [["contract", "stop", "--steps"], "// Step 11"],
    [["obligations"], "event p.Stopped"],
    [["ivl", "stop"], "procedure p.Other.stop()\n{"],
    [["core", "stop", "--code-math", "java"], "procedure"],
  ])("%j", async (args, expected) => {
    expect(await almagest("show", ...args, MAIN)).toEqual({ code: 0, out: expect.stringContaining(expected), err: "" });
  });

  test.each([
    [["contract", "Main.go"], "Main.go is ambiguous; give one of p.Main.go(int), p.Main.go(String)"],
    [["contract", "Part"], "Part is ambiguous; give one of p.Main.Part, p.Other.Part"],
    [
      ["contract", "Main.go(long)"],
      "cannot find a class or method Main.go(long); there is p.Main.go(int), p.Main.go(String)",
    ],
    [["contract", "Mian.go"], "cannot find Mian.go: there is no class Mian"],
    [["contract", "Stopped"], "Stopped is an event"],
    [["ivl", "Face.go"], "p.Face.go() has no code in the given files"],
    [["ivl", "--steps"], "--steps belongs to 'show contract'"],
    [["contract", "--visibility", "all"], "--visibility takes public, protected, package or private"],
    [["proof"], "show takes contract, obligations, ivl, core, loops or smt, not 'proof'"],
  ])("refuses %j", async (args, message) => {
    expect(await almagest("show", ...args, MAIN)).toEqual({ code: 2, out: "", err: expect.stringContaining(message) });
  });
});

describe("show, of a Boogie program", () => {
  const program = file("two.bpl", "procedure P(n: int) {\n  assert n > 0; }\nprocedure Q() { }");

  test("prints what the prover gets", async () => {
    const { code, out } = await almagest("show", "core", "P", program);
    expect([code, out.match(/^procedure .*/gm)]).toEqual([0, ["procedure P {"]]);
    expect((await almagest("show", "ivl", program)).out).toMatch(/\/\/ Assert, .*two.bpl:2\n +assert 0 < n;/);
  });

  test("refuses an unknown name, and a program with an error", async () => {
    expect(await almagest("show", "core", "R", program)).toMatchObject({ code: 2, out: "" });
    expect(await almagest("show", "core", file("bad.bpl", "axiom 1;"))).toMatchObject({ code: 1, out: "" });
  });
});

describe("encode", () => {
  test("prints what --out writes", async () => {
    const printed = await almagest("encode", MAIN);
    expect(printed).toEqual({ code: 0, out: expect.stringContaining("class Stopped {"), err: "" });
    expect(await almagest("encode", MAIN, "--out", join(folder, "out"))).toEqual({ code: 0, out: "", err: "" });
    expect(readFileSync(join(folder, "out", "p", "Main.java"), "utf8")).toBe(printed.out);
  });

  test("never overwrites a source file", async () => {
    const source = file("Plain.java", "void event Plain { }");
    expect(await almagest("encode", source, "--out", folder)).toEqual({
      code: 2,
      out: "",
      err: expect.stringContaining("would overwrite"),
    });
    expect(readFileSync(source, "utf8")).toBe("void event Plain { }");
  });

  test("reports a folder that cannot be made", async () => {
    expect(await almagest("encode", MAIN, "--out", MAIN)).toEqual({
      code: 3,
      out: "",
      err: expect.stringContaining("cannot write"),
    });
  });
});

test.each([[["encode"]], [["show", "contract"]]])("%j keeps errors out of its output", async (args) => {
  const broken = file("Broken.java", "class Broken { int x = y; }");
  expect(await almagest(...args, broken)).toEqual({
    code: 1,
    out: "",
    err: expect.stringContaining("Broken.java:1:24"),
  });
});
