import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { run } from "../../src/cli/run.js";
import { check, verify } from "../../src/index.js";
import { startGuard } from "../../src/prove/time-guard.js";
import { engineFor } from "../../src/workspace/engine.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { fakeSolver, STATISTICS } from "./fake-solver.js";

const SOURCE = { path: "A.java", text: "class A { static void m(int x) { assert x > 0; } }" };
const ONLY_M = { methods: ["m"], jobs: 1, feasibility: [] };
const PROVES = `return 'unsat ${STATISTICS}';`;

describe("a native solver", () => {
  test.each([
    ["crashes", 'console.error("out of memory"); process.exit(3);', "crashed (out of memory)"],
    ["crashes after its answer", 'console.log("unsat"); process.kill(process.pid, "SIGSEGV");', "crashed (SIGSEGV)"],
    ["talks nonsense", `return 'hello unsat ${STATISTICS}';`, 'answered "hello'],
    ["answers twice", `return 'unsat sat ${STATISTICS}';`, 'answered "unsat sat'],
    ["leaves out its effort", 'return "unsat";', 'answered "unsat"'],
    ["reports an error", `return '(error "unknown sort") unsat ${STATISTICS}';`, "unknown sort"],
    ["is interrupted", `return 'unknown (:reason-unknown "canceled") (:rlimit 10)';`, "interrupted"],
  ])("that %s proves nothing", async (_, answer, message) => {
    const solver = fakeSolver(answer);
    const { methods } = await verify([SOURCE], { ...ONLY_M, solverPath: solver.path });
    expect(methods).toMatchObject([
      { verdict: "undecided", undecided: [{ message: expect.stringContaining(message) }] },
    ]);
    expect(solver.living()).toEqual([]);
  });

  test("may lack an option", async () => {
    const complaint = `(error "line 1 column 9: unknown parameter 'new' at module 'smt'") unsat ${STATISTICS}`;
    const solver = fakeSolver(`return ${JSON.stringify(complaint)};`);
    expect((await verify([SOURCE], { ...ONLY_M, solverPath: solver.path })).ok).toBe(true);
  });

  test("is replaced after a crash, and the goal is tried with another setting", async () => {
    const solver = fakeSolver(`if (count === 1) process.exit(1); ${PROVES}`);
    const scripts = new Set<string>();
    const { ok } = await verify([SOURCE], { ...ONLY_M, solverPath: solver.path, onQuery: (text) => scripts.add(text) });
    expect([ok, solver.started().length, scripts.size]).toEqual([true, 2, 2]);
  });

  test("is ended when it hangs", async () => {
    const solver = fakeSolver("for (;;);");
    const { methods } = await verify([SOURCE], { ...ONLY_M, solverPath: solver.path, timeoutSeconds: 0.5 });
    expect(methods[0]?.undecided[0]?.message).toContain("the time limit was reached");
    expect(solver.living()).toEqual([]);
  });

  test("is ended when the run is aborted", async () => {
    const solver = fakeSolver("for (;;);");
    const controller = new AbortController();
    const outcome = verify([SOURCE], { ...ONLY_M, solverPath: solver.path, signal: controller.signal }).catch(String);
    await vi.waitUntil(() => solver.living().length > 0, 60_000);
    controller.abort("enough");
    expect([await outcome, solver.living()]).toEqual(["enough", []]);
  });

  test("has results of its own in the cache, for each version", async () => {
    const paths = [undefined, fakeSolver("").path, fakeSolver("", "Z3 version 4.13.0").path];
    const engines = await Promise.all(paths.map((solverPath) => engineFor({ solverPath })));
    expect(new Set(engines.map(({ identity }) => identity)).size).toBe(3);
  });
});

describe("choosing a solver", () => {
  const withoutSolvers = ({ onTestFinished }) => {
    vi.stubEnv("PATH", scratchFolder({}));
    onTestFinished(() => void vi.unstubAllEnvs());
  };

  test("one that cannot be used is an error that says why", async (context) => {
    withoutSolvers(context);
    const errorOf = async (...args: string[]) => {
      const host = { ...fakeHost(), operations: { check, verify } };
      return `${await run(["verify", ...args, "A.java"], host)} ${host.stderr.text}`;
    };
    expect(await errorOf("--solver=cvc5")).toMatch(/^2 error: solver not found on PATH.*apt install cvc5/);
    expect(await errorOf("--solver=cvc5", "--solver-path", fakeSolver("").path)).toMatch(/^2 .*is not cvc5/);
    expect(await errorOf("--solver-path", fakeSolver("", "Z3 version 4.3.1").path)).toMatch(/^2 .*4\.8 or later/);
    expect(await errorOf("--solver-path", scratchFolder({}))).toMatch(/^2 .*cannot be run/);
    expect(await errorOf("--solver=embedded", "--solver-path=z3")).toMatch(/^2 .*takes no path/);
  });

  async function chosenBy(...args: string[]) {
    const host = fakeHost();
    expect(await run(["--esc", "-Werror", ...args, "A.java"], host)).toBe(0);
    const { solver, solverPath } = host.operations.verify.mock.calls[0]?.[1] ?? {};
    return [solver, solverPath, host.stderr.text];
  }

  test("OpenJML's options and properties name one", async () => {
    const [z3, cvc5] = [fakeSolver("").path, fakeSolver("", "This is cvc5 version 1.1.2").path];
    const text = `org.openjml.defaultProver=mine\norg.openjml.prover.mine=${cvc5}\norg.openjml.prover.z3_4_3=${z3}`;
    const properties = `--properties=${join(scratchFolder({ p: text }), "p")}`;
    expect(await chosenBy("--exec", z3)).toEqual(["z3", z3, ""]);
    expect(await chosenBy(properties)).toEqual(["cvc5", cvc5, ""]);
    expect(await chosenBy(properties, "--prover=z3_4_3")).toEqual(["z3", z3, ""]);
    expect(await chosenBy(properties, "--solver=embedded")).toEqual(["embedded", undefined, ""]);
  });

  test("the embedded one stands in for a prover that is missing or old", async (context) => {
    withoutSolvers(context);
    const noted = (text: string) => [undefined, undefined, expect.stringContaining(text)];
    expect(await chosenBy("--prover=z3_4_3")).toEqual([undefined, undefined, ""]);
    expect(await chosenBy("--prover=cvc5")).toEqual(noted("not found"));
    expect(await chosenBy("--prover=yices2")).toEqual(noted("yices2 is not supported"));
    expect(await chosenBy("--exec", fakeSolver("", "Z3 version 4.3.1").path)).toEqual(noted("this is 4.3.1"));
  });
});

describe("the guard against a hang", () => {
  test.each([
    ["busy", 500, 10],
    ["starved", 50, 100],
    ["stuck", 0, 10],
    ["unmetered", undefined, 10],
  ])("gives a %s solver, with %s ms in each tick, %i seconds", (_, used, seconds) => {
    vi.useFakeTimers();
    const expire = vi.fn();
    const stop = startGuard({ milliseconds: Infinity, processorMilliseconds: 10_000 }, () => used, expire);
    vi.advanceTimersByTime(seconds * 1000 - 1);
    const early = expire.mock.calls.length;
    vi.advanceTimersByTime(1);
    stop();
    vi.useRealTimers();
    expect([early, expire.mock.calls.length]).toEqual([0, 1]);
  });
});
