import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { verifierOver, verifyCold } from "./harness.js";

const kindsIn = ({ result }) => result.methods.flatMap(({ failures }) => failures.map(({ kind }) => kind));

async function afterEdit(text, from, to, options = {}) {
  const verify = verifierOver();
  const before = await verify(text, options);
  expect(before.result.problems).toEqual([]);
  expect(text).toContain(from);
  return verify(text.replace(from, to), options);
}

describe("an edit", () => {
  const TWO = `class A {
    //@ ensures \\result > 0;
    static int wrong(int x) { return x; }
    //@ requires a.length > 2;
    static int right(int[] a) { Runnable r = () -> {}; return a[1]; }
  }`;

  test("of comments and layout costs no query, and moves the failures", async () => {
    const edited = await afterEdit(TWO, "class A {", "// A remark.\n\nclass   A\n{");
    expect(edited.asked).toEqual([]);
    expect(edited.result).toEqual((await verifyCold(TWO.replace("class A {", "// A remark.\n\nclass   A\n{"))).result);
  });

  test("of one body proves that method alone", async () => {
    expect((await afterEdit(TWO, "a[1]", "a[2]")).asked).toEqual(["A.right(int[])"]);
  });

  test.each([
    ["first", "int y = x;", "int z = x / 2; int y = z;"],
    ["second", "int w = x;", "int z = x / 2; int w = z;"],
  ])("of the %s branch proves nothing again in the other", async (_, from, to) => {
    const text = `class A { static void m(boolean b, int x, int[] a) {
      if (b) { int y = x; if (a.length > 0) a[0] = y; }
      else { int w = x; if (a.length > 1) a[1] = w; }
    } }`;
    const all = (await afterEdit(text, "\n    } }", "\n int unused = x / 3; } }")).reused;
    expect(all).toBeGreaterThan(1);
    expect((await afterEdit(text, from, to)).reused).toBeGreaterThanOrEqual(all / 2);
  });

  const CALL = `abstract class A {
    //@ requires x > 0;
    //@ ensures \\result >= 1;
    //@ pure
    abstract int f(int x);
    void caller(int x) {
      int y = f(x);
      //@ assert y > 0;
      //@ assert x > 0;
    }
  }`;

  test("that strengthens a postcondition leaves the callers' checks proved", async () => {
    const text = CALL.replace("f(x)", "f(1)").replace("//@ assert x > 0;", "");
    const edited = await afterEdit(text, "\\result >= 1", "\\result >= 1 && \\result < 9", { feasibility: [] });
    expect(edited).toMatchObject({ asked: [], result: { ok: true } });
  });

  test("that weakens a postcondition uncovers them", async () => {
    expect(kindsIn(await afterEdit(CALL, "\\result >= 1", "\\result >= 0"))).toContain("Assert");
  });

  test("that drops a failing precondition uncovers the check that leant on it", async () => {
    expect(kindsIn(await afterEdit(CALL, "//@ requires x > 0;", ""))).toEqual(["Assert"]);
  });

  test("that moves an assumption below a check uncovers it", async () => {
    const [assume, check] = ["//@ assume x > 0;\n", "//@ assert x >= 0;\n"];
    const text = `class A { void m(int x) {\n${assume}${check}//@ assert x != 0;\n} }`;
    expect(kindsIn(await afterEdit(text, assume + check, check + assume))).toEqual(["Assert"]);
  });

  test("of an axiom uncovers the checks that used it", async () => {
    const text = `class A {
      //@ model static pure helper int g(int x);
      //@ axiom (\\forall int x; ; g(x) > 5);
      static void m() { /*@ assert g(1) > 3; @*/ }
    }`;
    expect(kindsIn(await afterEdit(text, "g(x) > 5", "g(x) > 2"))).toEqual(["Assert"]);
  });
});

/** Each list is a place in the program, with what may stand there. */
const TEMPLATE = [
  "class A { /*@ spec_public @*/ int n;\n",
  ["", "//@ public invariant n >= 0;\n", "//@ public invariant n >= 1;\n"],
  ["//@ requires x > 0;\n", "", "//@ requires x > 1;\n"],
  ["//@ ensures \\result > 0;\n", "//@ ensures \\result >= 0;\n", "//@ ensures \\result > 0 && n > 0;\n"],
  ["//@ assignable \\nothing;\n", "//@ assignable n;\n"],
  "int f(int x) {",
  ["return x;", "return 1;", "n = 1; return x;"],
  "}\n",
  ["//@ requires n > 0;\n", "//@ requires x > 0;\n", "//@ requires n > 0 && x > 1;\n"],
  "void g(int x, boolean b, int[] a) { int y = 1;\n",
  ["if (b)", "if (!b)", "if (x > 0)"],
  ["y = f(x);", "y = x;", "{ n = 0; y = f(2); }", "y = f(x) - 1;"],
  ["\n", "else y = 0;\n", "else x = 1;\n"],
  ["", "//@ assume y > 0;\n", "//@ assert b;\n"],
  ["//@ maintaining y > 0;\n", "//@ maintaining y >= 0;\n", "//@ maintaining y > 0 && x > 0;\n"],
  "while (y > 5) {",
  ["y--;", "y -= 6;", "y--; x--;"],
  "}\n//@ check y > 0;\n//@ check x > 0;\n//@ check n > 0;\n",
  ["", "if (y < a.length) a[y - 1] = 0;"],
  "} }",
];

test("over random edits, cached and cold runs find the same failures", async () => {
  const places = TEMPLATE.flatMap((part, i) => (Array.isArray(part) ? i : []));
  const edit = fc.tuple(fc.constantFrom(...places), fc.nat(11));
  const findings = ({ result }) =>
    result.methods.map(({ verdict, failures }) => [verdict, failures.map(({ kind, location }) => [kind, location])]);
  let reused = 0;
  const property = fc.asyncProperty(fc.array(edit, { minLength: 12, maxLength: 12 }), async (edits) => {
    const verify = verifierOver();
    const choices = new Map();
    for (const [place, choice] of edits) {
      choices.set(place, choice);
      const text = TEMPLATE.map((part, i) => (Array.isArray(part) ? part[(choices.get(i) ?? 0) % part.length] : part));
      const cached = await verify(text.join(""));
      expect(cached.result.methods).not.toEqual([]);
      expect(findings(cached)).toEqual(findings(await verifyCold(text.join(""))));
      reused += cached.reused;
    }
  });
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.ALMAGEST_EDIT_HISTORIES ?? 2), endOnFailure: true });
  expect(reused).toBeGreaterThan(0);
});
