import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { auditOf, strictly } from "../../src/report/audit.js";
import type { VerifyOptions } from "../../src/workspace/options.js";
import { verifyQuickly } from "../verify-quickly.js";
import { fakeHost } from "./fake-host.js";
import { scratchFolder } from "./scratch-folder.js";

/** Runs the command on a class `A` with these members, on the solver that the file's tests share. */
async function almagest(line: string, members: string) {
  const path = join(scratchFolder({ "A.java": `class A {\n${members}\n}\n` }), "A.java");
  const verify = async (inputs, options: VerifyOptions = {}) => {
    const found = await verifyQuickly(inputs, options);
    const result = { ...found, ok: found.methods.every(({ verdict }) => verdict === "verified") };
    return options.strict ? strictly(result) : result;
  };
  const host = fakeHost({ verify });
  const code = await run([...line.split(" "), path], host);
  return { code, stdout: host.stdout.text.replaceAll(path, "A.java") };
}

const DIVIDE = "static int m(int x) { return 1 % x;";
const OVERFLOW = "static int m(int x) { return x + 1; }";
const options = (text: string) => `/*@ @Options("${text}") @*/`;

describe("each way to pass a wrong program is audited, and fails a strict run", () => {
  test.each([
    ["assume", "", "void m(int x) { /*@ assume x > 0; assert x > 0; @*/ }"],
    ["assume", "", "void m(int x) { /*@ halt; assert x > 0; @*/ }"],
    ["axiom", "", "static int k; /*@ axiom k > 0; @*/ void m() { /*@ assert k > 0; @*/ }"],
    ["suppression", "", `${DIVIDE} /*@ nowarn; @*/ }`],
    ["suppression", "", `${DIVIDE} /*@ allow ArithmeticException; @*/ }`],
    ["suppression", "", `${DIVIDE} /*@ ignore ArithmeticException; @*/ }`],
    ["skipped", "", `/*@ skipesc @*/ ${DIVIDE} }`],
    ["skipped", "", `/*@ skipesc @*/ static class B { ${DIVIDE} } }`],
    ["skipped", " --exclude m", `${DIVIDE} }`],
    ["skipped", " --method n", `${DIVIDE} } void n() { m(0); }`],
    ["skipped", "", `${options("--split=A")} void m(int x) { /*@ split x > 0; assert x > 0; @*/ }`],
    ["skipped", "", `${options("--check-feasibility=preconditionOnly")} ${DIVIDE} }`],
    ["skipped", "", `${options("--split=A")} void m(int x) { /*@ refining assignable x; ensures x > 0; @*/ x = 0; }`],
    ["bodiless", "", "/*@ ensures false; @*/ native void n(); /*@ ensures false; @*/ void m() { n(); }"],
    ["option", " --arithmetic-failure quiet", OVERFLOW],
    ["option", " --code-math bigint", OVERFLOW],
    ["option", "", `${options("--arithmetic-failure=quiet")} ${OVERFLOW}`],
    ["option", "", `${options("--code-math=bigint")} ${OVERFLOW}`],
    ["option", "", `/*@ code_bigint_math @*/ interface B { int K = Integer.MAX_VALUE, J = +K + new int[1].length; }`],
    ["termination", "", "/*@ ensures false; @*/ void m() { while (true) {} }"],
    ["termination", "", "/*@ ensures false; @*/ void m() { m(); }"],
    [
      "termination",
      "",
      "/*@ diverges true; ensures false; @*/ void n() { n(); } /*@ ensures false; @*/ void m() { n(); }",
    ],
  ])("%s%s: %s", async (kind, flags, members) => {
    expect((await almagest(`verify${flags}`, members)).code).toBe(0);
    const strict = await almagest(`verify --strict${flags}`, members);
    expect([strict.code, strict.stdout]).toEqual([6, expect.stringContaining("Strict run failed")]);
    const audit = await almagest(`audit --json${flags}`, members);
    expect(JSON.parse(audit.stdout).groups).toMatchObject([{ kind, isOwn: true }]);
  });
});

test.each([
  ["a library contract", "", "int m(String s) { return s.length(); }"],
  ["a nowarn that takes nothing away", "", "void m() { /*@ nowarn; @*/ }"],
  ["forbid", "", "/*@ requires x > 0; @*/ int m(int x) { return 1 % x; /*@ forbid Exception; @*/ }"],
  ["a loop that has leave to diverge", "", "/*@ diverges true; @*/ void m() { while (true) {} }"],
  ["a loop with a variant", "", "void m(int n) { /*@ decreases n; @*/ while (n > 0) n--; }"],
  ["a method that is neither selected nor called", " --method n", `${DIVIDE} } void n() {}`],
  ["a loop that is unrolled to its end", " --unroll 2", "void m() { for (int i = 0; i < 2; i++) {} }"],
])("a strict run accepts %s", async (_, flags, members) => {
  expect((await almagest(`verify --strict${flags}`, members)).code).toBe(0);
});

test("an audit names what uses each assumption, and what is not verified, and still succeeds", async () => {
  const { code, stdout } = await almagest("audit", `void n(int x) { /*@ assume x > 0; @*/ }\n${DIVIDE} }`);
  expect(code).toBe(0);
  expect(stdout.split("\n")).toEqual([
    "1 assume statement (your own):",
    "  A.java:2:21: assume x > 0;",
    "    used by A.n(int)",
    "",
    "1 unverified method, on which any caller rests:",
    "  A.java:3:12: A.m(int): failed",
    "",
    "2 of 3 methods verified, with 1 thing taken on trust: 1 of your own",
    "",
  ]);
});

test("a type error stops an audit", async () => {
  const { code, stdout } = await almagest("audit", "int x = true;");
  expect([code, stdout]).toEqual([1, expect.stringContaining("1 error; nothing was audited")]);
});

test("a loop that may run past --unroll is bounded, which is not success", async () => {
  const { code, stdout } = await almagest("verify --unroll 2", "void m(int n) { for (int i = 0; i < n; i++) {} }");
  expect([code, stdout]).toEqual([6, expect.stringContaining("1 verified, 0 failed, 0 undecided, 1 bounded")]);
});

test.each([
  "void m(int x) { /*@ assume x > 0; assume x < 9; @*/ }",
  "/*@ requires x > 0; @*/ void m(int x) { if (x < 0) { /*@ assume x == 1; @*/ } }",
  "void m() { /*@ halt; @*/ }",
  "// @param is not JML, nor is me@ensures.example\nvoid m() {}",
])("no warning for %s", async (members) => {
  expect((await almagest("verify", members)).stdout).not.toContain("warning");
});

test("a strict run that fails is not green in a JUnit report", async () => {
  const { stdout } = await almagest("verify --strict --format junit", `${DIVIDE} /*@ nowarn; @*/ }`);
  expect(stdout).toContain('<testsuites name="Almagest" tests="4" failures="1"');
  expect(stdout).toContain("A.java:2:41: nowarn;");
});

test("show gives its values on the path to a failure, and claims nothing", async () => {
  const members = "/*@ requires x == -2; @*/ void m(int x, int[] a) {\n//@ show x, x * x, a[x] * 0;\n";
  const { stdout } = await almagest("--esc", `${members}//@ assert x > 0;\n}`);
  expect(stdout.match(/verify: .*/g)).toEqual([
    "verify: Show statement expression x has value ( - 2 )",
    "verify: Show statement expression x * x has value 4",
    "verify: Show statement expression a[x] * 0 has value 0",
    "verify: The prover cannot establish an assertion (Assert) in method m",
  ]);
  expect(await almagest("--esc", `${members}}`)).toEqual({ code: 0, stdout: "" });
});

test("labels give their values on the path to a failure, each only for the value that it asks for", async () => {
  const ensures = String.raw`(\lblpos P x > 0) || (\lblneg N \result > 0) || (\lblneg T x < 0) && (\lblpos Q x < 0) && x == 0`;
  const body = String.raw`/*@ ghost int g = \lbl(G, x * x); @*/ return x;`;
  const { stdout } = await almagest("--esc", `/*@ requires x == -2; ensures ${ensures}; @*/ int m(int x) { ${body} }`);
  expect(stdout.match(/verify: Label.*/g)).toEqual([
    "verify: Label G has value 4",
    "verify: Label N has value false",
    "verify: Label Q has value true",
  ]);
});

test("preconditionOnly fails a contradictory precondition", async () => {
  const { stdout } = await almagest(
    "--esc --check-feasibility=preconditionOnly",
    "/*@ requires x < x; @*/ void m(int x) {}",
  );
  expect(stdout).toContain("Invariants+Preconditions appear to be contradictory");
});

describe("a .jml file for a compiled class", () => {
  const strictRun = async (member: string, use: string) => {
    const specification = `package java.util;\npublic class BitSet { ${member} }`;
    const source = `class A { void m(java.util.BitSet b) { ${use} } }`;
    const inputs = [
      { path: "java/util/BitSet.jml", text: specification },
      { path: "A.java", text: source },
    ];
    return strictly(await verifyQuickly(inputs, {}));
  };

  test.each([
    ["a contract", "/*@ ensures false; @*/ public void clear();", "b.clear(); /*@ assert false; @*/"],
    ["purity", "public /*@ pure @*/ int size();", "/*@ assert b.size() == b.size(); @*/"],
    ["an axiom", "/*@ axiom false; @*/", "b.clear(); /*@ assert false; @*/"],
  ])("is the user's own where it gives %s", async (_, member, use) => {
    const result = await strictRun(member, `${use} "".length();`);
    expect(result.methods.map(({ verdict }) => verdict)).toEqual(["verified", "verified"]);
    expect(result.refused).toMatchObject([
      { kind: "library", isOwn: true, location: { path: "java/util/BitSet.jml" } },
    ]);
    expect(auditOf(result).groups).toMatchObject([
      { kind: "library", isOwn: true },
      { kind: "library", isOwn: false },
    ]);
  });

  test("is not refused where no proof uses it", async () => {
    expect((await strictRun("/*@ ensures false; @*/ public void clear();", "")).refused).toEqual([]);
  });
});
