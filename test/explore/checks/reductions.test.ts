// What a specification reads must count for the reductions. CHECKS_RUNS=500 tries more programs.

import fc from "fast-check";
import { expect, test } from "vitest";
import { explore } from "../../../src/index.js";

const STEPS = [
  "a++;",
  "b++;",
  "a = b;",
  "b = 0;",
  "c[0]++;",
  "//@ set g++;",
  "//@ assert a >= b;",
  "//@ assume b < 2;",
];
const GUARDS = [
  (code) => `void NAME() {\n${code}\n}`,
  (code) => `synchronized void NAME() {\n${code}\n}`,
  (code) => `void NAME() { synchronized (this) {\n${code}\n} }`,
  (code) => `void NAME() { lock.lock();\n${code}\nlock.unlock(); }`,
  (code) => `void NAME() { synchronized (this) {\n${code}\n} b++; }`,
];
const CLAUSES = [
  "requires a < 2;",
  "ensures a == \\old(a) || b == \\old(b);",
  "ensures a <= \\old(a) + 1;",
  "ensures g <= \\old(g) + 1;",
  "ensures (\\forall int i; 0 <= i < 1; c[i] <= \\old(c[i]) + 1);",
  "assignable a, b, g;",
  "ensures gap() >= 0;",
  "ensures a + b <= \\old(gap()) + 3;",
  "requires true;",
];
const INVARIANTS = ["true", "a >= b", "a <= b + 1", "g <= a + 1", "a + c[0] != 2"];

const method = fc.tuple(
  fc.constantFrom(...CLAUSES),
  fc.constantFrom(...GUARDS),
  fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 2 }),
);
const calls = fc.array(fc.constantFrom("it.m0();", "it.m1();"), { minLength: 1, maxLength: 2 });

const program = fc.tuple(fc.constantFrom(...INVARIANTS), method, method, calls, calls).map(
  ([invariant, first, second, one, other]) => `class Main {
final java.util.concurrent.locks.ReentrantLock lock = new java.util.concurrent.locks.ReentrantLock();
int a, b; final int[] c = {0};
//@ ghost int g;
//@ invariant ${invariant};
/*@ pure */ synchronized int gap() { return a - b; }
${[first, second].map(([clause, guard, steps], i) => `//@ ${clause}\n${guard(steps.join("\n")).replace("NAME", `m${i}`)}`).join("\n")}
public static void main(String[] args) {
Main it = new Main();
new Thread(() -> {\n${one.join("\n")} }).start();
${other.join("\n")}
} }`,
);

async function failuresOf(text, without) {
  const result = await explore([{ path: "Main.java", text }], { without, keepGoing: true, races: false });
  expect([result.verdict === undefined, result.undecided]).toEqual([false, []]);
  return result.failures.map(({ kind, location, clause }) => `${location.line} ${kind} ${clause?.line}`).sort();
}

test("the reductions keep the verdict of a program with contracts, and add no failure", async () => {
  const agrees = fc.asyncProperty(program, async (text) => {
    const all = await failuresOf(text, ["escape", "locks", "symmetry", "dead-slots"]);
    const reduced = await failuresOf(text, []);
    // A check is left out while another thread holds its lock. Only the full search has all the runs that fail later.
    expect(all).toEqual(expect.arrayContaining(reduced));
    expect(reduced.length > 0).toBe(all.length > 0);
  });
  await fc.assert(agrees, { seed: 1, numRuns: Number(process.env.CHECKS_RUNS ?? 12) });
});
