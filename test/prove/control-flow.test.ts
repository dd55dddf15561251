import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { blockEquations } from "../../src/ivl/block-equations.js";
import { cutLoops } from "../../src/ivl/cut-loops.js";
import type { Program } from "../../src/ivl/language.js";
import { passify } from "../../src/ivl/passify.js";
import { FIRST_ATTEMPT } from "../../src/prove/attempts.js";
import { QueryBuilder } from "../../src/prove/query.js";
import { useProver } from "./harness.js";
import { parsed, structured } from "./structured.js";

const { prove, failing } = useProver();

function queryText(program: Program): string {
  const goals = blockEquations(passify({ ...program, procedure: cutLoops(program.procedure) }));
  return new QueryBuilder(program).build(goals, FIRST_ATTEMPT, []).text;
}

describe("a run of branches", () => {
  const counting = (count: number, claim: string): string => {
    const branches = Array.from({ length: count }, (_, i) => `if b[${i}] {\ns := s + 1;\n}`);
    return ["var b: [int]bool, s: int;", "s := 0;", ...branches, `assert ${claim};`].join("\n");
  };

  it("gives a formula that grows linearly", () => {
    const size = (count: number): number => queryText(structured(counting(count, "s != -1"))).length;
    expect(size(200)).toBeLessThanOrEqual(2.2 * size(100));
  });

  it("is decided without trying each path", async () => {
    expect(await failing(counting(30, "s <= 30"))).toEqual([]);
    expect(await failing(counting(30, "s < 30"))).toEqual([93]);
  });
});

describe("a query", () => {
  const program = (x: string, extra = ""): Program =>
    structured(`var ${x}: int; \n ${extra} \n assert (forall ${x}k: int :: ${x}k < ${x} ==> ${x}k <= ${x});`);

  it("does not depend on names", () => {
    expect(queryText(program("first"))).toBe(queryText(program("second")));
  });

  it("holds only the declarations and axioms that it reaches", () => {
    expect(queryText(program("x", "const c: int; axiom about c: c > 0;"))).toBe(queryText(program("x")));
  });

  it("holds an axiom that it reaches through another", async () => {
    const source = "const b: int, c: int; axiom about b: b > 0; axiom about c: c > b;\nassert c > 1;\nassert c > 2;";
    expect(await failing(source)).toEqual([3]);
  });
});

describe("a loop", () => {
  const twoEntries = (step: number): Program =>
    parsed(`procedure p { var x: int;
      start: x := 0; goto head, side;
      head: invariant {1, 2} x >= 0; goto side, done;
      side: x := x + ${step}; goto head;
      done: assert {3} x >= 0; return; }`);

  it("may have two entries", async () => {
    expect(await failing(twoEntries(1))).toEqual([]);
    expect((await failing(twoEntries(-1))).sort()).toEqual([1, 2]);
  });

  it("forgets a variable that is written only before a continue, and keeps the others", async () => {
    const source = `var x: int, y: int, more: bool;
      x := 0; y := 0;
      while more {
        havoc more;
        if more {
          x := 1;
          continue;
        }
      }
      assert y == 0;
      assert x == 0;`;
    expect(await failing(source)).toEqual([11]);
  });

  it("tells an invariant's entry from its preservation", async () => {
    const source = `var x: int, y: int;
      x := 0;
      while x < 5 {
        invariant y > 0;
        invariant x < 3;
        x := x + 1;
      }`;
    expect(await failing(source)).toEqual([-4, 5]);
  });
});

describe("failures", () => {
  it("are each reported once, with an ordered and feasible trace", async () => {
    const { failures, undecided } = await prove(`var o: ref, flag: bool, d: int;
      trace flag, o == null, d;
      if flag {
        trace;
      } else {
        trace;
        assert o != null;
        assert o != null;
      }
      trace;
      assert d != 0;`);
    expect(undecided).toEqual([]);
    expect(failures.map(({ id, confirmed }) => [id, confirmed])).toEqual([
      [7, true],
      [11, true],
    ]);
    const [dereference = [], division = []] = failures.map((failure) => failure.trace);
    expect(dereference.map((step) => step.id)).toEqual([2, 6]);
    expect(dereference[0]?.values.slice(0, 2)).toEqual([false, true]);
    const [flag, isNull, divisor] = division[0]?.values ?? [];
    expect(division.map((step) => step.id)).toEqual([2, flag ? 4 : 6, 10]);
    expect([flag || !isNull, divisor]).toEqual([true, 0n]);
  });

  it("follow a check, which is not assumed", async () => {
    expect(await failing("var x: int;\ncheck x > 0;\nassert x > 0;\nassert x > 0;")).toEqual([2, 3]);
  });

  it("that share an id count as one", async () => {
    const text = "procedure p { var x: int; a: assert {7} x > 0; assert {7} x > 1; return; }";
    expect(await failing(parsed(text))).toEqual([7]);
  });
});

describe("a procedure without loops", () => {
  type State = readonly [number, number];
  const STATEMENTS: readonly (readonly [string, (state: State) => State | boolean])[] = [
    ["x := x + 1", ([x, y]) => [x + 1, y]],
    ["x := y", ([, y]) => [y, y]],
    ["y := x - 2", ([x]) => [x, x - 2]],
    ["y := 3", ([x]) => [x, 3]],
    ["y := x * y", ([x, y]) => [x, x * y]],
    ["assume x != y", ([x, y]) => x !== y],
    ["assume y < 1", ([, y]) => y < 1],
    ["assert {} x <= y", ([x, y]) => x <= y],
    ["assert {} x < 2", ([x]) => x < 2],
    ["check {} y != 0", ([, y]) => y !== 0],
  ];
  const block = fc.record({
    statements: fc.array(fc.constantFrom(...STATEMENTS), { maxLength: 3 }),
    jumps: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 2 }),
  });

  it("fails exactly where some execution does", async () => {
    const property = fc.asyncProperty(fc.array(block, { minLength: 3, maxLength: 7 }), async (blocks) => {
      const successors = (at: number): number[] =>
        (blocks[at]?.jumps ?? []).map((jump) => at + jump).filter((target) => target < blocks.length);
      const expected = new Set<number>();
      const run = (at: number, initial: State): void => {
        let state = initial;
        for (const [i, [text, meaning]] of blocks[at]?.statements.entries() ?? []) {
          const result = meaning(state);
          if (typeof result !== "boolean") state = result;
          if (result === false && !text.startsWith("assume")) expected.add(at * 10 + i);
          if (result === false && !text.startsWith("check")) return;
        }
        for (const next of successors(at)) run(next, state);
      };
      for (const x of [-1, 0, 1]) for (const y of [0, 1]) run(0, [x, y]);

      const body = blocks.map(({ statements }, at) => {
        const commands = statements.map(([text], i) => `${text.replace("{}", `{${at * 10 + i}}`)};`);
        return `b${at}: ${commands.join(" ")} goto ${successors(at).map((next) => `b${next}`)};`;
      });
      const start = "start: assume -1 <= x && x <= 1 && 0 <= y && y <= 1; goto b0;";
      const program = parsed(`procedure p { var x: int, y: int; ${start} ${body.join("\n")} }`);
      expect(new Set(await failing(program))).toEqual(expected);
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });
});
