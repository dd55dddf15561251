import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NO_BINDINGS } from "../../src/coq/bindings.js";
import { runCoqc } from "../../src/coq/coqc.js";
import { PRELUDE } from "../../src/coq/prelude.js";
import { unitsOf } from "../../src/lower/units/units.js";
import { analyse } from "../../src/workspace/analysis.js";
import { UnitGoals } from "../../src/workspace/proofs/unit-goals.js";
import { verifierFor } from "../../src/workspace/verification.js";
import { lowerAsProved } from "../../src/workspace/verifier.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { skipsWithout } from "../editors/installed.js";
import { skipsCoq } from "./installed.js";

/** The goal of the last obligation of this kind in the method `m`. */
function goalsIn(members, kind = "Assert") {
  const { contracts, diagnostics } = analyse([{ path: 'A"*).java', text: `class A {\n${members}\n}` }], {});
  expect(diagnostics).toEqual([]);
  const unit = unitsOf(contracts).find(({ method }) => method?.name === "m");
  const verifier = verifierFor(contracts, undefined, {});
  const lowered = lowerAsProved({ ...verifier, options: { ...verifier.options, origins: new WeakMap() } }, unit);
  const id = lowered.obligations.findLastIndex((each) => each.kind === kind);
  return { goals: new UnitGoals(unit, lowered, NO_BINDINGS), id };
}

function statementIn(members, hasAllHypotheses = false) {
  const { goals, id } = goalsIn(members);
  return goals.statement(id, hasAllHypotheses);
}

const binders = ({ code }) => [...code.matchAll(/^ {4}\((\w+) :/gm)].map(([, name]) => name);

/** Gives the binders that come first these values, and has Coq compute that the hypotheses hold and the conclusion does not. */
const refutation = (values) => `Goal Classical -> ~ goal.
  intros c claim. specialize (claim c ${values}). cbv in claim. intuition (try discriminate; try lia).`;

const proof = (script) => `Goal goal. hnf. intros. ${script}`;

const CASES = [
  // Java's division rounds toward zero, where Coq's and SMT-LIB's round down.
  ["static void m(int x) { int q = x / 2; /*@ assert 2 * q <= x; @*/ }", refutation("(-1) 0")],
  ["static void m(int x, int y) { int r = x % y; /*@ assert r >= 0; @*/ }", refutation("(-7) (-2) (-1)")],
  [
    "/*@ requires x < 0; @*/ static void m(int x, int y) { int r = x % y; /*@ assert r <= 0; @*/ }",
    proof("subst. apply Z.rem_nonpos; lia."),
  ],
  // A literal dividend leaves Euclidean division, and an unchecked divisor may be zero.
  ["static void m(int y) { int q = 7 / y; /*@ assert q != -3; @*/ }", refutation("(-2) (-3)")],
  [
    "/*@ ensures \\result == x / y; model static pure \\bigint f(\\bigint x, \\bigint y); @*/ static void m() { /*@ assert f(1, 0) == 0; @*/ }",
    refutation("(fun _ => 5) (fun _ _ => 5)"),
  ],
  [
    "/*@ code_java_math @*/ static void m(int x) { int y = x + 1; /*@ assert y > x; @*/ }",
    refutation("2147483647 (-2147483648)"),
  ],
  [
    "/*@ code_java_math @*/ static void m(int x) { int y = x * x; /*@ assert y >= 0; @*/ }",
    refutation("46341 (-2147479015)"),
  ],
  // Only one of the paths is wrong.
  [
    "static void m(int x) { int y; if (x > 0) y = 1; else if (x < 0) y = 2; else y = 0; /*@ assert y > 0; @*/ }",
    refutation("0 0"),
  ],
  ["static void m(int x) { int y; if (x > 0) y = 1; else y = 2; /*@ assert y > 0; @*/ }", proof("lia.")],
  [
    "static void m(boolean p, boolean q) { boolean r = p == q || !q; /*@ assert p ? r : q; @*/ }",
    refutation("true false false"),
  ],
  [
    "static void m(int[] a, int[] b) { a[0] = 1; b[0] = 2; /*@ assert a != b ==> a[0] == 1; @*/ }",
    proof("subst. rewrite store_other, !store_same by auto. reflexivity."),
  ],
  // Names and text of the user's stay names and text.
  [
    `//@ requires Z > fun && "*) Axiom a : False. (*" != null;
     static void m(int Z, int fun, int H1, int mod, int store, int is_int, int größe, int _1, int goal, int classic) {
       //@ assert (\\forall int forall; forall < Z + H1 + mod + store + is_int + größe + _1 + goal + classic ==> Z + 1 > fun);
     }`,
    proof("lia."),
  ],
  ["static void m(int x, int y) { int z = x & y; /*@ assert z != -8; @*/ }", refutation("(-3) (-6) Z.land (-8)")],
];

test.skipIf(skipsCoq)("Coq proves the goals of right programs, and refutes those of wrong ones", async () => {
  const modules = CASES.map(([members, script], i) => {
    const { text } = statementIn(members);
    return `Module Case${i}.\n${text.replace("Require Export Almagest.Prelude.", "")}\n${script}\nQed.\nEnd Case${i}.`;
  });
  const text = [PRELUDE, ...modules, "Print Assumptions store_other. Fail Check a."].join("\n");
  const cwd = scratchFolder({});
  writeFileSync(join(cwd, "Cases.v"), text);
  const { outcome, stdout, stderr } = await runCoqc(["-q", "Cases.v"], { cwd, seconds: 150 });
  const line = Number(/line (\d+)/.exec(stderr)?.[1] ?? 0);
  expect(
    outcome,
    `${text
      .split("\n")
      .slice(Math.max(0, line - 20), line)
      .join("\n")}\n${stderr}`,
  ).toBe("done");
  expect(stdout).toContain("Closed under the global context");
});

const hasZ3 = spawnSync("z3", ["-version"]).status === 0;

test.skipIf(skipsWithout(hasZ3, "SMT-LIB goals are not solved: there is no z3."))(
  "Z3 agrees, on the same goals in SMT-LIB",
  () => {
    const scripts = CASES.map(([members]) => goalsIn(members)).map(({ goals, id }) => goals.script(id, false));
    const { stdout } = spawnSync("z3", ["-in"], { input: scripts.join("(reset)\n"), encoding: "utf8" });
    expect(stdout.trim().split(/\r?\n/)).toEqual(
      CASES.map(([, script]) => (script.includes("~ goal") ? "sat" : "unsat")),
    );
  },
);

test("the prelude declares nothing without a definition", () => {
  expect(PRELUDE).not.toMatch(/\b(Axiom|Parameter|Hypothesis|Variable|Conjecture|Admitted|admit)s?\b/);
});

test("a goal has the source's names and lines, and only what matters unless all is asked for", () => {
  const members = `//@ requires size > 0 && unrelated > 5;
    static void m(int size, int unrelated) { int copy = size;
      int half = copy / 2;
      //@ assert half < size;
    }`;
  const sliced = statementIn(members);
  expect(binders(sliced)).toEqual(["classic", "size", "half", "H1", "H2", "half_def"]);
  expect(sliced.text).toContain("(H2 : 0 < size)  (* A'* ).java:2: size > 0 *)");
  expect(sliced.text).toContain("(half_def : half = Z.quot size 2),  (* A'* ).java:4: copy / 2 *)");
  expect(statementIn(members, true).code).toContain("5 < unrelated");
});

test("an object's goal has its invariants, and none of the bookkeeping of other objects", () => {
  const { code } = statementIn(`int low, high; //@ invariant low <= high;
    void m() { if (low > 0) low--; /*@ assert low <= high; @*/ }`);
  expect(code).toContain("A_low this <= A_high this");
  expect(code).not.toMatch(/birth|typeOf|other/);
});

test("a recursive contract is stated once, without the cases that the solver is given", () => {
  const { code } =
    statementIn(`//@ requires n >= 0; ensures \\result == (n < 2 ? n : f(n - 1) + f(n - 2)); measured_by n;
    //@ model static pure \\bigint f(\\bigint n);
    /*@ requires k >= 0; @*/ static void m(int k) { /*@ assert f(k) >= 0; @*/ }`);
  expect(code.match(/\(H\d+ : .*A_f.*/g)).toEqual([
    "(H3 : forall (x : Z), 0 <= x -> A_f x = (if x <? 2 then x else A_f (x - 1) + A_f (x - 2))),",
  ]);
});

test("the manual shows the goal that is written", () => {
  const page = readFileSync(join(import.meta.dirname, "../../docs/coq.md"), "utf8");
  const [source, goal, proofFile] = [...page.matchAll(/^```(?:java|coq)\n(.*?)^```/gms)].map(([, text]) => text);
  const members = source.replace(/^class.*|^}$/gm, "").replace(" least(", " m(");
  const { goals, id } = goalsIn(members, "Postcondition");
  const { code, digest } = goals.statement(id, false);
  expect(code).toContain(goal.replace(/ {2}\(\* .*/g, ""));
  expect(proofFile).toContain(digest);
});

test("a float in a hypothesis is left out, and one in the conclusion is refused by name", () => {
  const { text } = statementIn("static void m(int n, double d) { if (d > n) { /*@ assert n > 0; @*/ } }");
  expect(text).toContain("(* A hypothesis with a floating-point number is left out. *)");
  expect(statementIn("static void m(double d) { /*@ assert d * d >= 0; @*/ }").message).toBe(
    "a floating-point number cannot be written as a goal",
  );
  expect(statementIn("static void m(int n) { /*@ assert (\\real) n * n >= 0; @*/ }").construct).toBe("a real number");
});

test("a goal that would take exponential space is refused", () => {
  const nested = Array.from({ length: 3 }).reduce((inner) => `(${inner} >> y)`, "x");
  expect(statementIn(`static void m(int x, int y) { /*@ assert ${nested} >= 0; @*/ }`).construct).toBe(
    "a formula of this size",
  );
});
