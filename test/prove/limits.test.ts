import { describe, expect, it, vi } from "vitest";
import { createProver } from "../../src/prove/prover.js";
import { type Solver, TIME_LIMIT_REACHED, WorkerSolver } from "../../src/prove/solver.js";
import { SolverPool } from "../../src/prove/solver-pool.js";
import { startZ3Worker } from "../../src/prove/z3-worker.js";
import { useProver } from "./harness.js";
import { parsed, structured } from "./structured.js";

const { prove, failing } = useProver();

/** True, since the number is prime, but far beyond any budget. */
const HARD = `var x: bits128, y: bits128, n: int;
  assume bitLess(bits128(1), x) && bitLess(x, bits128(2305843009213693951));
  assume bitLess(bits128(1), y) && bitLess(y, bits128(2305843009213693951));
  check n > 0;
  check n + 1 > n;
  assert bitMultiply(x, y) != bits128(2305843009213693951);`;

describe("a goal that is too hard", () => {
  it("is undecided when the budget is spent, and costs the others nothing", async () => {
    const { failures, undecided } = await prove(HARD, { workSeconds: 2 });
    expect(failures.map((failure) => failure.id)).toEqual([4]);
    expect(undecided).toEqual([{ id: 6, reason: "the solver's resource budget ran out" }]);
  });

  it("is undecided when time is up, and the solver is replaced", async () => {
    const { undecided } = await prove(HARD, { workSeconds: 1000, timeoutSeconds: 0.2 });
    expect(undecided).toContainEqual({ id: 6, reason: TIME_LIMIT_REACHED });
    expect(await failing("var x: int;\nassert x > 0;")).toEqual([2]);
  });
});

describe("a prover", () => {
  it("rejects a malformed program", async () => {
    await expect(prove(parsed("procedure p { a: goto b; }"))).rejects.toThrow("no block is labelled b");
  });

  it("rejects running, queued and later work once its signal aborts", async () => {
    const controller = new AbortController();
    const prover = createProver({ jobs: 1, signal: controller.signal });
    const start = () => prover.prove(structured(HARD), { workSeconds: 1000 }).catch((error: Error) => error.message);
    const earlier = [start(), start()];
    controller.abort();
    expect(await Promise.all([...earlier, start()])).toEqual(Array(3).fill("the prover is closed"));
  });
});

describe("a solver", () => {
  it("ends its worker in the middle of a query when it is closed", async () => {
    const worker = startZ3Worker();
    const solver = new WorkerSolver(() => worker);
    await solver.ready();
    const text = `(declare-const x (_ BitVec 64)) (declare-const y (_ BitVec 64))
      (assert (distinct (bvmul x (bvadd y x)) (bvadd (bvmul x x) (bvmul (bvor x y) (bvand x y))
        (bvmul (bvand x (bvnot y)) (bvand y (bvnot x)))))) (check-sat)`;
    const reply = solver.send({ kind: "script", text }, 1e9).catch((error: Error) => error.message);
    await new Promise((resolve) => setTimeout(resolve, 100));
    await solver.close();
    expect([await reply, worker.threadId]).toEqual(["the prover is closed", -1]);
  });
});

describe("a pool", () => {
  it.each([
    [1, 1],
    [2, 2],
    [9, 4],
  ])("with room for 4 and %i long jobs starts %i solvers, and closes them", async (jobs, expected) => {
    vi.useFakeTimers();
    const close = vi.fn(async () => {});
    const start = vi.fn((): Solver => ({ ready: async () => {}, send: vi.fn(), close }));
    const pool = new SolverPool(start, 4);
    const long = (solver) => solver.ready().then(() => new Promise((resolve) => setTimeout(resolve, 60_000)));
    const done = Promise.all(Array.from({ length: jobs }, () => pool.borrow(long)));
    await vi.runAllTimersAsync();
    await done;
    await pool.close();
    vi.useRealTimers();
    expect([start.mock.calls.length, close.mock.calls.length]).toEqual([expected, expected]);
  });
});
