import { describe, expect, test } from "vitest";
import { termText } from "../../src/boogie/print/index.js";
import { inferInvariants } from "../../src/houdini/infer.js";
import { malformations } from "../../src/ivl/well-formed.js";
import { parsed, structured } from "../prove/structured.js";
import { sharedProver as prover } from "../shared-solver.js";
import { NEEDING_INVARIANTS } from "./loops.js";

async function open(program): Promise<number[]> {
  const { failures, undecided } = await prover.prove(program, { search: "screening" });
  return [...failures, ...undecided].map(({ id }) => id);
}

async function inferred(original, mayMention = (_variable) => true, guesser = prover) {
  const { program, loops } = await inferInvariants(original, guesser, {}, { mayMention });
  expect(malformations(program)).toEqual([]);
  const shown = loops.map(({ head, invariants }) => [head, ...invariants.map((each) => termText(each, String))]);
  return { program, shown, open: await open(program) };
}

describe("proves", () => {
  test.each(Object.entries(NEEDING_INVARIANTS))("%s", async (_, text) => {
    expect(await open(structured(text))).not.toEqual([]);
    expect((await inferred(structured(text))).open).toEqual([]);
  });

  test("a loop with two entries and two back edges", async () => {
    const program = parsed(`procedure p { var i: int, j: int;
      start: i := 0; j := 0; goto a, b;
      a: i := i + 1; j := j + 2; goto b, a;
      b: assert {1} j + 1 > 2 * i; i := i + 2; j := j + 4; goto a; }`);
    expect((await inferred(program)).open).toEqual([]);
  });
});

const COUNTING = `var i: int, n: int, twice: int;
  assume 0 <= n; i := 0; twice := 0;
  while i < n {
    i := i + 1; twice := twice + 2;
  }
  assert twice == 2 * n;`;

test("shows only what the proof needs", async () => {
  expect((await inferred(structured(COUNTING))).shown).toEqual([["head3", "twice == 2 * i", "i <= n"]]);
});

test("mentions only what it may", async () => {
  const { shown, open } = await inferred(structured(COUNTING), ({ name }) => name !== "twice");
  expect(shown).toEqual([["head3", "0 <= i", "i <= n"]]);
  expect(open).toEqual([6]);
});

describe("a false assertion, which is guessed too,", () => {
  const program = structured(`${COUNTING}\nassert i != 1000;`);

  test("is dropped, and is the only failure", async () => {
    const { shown, open } = await inferred(program);
    expect(shown.flat()).not.toContain("i != 1000");
    expect(open).toEqual([7]);
  });

  test("is caught by the final proof if the search is wrong", async () => {
    const posesGuesses = ({ procedure }) =>
      procedure.blocks.some((it) => it.commands.some(({ kind }) => kind === "check"));
    const prove = async (posed) => ({ failures: [], undecided: posesGuesses(posed) ? [] : [{ id: 0 }], effort: 0 });
    const { open } = await inferred(program, undefined, { ...prover, prove });
    expect(Math.max(...open)).toBeGreaterThan(7);
  });
});

test("assumes nothing of a variable when the first block is a head", async () => {
  const program = parsed("procedure p { var i: int; head: assert {1} i >= 0; i := i + 1; goto head; }");
  expect(await inferred(program)).toEqual({ program, shown: [], open: [1] });
});

test("gives up when its budget is spent, however many paths and loops there are", async () => {
  const branches = "havoc c;\nif c {\nx := x + x + i;\n}\n".repeat(40);
  const program = structured(`var i: int, x: int, c: bool;\n${`while i < x {\n${branches}i := i + 1;\n}\n`.repeat(5)}`);
  let requests = 0;
  const prove = async () => ({ failures: [], undecided: [{ id: 0, reason: "too hard" }], effort: 5e6 + requests++ });
  const result = await inferInvariants(program, { ...prover, prove }, {}, { mayMention: () => true });
  expect(result).toEqual({ program, loops: [] });
  expect(requests).toBeLessThan(5);
});
