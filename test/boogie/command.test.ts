import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { check } from "../../src/index.js";
import { FolderWatcher } from "../../src/workspace/folder-watcher.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { verifyBoogie } from "./verify-boogie.js";

const ROOT = join(import.meta.dirname, "../..");

function almagest(folder, ...words) {
  const env = { ...process.env, FORCE_COLOR: "0", ALMAGEST_CACHE: join(folder, "cache") };
  return spawnSync(process.execPath, [join(ROOT, "dist/almagest.js"), ...words], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
}

test("several files are one program, and the cache follows an edit of either", () => {
  const folder = scratchFolder({
    "base.bpl": "const n: int; axiom n > 1;",
    "use.bpl": "procedure P() { assert n > 0; }",
  });
  const run = () => almagest(folder, "verify", "--json", "--profile", "base.bpl", "use.bpl");
  const phases = ({ stderr }) => stderr.includes("prove");
  const [cold, cached] = [run(), run()];
  expect([cold.status, phases(cold), cached.status, phases(cached)]).toEqual([0, true, 0, false]);
  writeFileSync(join(folder, "base.bpl"), "const n: int; axiom n > -1;");
  const edited = run();
  expect(edited.status).toBe(6);
  expect(JSON.parse(edited.stdout).methods).toMatchObject([{ kind: "procedure", name: "P", verdict: "failed" }]);
});

test("errors are located, and exit 1", () => {
  const folder = scratchFolder({
    "a.bpl": "procedure P() {\n  assert 1;\n}",
    "b.bpl": "var r: ref;",
    "A.java": "class A {}",
  });
  const outcome = (...words) => {
    const { status, stdout, stderr } = almagest(folder, ...words);
    return `${status} ${(stdout + stderr).split("\n")[0]}`;
  };
  expect(outcome("verify", "a.bpl")).toMatch(/^1 a\.bpl:2:10: error/);
  expect(outcome("check", "--dialect", "current", "b.bpl")).toMatch(/^1 b\.bpl:1:8: error/);
  expect(outcome("check", "--dialect", "2005", "b.bpl")).toBe("0 No errors");
  expect(outcome("verify", "b.bpl", "A.java")).toBe(
    "1 A.java:1:1: error: Java and Boogie files cannot be given together",
  );
  expect(outcome("doc", "b.bpl")).toMatch(/^1 b\.bpl:1:1: error: this command takes Java/);
});

test("OpenJML's command line takes Boogie", () => {
  const { status, stdout } = almagest(scratchFolder({ "a.bpl": "procedure P() { assert false; }" }), "--esc", "a.bpl");
  expect([status, stdout]).toEqual([6, expect.stringMatching(/^a\.bpl:1: .*Assert/)]);
});

test("a watch notices an edit", async () => {
  const [folder, onChange] = [scratchFolder({ "a.bpl": "" }), vi.fn()];
  const watcher = new FolderWatcher(onChange, () => {});
  onTestFinished(() => watcher.close());
  watcher.watch([folder]);
  writeFileSync(join(folder, "a.bpl"), "var g: int;");
  await vi.waitFor(() => expect(onChange).toHaveBeenCalled(), { timeout: 30_000 });
});

test("the library checks Boogie", async () => {
  const { ok, problems } = await check([{ path: "a.bpl", text: "var g: int;\nprocedure P() { g := 1; }" }]);
  expect([ok, problems.map(({ location }) => location.line)]).toEqual([false, [2]]);
});

test("a failure has its path, small values and the false conjunct", async () => {
  const { methods } = await verifyBoogie(`type T;
procedure P(n: int, t: T, b: bv4) returns (r: int)
  requires n > 2 && n < 4 && b == 9bv4;
  ensures r > 0 && r < n;
{
  r := 1;
  if (n > 0) { r := n; return; }
}`);
  const [{ inputs, trace, falseParts, location, clause }] = methods[0].failures;
  expect(inputs.map(({ name, value }) => `${name}=${value}`)).toEqual(["n=3", "t=T#1", "b=9bv4"]);
  expect(trace.map((step) => `${step.kind} ${step.location.line}`)).toEqual([
    "entry 2",
    "statement 6",
    "branch 7",
    "statement 7",
    "exit 7",
    "failure 4",
  ]);
  expect([location.line, clause.line, falseParts[0].text]).toEqual([7, 4, "r < n"]);
});

test("a procedure that is left out is trusted where it is called", async () => {
  const text = "procedure A() ensures false; {} procedure B() { call A(); assert false; } procedure C() {}";
  const { methods, assumptions, ok } = await verifyBoogie(text, { methods: ["B"], strict: true });
  expect(methods.map(({ name, verdict }) => [name, verdict])).toEqual([["B", "verified"]]);
  expect([ok, assumptions.map(({ message }) => message)]).toEqual([false, ["A is not among the procedures to verify"]]);
});

test("an option for Java says that it has no effect", async () => {
  const { problems, methods } = await verifyBoogie("procedure P() { assert false; }", { confirm: true });
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("no effect on Boogie")]);
  expect(methods[0].verdict).toBe("failed");
});

test("the example verifies, and fails after the change that it suggests", async () => {
  const text = readFileSync(join(ROOT, "examples/boogie/partition.bpl"), "utf8");
  expect((await verifyBoogie(text)).ok).toBe(true);
  expect((await verifyBoogie(text.replace("a[right - 1]][right - 1", "a[right]][right"))).methods[0].verdict).toBe(
    "failed",
  );
});

test("an expression too deep to translate is undecided, by name", async () => {
  const { problems, methods } = await verifyBoogie(`procedure P(x: int) { assert ${"x + ".repeat(100_000)}x == 0; }`);
  const messages = [...problems, ...methods.flatMap(({ undecided }) => undecided)].map(({ message }) => message);
  expect(messages).toEqual([expect.stringMatching(/nest/)]);
});
