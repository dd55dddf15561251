#!/usr/bin/env node
// Compares verifying a ten-line file with the floor: starting Node, loading the solver and answering one trivial query.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const RUNS = 15;
const root = fileURLToPath(new URL("..", import.meta.url));

const FLOOR = `
  require("z3-solver").init().then(({ Z3, em }) => {
    const context = Z3.mk_context(Z3.mk_config());
    const query = "(declare-const x Int) (assert (< x x)) (check-sat)";
    em.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, query]);
    process.exit(0);
  });`;

const PROGRAM = `public class Larger {
  //@ ensures \\result >= a && \\result >= b;
  //@ ensures \\result == a || \\result == b;
  public static int larger(int a, int b) {
    if (a > b) {
      return a;
    }
    return b;
  }
}
`;

function secondsFor(args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: root, stdio: "ignore" });
  return (performance.now() - start) / 1000;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

const folder = mkdtempSync(join(tmpdir(), "almagest-"));
try {
  const file = join(folder, "Larger.java");
  writeFileSync(file, PROGRAM);
  // The two alternate, so that a change in the machine's load reaches both.
  const pairs = Array.from({ length: RUNS }, () => [
    secondsFor(["-e", FLOOR]),
    secondsFor(["dist/almagest.js", "verify", file]),
  ]);
  const [floor, verify] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  console.log(`floor ${floor.toFixed(2)} s, verify ${verify.toFixed(2)} s, ratio ${(verify / floor).toFixed(2)}`);
} finally {
  rmSync(folder, { recursive: true });
}
