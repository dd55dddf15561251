import { describe, expect, test } from "vitest";
import { MATCH_KINDS } from "../../src/report/match-results.js";
import { matchOn } from "../../src/workspace/matching/match-inputs.js";
import { search, solvers } from "./solvers.js";

const method = (contract, header) => `/*@ ${contract} @*/ ${header};`;
const query = (contract, header = "int f(int x)") =>
  `import java.util.*; interface Query { ${method(contract, header)} }`;
const library = (...methods) => `import java.util.*; abstract class Library { ${methods.join("\n")} }`;
const only = async (...args) => (await search(...args)).candidates[0];
const aspects = ({ obstacles }) => obstacles.map(({ aspect }) => aspect);

test("the eight matches tell seven candidates apart", async () => {
  const contracts = {
    A: ["x > -1", "\\result > -1"],
    B: ["true", "\\result > 0"],
    C: ["x > 5", "\\result > 0"],
    D: ["x >= 0", "\\result == x"],
    E: ["x > 5", "\\result == x"],
    F: ["true", "x < 0 || \\result >= 0"],
    G: ["true", "true"],
  };
  const classes = Object.entries(contracts).map(
    ([name, [pre, post]]) => `interface ${name} { ${method(`requires ${pre}; ensures ${post};`, "int f(int x)")} }`,
  );
  const { candidates } = await search(query("requires x >= 0; ensures \\result >= 0;"), classes.join("\n"), {
    explains: true,
  });
  const names = (kept) => candidates.filter(kept).map(({ signature }) => signature[0]);
  const table = MATCH_KINDS.map((kind) => [
    kind,
    names(({ matches }) => matches.includes(kind))
      .sort()
      .join(""),
  ]);
  expect(Object.fromEntries(table)).toEqual({
    "exact pre/post": "A",
    "plug-in": "AB",
    "plug-in post": "ABC",
    "guarded plug-in": "ABD",
    "guarded post": "ABCDE",
    "exact predicate": "AF",
    generalized: "ABDF",
    specialized: "AFG",
  });
  expect(names(() => true).join("")).toBe("ABDFCEG");
  expect(names(({ standsIn }) => standsIn === "yes").join("")).toBe("ABDF");
  expect(candidates.flatMap(({ unknown }) => unknown)).toEqual([]);
  const [{ value }] = candidates.find(({ signature }) => signature[0] === "C").obstacles[0].counterexample.values;
  expect([0, 1, 2, 3, 4, 5]).toContain(Number(value));
});

describe("signatures", () => {
  test("parameters are permuted", async () => {
    const found = await only(
      query("ensures \\result == (a < b);", "boolean f(int a, int b)"),
      library(method("ensures \\result == (x > y);", "static native boolean above(int x, int y)")),
    );
    expect(found).toMatchObject({ call: "Library.above(b, a)", standsIn: "yes", matches: MATCH_KINDS });
  });

  test("of mappings that match alike, one that can stand in is chosen", async () => {
    const found = await only(
      query("assignable b[*];", "void f(int[] a, int[] b)"),
      library(method("assignable x[*];", "static native void g(int[] x, int[] y)")),
    );
    expect(found).toMatchObject({ call: "Library.g(b, a)", standsIn: "yes" });
  });

  test("a value may be widened or boxed, and never narrowed or rounded", async () => {
    const headers = [
      "int wide(long v)",
      "Integer box(Integer v)",
      "short less(int v)",
      "int narrow(short v)",
      "long more(int v)",
      "int real(float v)",
    ];
    const { candidates } = await search(
      query("ensures \\result == x;"),
      library(...headers.map((each) => method("ensures (int) \\result == (int) v;", `abstract ${each}`))),
    );
    expect(candidates.map(({ signature, standsIn }) => `${signature} ${standsIn}`).sort()).toEqual([
      "Library.box(java.lang.Integer) yes",
      "Library.less(int) yes",
      "Library.wide(long) yes",
    ]);
  });

  test("type arguments must agree", async () => {
    const { candidates } = await search(
      query("ensures true;", "String f(List<String> l)"),
      library(
        "abstract <T> T any(Collection<T> c);",
        "abstract String sum(List<Integer> c);",
        "abstract <T extends Number> T number(List<T> c);",
      ),
    );
    expect(candidates.map(({ call }) => call)).toEqual(["(any Library).any(l)"]);
  });

  test("a mapping that was not tried is not called a mismatch", async () => {
    const parameters = "(int a, int b, int c, int d, int e)";
    const found = await only(
      query("ensures \\result == e;", `int f${parameters}`),
      library(method("ensures \\result == a;", `abstract int g${parameters}`)),
    );
    expect(found).toMatchObject({ verdict: "unknown", reason: "Only the first 24 mappings were tried." });
  });

  test("a constructor is a function that gives its object", async () => {
    const found = await only(
      query("ensures \\fresh(\\result) && \\result.v == x;", "Cell f(int x)"),
      "class Cell { int v; /*@ ensures v == n; @*/ Cell(int n) { v = n; } }",
    );
    expect(found).toMatchObject({ call: "new Cell(x)", standsIn: "yes" });
  });

  test("fields and pure methods are paired by name and type", async () => {
    const counter = (name, type, step) =>
      `abstract class ${name} { ${type} n; abstract /*@ pure @*/ int limit();
         /*@ requires n < limit(); assignable n; ensures n ${step}; @*/ abstract void ${name.toLowerCase()}(); }`;
    const { candidates } = await search(
      counter("Query", "int", "> \\old(n)"),
      counter("Same", "int", "== \\old(n) + 1") + counter("Other", "long", "== \\old(n) + 1"),
    );
    const matched = candidates.filter(({ matches }) => matches.includes("guarded post"));
    expect(matched).toMatchObject([{ signature: "Same.same()", standsIn: "yes" }]);
    expect(matched[0].paired).toEqual([
      { query: "Query.n", candidate: "Same.n" },
      { query: "Query.limit()", candidate: "Same.limit()" },
    ]);
  });

  test("the JDK is searched, with a parameter as the receiver", async () => {
    const contract = "requires 0 <= i && i < s.length(); ensures \\result == s.charAt(i);";
    const { candidates, verdict } = await search(query(contract, "char f(int i, String s)"), undefined, { jdk: true });
    expect(verdict).toBe("found");
    expect(candidates).toContainEqual(
      expect.objectContaining({ signature: "java.lang.String.charAt(int)", call: "s.charAt(i)", standsIn: "yes" }),
    );
  });
});

test("a pure call is a function of its arguments", async () => {
  const { candidates } = await search(
    query("ensures \\result == Library.g(x);"),
    library(
      "static native /*@ pure @*/ int g(int x);",
      method("ensures \\result == g(v);", "static native int same(int v)"),
      method("ensures \\result == g(0);", "static native int other(int v)"),
    ),
  );
  const standing = candidates.filter(({ standsIn }) => standsIn === "yes").map(({ call }) => call);
  expect(standing).toEqual(["Library.g(x)", "Library.same(x)"]);
  expect(candidates.at(-1)).toMatchObject({ call: "Library.other(x)", verdict: "none" });
});

test.each([
  ["frame", "assignable \\nothing; ensures \\result > 0;", "ensures \\result > 0;"],
  ["exceptions", "normal_behavior ensures \\result > 0;", "ensures \\result > 0;"],
  ["termination", "ensures \\result > 0;", "diverges x == 0; ensures \\result > 0;"],
  ["definedness", "ensures \\result > 0 && 1 / x == 1 / x;", "ensures \\result > 0;"],
])("an exact match cannot stand in for its %s", async (aspect, wanted, offered) => {
  const result = await search(query(wanted), library(method(offered, "abstract int g(int x)")));
  expect(result.verdict).toBe("not found");
  expect(result.candidates[0]).toMatchObject({ matches: MATCH_KINDS, standsIn: "no" });
  expect(aspects(result.candidates[0])).toEqual([aspect]);
});

test.each([
  ["Object f(/*@ nullable @*/ Object o)", "Object g(Object o)"],
  ["Object f(Object o)", "/*@ nullable @*/ Object g(Object o)"],
  ["int f(/*@ nullable @*/ Integer o)", "int g(int o)"],
  ["int f(int o)", "/*@ nullable @*/ Integer g(int o)"],
])("%s is not met by %s", async (wanted, offered) => {
  const found = await only(query("ensures true;", wanted), library(`abstract ${offered};`));
  expect(found.matches).not.toContain("plug-in");
  expect(aspects(found)).toEqual(["nullness"]);
});

test("nowarn does not make a match", async () => {
  const found = await only(
    "interface Query {\n//@ ensures \\result > 0; nowarn;\nint f(int x); }",
    library("abstract int g(int x); //@ nowarn;\n"),
  );
  expect(found).toMatchObject({ matches: ["specialized"], standsIn: "no" });
});

test.each(["requires false;", "ensures \\result > x && \\result < x;", "exceptional_behavior requires true;"])(
  "`%s` is vacuous, on either side",
  async (contract) => {
    const [good, bad] = ["ensures \\result > 0;", contract];
    const found = await search(query(good), library(method(bad, "abstract int g(int x)")));
    expect(found).toMatchObject({ verdict: "not found", candidates: [{ verdict: "vacuous", matches: [] }] });
    const asked = await search(query(bad), library(method(good, "abstract int g(int x)")));
    expect(asked).toMatchObject({ verdict: "vacuous", candidates: [] });
  },
);

test("a candidate that returns from none of the query's calls is vacuous", async () => {
  const found = await only(
    query("requires x > 0; ensures \\result > 0;"),
    library(method("ensures x <= 0;", "abstract int g(int x)")),
  );
  expect(found.verdict).toBe("vacuous");
});

test("what the solver leaves open is unknown", async () => {
  const prove = async ({ procedure }) => ({
    failures: [],
    effort: 0,
    undecided: procedure.blocks.flatMap(({ commands }) =>
      commands.flatMap(({ id }) => (id === undefined ? [] : { id, reason: "gave up" })),
    ),
  });
  const { ok, queries } = await matchOn(
    { ...solvers, prover: { prove } },
    [{ path: "Query.java", text: query("requires x > 0; ensures \\result > 0;") }],
    {
      in: [
        {
          path: "Library.java",
          text: library(method("requires x > 1; ensures \\result > 1;", "abstract int g(int x)")),
        },
      ],
    },
  );
  expect(ok).toBe(false);
  expect(queries).toMatchObject([
    {
      verdict: "unknown",
      candidates: [{ verdict: "unknown", matches: [], unknown: MATCH_KINDS, standsIn: "unknown" }],
    },
  ]);
});
