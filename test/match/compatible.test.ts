import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareOn } from "../../src/workspace/matching/compare-inputs.js";
import { verdictsOf } from "../verify-quickly.js";
import { LIBRARIES } from "./changes.js";
import { compare } from "./solvers.js";

const kindOf = ({ verdict, aspect, clients }) => `${verdict === "undecided" ? "?" : ""}${aspect}/${clients}`;
const kindsOf = (changes) => [...new Set(changes.map(kindOf))].sort();

async function verifies(library, client) {
  const inputs = [
    { path: "L.java", text: library },
    { path: "Client.java", text: `class Client { ${client} }` },
  ];
  const { methods } = await verdictsOf(inputs, { methods: ["Client.*"], infer: false });
  return methods.length > 0 && methods.every(({ verdict }) => verdict === "verified");
}

// The clients that must fail, and most of test/programs, are tried only on request.
const triesAll = process.env.ALL_CLIENTS !== undefined;

describe.each(Object.entries(LIBRARIES))("%s", (_, { text, client, edits }) => {
  test("the client verifies against the old version", async () => expect(await verifies(text, client)).toBe(true));

  test.each(edits)("%s", async (_, before, after, expected, ...remarks) => {
    const edited = text.replace(before, after);
    expect(edited).not.toBe(text);
    const { ok, breaks, cautions } = await compare(text, edited);
    expect(kindsOf(breaks)).toEqual(expected.toSorted());
    expect(ok).toBe(expected.length === 0);
    if (ok) expect(kindsOf(cautions)).toEqual(remarks.filter((each) => typeof each === "string"));
    if (ok || (triesAll && remarks.includes("fails"))) expect(await verifies(edited, client)).toBe(ok);
  });
});

test("a break has its place, its clause and a counterexample", async () => {
  const version = (bound) => `class L {\n//@ requires x < ${bound};\nstatic void f(int x) {} }`;
  const { breaks } = await compare(version(8), version(7), { explains: true });
  expect(breaks).toMatchObject([
    {
      subject: "L.f(int)",
      location: { path: "new/L.java", line: 3 },
      clause: { path: "new/L.java", line: 2 },
      counterexample: { values: [{ name: "x", value: "7" }], confirmed: true },
    },
  ]);
});

test("`subclasses` makes breaks of the cautions", async () => {
  const version = (bound) => `class L { /*@ ensures \\result > ${bound}; @*/ int f() { return 9; } }`;
  const { breaks, cautions } = await compare(version(0), version(1), { subclasses: true });
  expect([kindsOf(breaks), cautions]).toEqual([["postcondition/overriders"], []]);
});

test("clients are outside a named package, unless `visibility` says otherwise", async () => {
  const version = (members) => `package p; public class L { private L() {} ${members} }`;
  const gone = async (visibility) =>
    (await compare(version("int a; protected int b;"), version(""), { visibility })).breaks.map(
      ({ subject }) => subject,
    );
  expect([await gone("public"), await gone(undefined), await gone("package")]).toEqual([
    [],
    ["p.L.b"],
    ["p.L.a", "p.L.b"],
  ]);
  await expect(compare("package p; class L {}", "package p; class L {}")).rejects.toThrow(
    /no type that a client can see/,
  );
});

test.each([
  [
    "a default-access invariant about a visible field",
    "public class L { /*@ spec_public @*/ int n; /*@ invariant n >= 0; @*/ }",
    ">= 0",
    ">= -1",
    ["invariant/callers"],
  ],
  [
    "a private method in an invariant that writers prove",
    "public class L { public int n; /*@ private invariant ok(); ensures \\result == (n >= 0); @*/ private /*@ pure helper @*/ boolean ok() { return true; } }",
    ">= 0",
    "> 0",
    ["postcondition/callers"],
  ],
  [
    "a member of a hidden superclass",
    "public class L extends B {} class B { /*@ ensures \\result > 1; @*/ public int f() { return 2; } }",
    "> 1",
    "> 0",
    ["postcondition/callers"],
  ],
  [
    "an enum constant's own case",
    "public enum L { A { /*@ also ensures \\result > 1; @*/ public int f() { return 2; } }; /*@ ensures true; @*/ public abstract int f(); }",
    "> 1",
    "> 0",
    ["?contract/callers"],
  ],
  [
    "a name from OpenJML's library",
    "public final class L { /*@ requires m.size > 1; @*/ public void f(java.util.Map<L, L> m) {} }",
    "> 1",
    "> 0",
    [],
  ],
  [
    "a model program",
    "public final class L { public int n; public /*@ extract @*/ void f() { n = 1; } }",
    "= 1",
    "= 2",
    ["?contract/callers"],
  ],
  [
    "a method that lambdas implemented",
    "public interface L { void f(); }",
    "void f();",
    "default void f() {}",
    ["declaration/implementers"],
  ],
  ["a renamed type variable", "public class L<T> { public <U extends T> T f(U u) { return u; } }", /T/g, "E", []],
])("%s", async (_, text, before, after, expected) => {
  const { breaks } = await compare(`package p; ${text}`, `package p; ${text.replace(before, after)}`);
  expect(kindsOf(breaks)).toEqual(expected);
});

test("a contract that cannot be lowered is undecided, unless it has not changed", async () => {
  const version = (bound) =>
    `class L { /*@ ensures ("" + o).length() > ${bound}; @*/ static native void f(Object o); }`;
  expect((await compare(version(0), version(0))).ok).toBe(true);
  expect(kindsOf((await compare(version(0), version(1))).breaks)).toEqual(["?contract/callers"]);
});

test("a program is compatible with itself, and no solver is asked", async () => {
  const root = join(import.meta.dirname, "../..");
  const files = ["examples", "test/programs"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => name.endsWith(".java"))
      .sort()
      .filter((_, i) => triesAll || folder === "examples" || i % 40 === 0)
      .map((name) => join(root, folder, name)),
  );
  const asked = [];
  const prover = { prove: async (program) => asked.push(program) };
  for (const file of files) {
    const { problems, breaks, cautions } = await compareOn({ prover, width: 1 }, [file], [file], {
      visibility: "package",
    });
    expect([file, breaks, cautions, asked]).toEqual([file, [], [], []]);
    if (file.includes("examples")) expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  }
});
