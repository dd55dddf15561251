import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { check, verify } from "../../src/index.js";
import { fakeHost } from "./fake-host.js";
import { scratchFolder } from "./scratch-folder.js";

/** Runs the real phases on `A.java`. In the command line, `~` is its folder. */
async function almagest(line: string, source: string, others = {}) {
  const folder = scratchFolder({ "A.java": source, ...others });
  const host = { ...fakeHost(), operations: { check, verify } };
  const args = `${line} --jobs=1 ~/A.java`.split(" ").map((argument) => argument.replace("~", folder));
  return { code: await run(args, host), stdout: host.stdout.text, folder };
}

describe("what is read", () => {
  const withAnnotation = (comment: string) => `class A {\n  ${comment}\n  void m(int check) {}\n}`;

  test.each([
    ["--parse", "//@ requires nobody;", 0],
    ["--parse", "//@ requires ;", 1],
    ["-no-jml", "//@ requires ;", 0],
    ["-java", "int x = true;", 1],
    ["--check", "//+K@ requires nobody;", 0],
    ["--keys=J,K", "//+K@ requires nobody;", 1],
    ["--keys=K", "//-K@ requires nobody;", 0],
    ["--check", "//+ESC@ requires nobody;", 0],
    ["--esc --keys=K", "//+ESC@ requires nobody;", 1],
    ["--check", "//+OPENJML@ requires nobody;", 1],
    ["--check", "//+STRICT@ requires nobody;", 0],
    ["--lang=jml", "//+STRICT@ requires nobody;", 1],
    ["-Werror", "//@ requires check > 0", 1],
    ["-Werror --no-warn=missing-semicolon", "//@ requires check > 0", 0],
    ["-Werror --lang=jml", "//@ requires check > 0; pure", 0],
    ["-Werror --lang=jml", "//@ skipesc", 1],
    ["-Werror --lang=jml", "//@ signals (Exception e) \\exception == e;", 1],
    ["-Werror --lang=jml", "void n() { /*@ halt; @*/ }", 1],
    ["-Werror --require-white-space", "//@Override", 0],
    ["--require-white-space", "//@requires nobody;", 0],
    ["-Werror --require-white-space", "//@requires nobody;", 1],
    ["--require-white-space", "//@ requires nobody;", 1],
    ["--check", "//@ requires new java.util.ArrayList<String>().add(null);", 1],
    ["--no-purity-check", "//@ requires new java.util.ArrayList<String>().add(null);", 0],
    ["--no-purity-check", "boolean n() { return true; } //@ requires n();", 1],
  ])("%s with %s", async (line, comment, code) => {
    expect((await almagest(line, withAnnotation(comment))).code).toBe(code);
  });

  test("the library's keys add to ESC", async () => {
    const text = withAnnotation("/*+K@ requires one; @*/ /*+ESC@ requires two; @*/");
    expect((await check([{ path: "A.java", text }], { keys: ["K"] })).problems).toHaveLength(2);
  });
});

describe("proofs", () => {
  const ONE = "class A {\n  //@ ensures \\result > 0;\n  static int m(int x) { return x; }\n  void other() {}\n}";

  test("excluded methods are named, and are no usage error", async () => {
    const { code, stdout } = await almagest("--esc --progress --method=m --exclude=m", ONE);
    expect(code).toBe(0);
    expect(stdout).toContain("Skipping proof of A.m(int) (excluded by -exclude)\n");
    expect(stdout).toContain("Skipping proof of A.other() (excluded by -method)\n");
  });

  test("--smt and --show give the queries and the program", async () => {
    const line = "--esc --method=m --solver-seed=7 --smt=~/%_.smt2 --show=program,bb";
    const { code, stdout, folder } = await almagest(line, ONE);
    expect([code, readdirSync(folder)]).toEqual([6, ["A.java", "m.smt2"]]);
    expect(readFileSync(join(folder, "m.smt2"), "utf8")).toMatch(/^; A.m\(int\)\n.*random_seed 7.*\(check-sat/s);
    expect(stdout).toMatch(/@ behavior.*assertion \d+: Postcondition.*2 verification failures\n$/s);
  });

  test("no output replaces a source file", async () => {
    const { code, folder } = await almagest("-Xstdout ~/A.java", ONE);
    expect([code, readFileSync(join(folder, "A.java"), "utf8")]).toEqual([2, ONE]);
  });

  test("an unchecked accessible clause is listed, and proves nothing for callers", async () => {
    const text = `class A {
      int x, y;
      //@ accessible x;
      /*@ pure @*/ int get() { return y; }
      void change() { int before = get(); y = 1; /*@ assert before == get(); @*/ }
    }`;
    const { methods, assumptions } = await verify([{ path: "A.java", text }], { checkAccessible: false, jobs: 1 });
    expect(methods.filter(({ verdict }) => verdict !== "verified").map(({ name }) => name)).toEqual(["change"]);
    expect(assumptions).toContainEqual(expect.objectContaining({ kind: "option" }));
  });

  test("without the purity check, only an unspecified library method is taken to be pure", async () => {
    const text = `class A {
      //@ requires c.isOpen(); ensures c.isOpen();
      /*@ pure @*/ void same(java.nio.channels.Channel c) {}
      //@ requires list.add("x"); ensures false;
      void wrong(java.util.List<String> list) {}
    }`;
    const options = { purityCheck: false, methods: ["same", "wrong"], jobs: 1 };
    const { methods, assumptions } = await verify([{ path: "A.java", text }], options);
    expect(methods.map(({ verdict }) => verdict)).toEqual(["verified", "undecided"]);
    expect(assumptions.map(({ message }) => message)).toContain(
      "java.nio.channels.Channel.isOpen() is taken to be pure",
    );
  });
});

describe("a .jml file beside a source that has JML of its own", () => {
  const specified = {
    "A.jml": `class A {
      //@ ghost int g;
      //@ requires x > 0; ensures \\result == x;
      int m(int x);
    }`,
  };
  const source = (assertion: string) => `class A {
    //@ ghost int g;
    //@ invariant false;
    /*@ nullable @*/ Object o = "";
    //@ requires x < 0; ensures false;
    int m(int x) { /*@ assert ${assertion}; @*/ return x; }
    class Inner { /*@ ensures false; @*/ void n() { o.hashCode(); } }
  }`;

  test("hides the JML on declarations, with one warning", async () => {
    const { code, stdout } = await almagest("--esc", source("x > 0"), specified);
    expect(code).toBe(0);
    expect(stdout).toMatch(/A\.java:2: warning: .* is not read, because .*A\.jml takes its place/);
    expect(stdout).toContain("1 warning\n");
  });

  test("leaves the JML in bodies", async () => {
    expect((await almagest("--esc", source("x > 1"), specified)).stdout).toContain("(Assert) in method m");
  });

  test("adds to it under verify", async () => {
    const { stdout } = await almagest(
      "verify",
      "class A { /*@ ensures false; @*/ void n() {} int m(int x) { return x; } }",
      specified,
    );
    expect(stdout).toContain("[Postcondition]");
  });
});
