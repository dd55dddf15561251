import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseProgram } from "../../src/ivl/parse.js";
import { coreText, obligationsText } from "../../src/workspace/showing.js";
import { verifyQuickly } from "../verify-quickly.js";
import { analysed } from "./reprinting.js";

const FILES = [
  {
    path: "Main.java",
    text: `class Main {
  int calls;
  //@ invariant calls >= 0;
  //@ constraint calls >= \\old(calls);

  /*@ requires n == 0; ensures \\result == 0;
    @ also requires n != 0; {| requires n < 0; ensures \\result == -1; also requires n > 0; ensures \\result == 1; |}
    @*/
  /*@ pure @*/ int sign(int n) { return n == 0 ? 0 : n < 0 ? -1 : 1; }

  //@ ensures \\result == k;
  int forgets(int k) { k = 0; return k; }

  /*@ helper @*/ private void reset() { calls = -1; }
}`,
  },
];
const { contracts } = analysed(FILES);

describe("obligations", () => {
  test("number four for a pure method with three leaf cases, as in Fourny's example", () => {
    const text = obligationsText(contracts, "Main.sign");
    expect(text).toMatch(/^method Main.sign\(int\): 4 obligations\n/);
    expect(text.match(/^ {2}\d\. \w+/gm)).toEqual(["  1. case", "  2. case", "  3. case", "  4. purity"]);
    expect(text).toContain("requires n != 0;\n       requires n < 0; }");
  });

  test("speak of a parameter's value on entry", async () => {
    expect(obligationsText(contracts, "forgets")).toBe(`method Main.forgets(int): 1 obligation
  1. case from Main.forgets(int), Main.java:11
     { invariant calls >= 0; }
     the body of forgets
     { ensures \\result == k;
       signals_only RuntimeException;
       invariant calls >= 0;
       constraint calls >= \\old(calls); }
`);
    const { methods } = await verifyQuickly(FILES, { methods: ["forgets"] });
    expect(methods.flatMap(({ failures }) => failures.map(({ kind }) => kind))).toEqual(["Postcondition"]);
  });

  test("leave a helper free of invariants", () => {
    expect(obligationsText(contracts, "reset")).not.toContain("calls");
  });

  test("cover events, handlers, refining statements and announced bodies", () => {
    const particle = analysed([join(import.meta.dirname, "../encode/programs/Particle.java")]).contracts;
    expect(obligationsText(particle, "Moving")).toContain(
      "{ requires particle.place() < 1000; }\n     the assumes block\n     { ensures particle.place() >= 0;",
    );
    expect(obligationsText(particle, "catchFall")).toContain(
      "the refining body\n     { ensures particle.place() == 0; }",
    );
    expect(obligationsText(particle, "nudge")).toContain(
      "the announced body\n     { ensures particle.place() >= \\old(particle.place());",
    );
  });
});

test("the intermediate program names its assertions, and can be read back", () => {
  const { text, isComplete } = coreText(contracts, "Main.forgets", {});
  expect(isComplete).toBe(true);
  expect(text).toMatch(/^\/\/ assertion \d+: Postcondition, Main.java:12$/m);
  expect(text).toMatch(/^ +assert /m);
  expect(parseProgram(text).kind).toBe("program");
});
