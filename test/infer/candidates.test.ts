import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { engineFor } from "../../src/workspace/engine.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";

// No built-in source relates two counters whose steps depend on each other.
const PHASES = `class A {
  //@ ensures \\result == 100;
  static int m() {
    int x = 0, y = 50;
    while (x < 100) {
      x++;
      if (x > 50) y++;
    }
    return y;
  }
}`;
const INVARIANT = "x <= 50 ? y == 50 : y == x";

const workspace = new Workspace(await engineFor({ jobs: 1 }));
afterAll(() => workspace.close());

async function withCandidates(text, source = PHASES) {
  const options = { candidates: { path: "c.txt", text }, methods: ["m"] };
  const { methods, problems } = await workspace.verify([{ path: "A.java", text: source }], options);
  return { verdict: methods[0]?.verdict, problems: problems.map((each) => `${each.location.line}: ${each.message}`) };
}

async function hornClauses(text) {
  const host = fakeHost();
  expect(await run(["show", "loops", join(scratchFolder({ "A.java": text }), "A.java")], host)).toBe(0);
  return host.stdout.text;
}

test("the method needs help", async () => {
  expect(await withCandidates("")).toEqual({ verdict: "failed", problems: [] });
});

test.each([
  ["JML", `A.m@5: ${INVARIANT}`],
  ["JML for any loop of a method", `# from a model\r\nm: loop_invariant ${INVARIANT};\r\nm: decreases 100 - x;`],
  ["SMT-LIB", "*: (= y (ite (<= x 50) 50 x))"],
  ["a solver's model", "sat\n(\n  (define-fun A.m@5 ((a Int) (b Int)) Bool\n    (= b (ite (<= a 50) 50 a)))\n)"],
  ["a list with false ones", `*: false\n*: x < 99\n*: y / 0 == 1\n*: ${INVARIANT}`],
])("takes candidates as %s", async (_, text) => {
  expect(await withCandidates(text)).toEqual({ verdict: "verified", problems: [] });
});

test.each(["false", "y == 101", "x < 100", "x >= 100 ==> y == 101", "1 / 0 != 1 / 0", "(\\forall int k; x == k)"])(
  "the candidate %s does not prove a wrong program",
  async (candidate) => {
    const { verdict } = await withCandidates(`*: ${candidate}\n*: ${INVARIANT}`, PHASES.replace("== 100", "== 101"));
    expect(verdict).toBe("failed");
  },
);

test("says which candidates cannot be used", async () => {
  const { verdict, problems } = await withCandidates(`*: z > 0\nB.m: x > 0\n*: x\n*: x++ > 0\n*: ${INVARIANT}`);
  expect(verdict).toBe("verified");
  expect(problems).toEqual([
    expect.stringMatching(/^1: this candidate is left out: .*z/),
    "2: this candidate is left out: no loop is named B.m",
    expect.stringMatching(/^3: this candidate is left out/),
    expect.stringMatching(/^4: this candidate is left out/),
  ]);
});

test("a line that names no loop is an error", async () => {
  expect((await withCandidates("\nx > 0")).problems).toEqual([expect.stringMatching(/^2: expected 'LOOP: candidate'/)]);
});

describe("Horn clauses", () => {
  const z3 = (input) => spawnSync("z3", ["-in", "-T:120"], { input, encoding: "utf8" });
  const lacksZ3 = z3("").error !== undefined && !process.env.CI;

  test("name each loop and its variables", async () => {
    expect(await hornClauses(PHASES)).toContain("; (A.m@5 x y)\n(declare-fun A.m@5 (Int Int) Bool)");
  });

  test("have a model that proves the method, and none if it is wrong", async ({ skip }) => {
    skip(lacksZ3, "z3 is not installed");
    const small = PHASES.replaceAll("100", "6").replaceAll("50", "3");
    const { stdout } = z3(await hornClauses(small));
    expect(stdout).toMatch(/^sat/);
    expect(await withCandidates(stdout, small)).toEqual({ verdict: "verified", problems: [] });
    expect(z3(await hornClauses(small.replace("== 6", "== 7"))).stdout).toMatch(/^unsat/);
  });
});
