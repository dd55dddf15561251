import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MemoryStore } from "../../src/cache/store.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { verifierOver, verifyCold } from "./harness.js";

const CLIENT = `package p;
class Client {
  //@ ensures \\result > 0;
  static int positive() { return Source.next(); }
  //@ ensures \\result > 0;
  static int wrong(int x) { return Math.min(x, 1); }
  //@ skipesc
  static void skipped() {}
}`;
const source = (least) => `package p;
class Source {
  //@ ensures \\result >= ${least};
  static int next() { return 1; }
}`;
const DEMANDING = "package p; class Source { /*@ requires false; @*/ static int next(); }";

function project() {
  const folder = scratchFolder({ "p/Client.java": CLIENT, "p/Source.java": source(1) });
  return { folder, inputs: [join(folder, "p/Client.java")] };
}

const ROOTS = { searchPackageRoots: true, jmlFilesReplace: true };
const verdictOf = ({ result }, name) => result.methods.find((method) => method.name === name).verdict;

describe("a whole run", () => {
  test("is replayed for a copy in another folder, under the copy's paths and with no solver", async () => {
    const verify = verifierOver();
    const { folder, inputs } = project();
    await verify(inputs, ROOTS);
    const copy = scratchFolder({});
    cpSync(folder, copy, { recursive: true });
    const skipped = [];
    const copied = [join(copy, "p/Client.java")];
    const again = await verify(copied, { ...ROOTS, onSkipped: ({ name }) => skipped.push(name) });
    expect(again.startedSolver).toBe(false);
    expect(verdictOf(again, "wrong")).toBe("failed");
    expect(again.result).toEqual((await verifyCold(copied, ROOTS)).result);
    expect(skipped).toEqual(["skipped"]);
  });

  test.each([
    ["a file that it found changes", (folder) => writeFileSync(join(folder, "p/Source.java"), source(0))],
    ["a file that it missed appears", (folder) => writeFileSync(join(folder, "p/Source.jml"), DEMANDING)],
  ])("is made again when %s", async (_, change) => {
    const verify = verifierOver();
    const { folder, inputs } = project();
    expect(verdictOf(await verify(inputs, ROOTS), "positive")).toBe("verified");
    change(folder);
    expect(verdictOf(await verify(inputs, ROOTS), "positive")).toBe("failed");
  });

  test("is made again when a file that it found has gone", async () => {
    const verify = verifierOver();
    const { folder, inputs } = project();
    await verify(inputs, ROOTS);
    rmSync(join(folder, "p/Source.java"));
    expect((await verify(inputs, ROOTS)).result.problems[0].message).toMatch(/cannot find symbol/);
  });

  const SUM = "class A { static int sum(int a, int b) { return a + b; } }";

  test("depends on the options", async () => {
    const verify = verifierOver();
    expect((await verify(SUM, { codeMath: "java" })).result.ok).toBe(true);
    expect((await verify(SUM)).result.ok).toBe(false);
  });

  test("is judged afresh by a strict run", async () => {
    const verify = verifierOver();
    const text = "class A { void m(int x) { /*@ assume x > 0; @*/ } }";
    expect((await verify(text)).result.ok).toBe(true);
    expect(await verify(text, { strict: true })).toMatchObject({ startedSolver: false, result: { ok: false } });
  });

  test("is not shared between builds or solvers", async () => {
    const store = new MemoryStore();
    await verifierOver(store, "one")(SUM);
    expect(await verifierOver(store, "other")(SUM)).toMatchObject({ asked: ["A.sum(int,int)"], reused: 0 });
  });

  test("is not kept when the clock cut it short", async () => {
    const verify = verifierOver();
    expect(verdictOf(await verify(SUM, { timeoutSeconds: 1e-6 }), "sum")).toBe("undecided");
    expect((await verify(SUM, { timeoutSeconds: 1e-6 })).asked).toContain("A.sum(int,int)");
    expect(verdictOf(await verify(SUM), "sum")).toBe("failed");
  });
});
