import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { scratchFolder } from "./scratch-folder.js";

// These run the bundle, which `npm test` builds first.

const COMMAND = fileURLToPath(new URL(`../../${manifest.bin.almagest}`, import.meta.url));

function start(args: readonly string[], source: string) {
  const cwd = scratchFolder({ "A.java": source });
  return spawn(process.execPath, [COMMAND, ...args], { cwd, env: { ...process.env, NO_COLOR: "1" } });
}

async function outcomeOf(child: ReturnType<typeof start>) {
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { code, stdout, stderr };
}

const almagest = (args: readonly string[], source = "") => outcomeOf(start(args, source));

const magnitude = (precondition: string) => `class A {
  //@ requires ${precondition};
  //@ ensures \\result >= 0;
  static int magnitude(int x) { return Math.abs(x); }
}`;

test("verifies a method by the bundled contracts", async () => {
  const { code, stdout } = await almagest(["verify", "."], magnitude("x != Integer.MIN_VALUE"));
  expect([code, stdout]).toEqual([0, expect.stringMatching(/0 failed, 0 undecided\n.*library contract/)]);
});

test("shows the input that breaks a method", async () => {
  const { code, stdout } = await almagest(["verify", "A.java"], magnitude("true"));
  expect([code, stdout]).toEqual([6, expect.stringMatching(/^A.java:4:\d+: failed: .*x = Integer\.MIN_VALUE\n/s)]);
});

test("prints OpenJML's format", async () => {
  const { code, stdout } = await almagest(["--esc", "--timeout", "60", "A.java"], magnitude("true"));
  expect(code).toBe(6);
  expect(stdout).toMatch(/^A.java:4: verify: .*\(Postcondition: A.java:3:\) in method magnitude\n/);
  expect(stdout).toMatch(/\n2 verification failures\n$/);
});

test("reports every error of a file", async () => {
  const { code, stdout } = await almagest(["check", "A.java"], "class A {\n  int a = b;\n  int c = true;\n}");
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^A.java:2:11: error.*A.java:3:11: error.*2 errors\n$/s)]);
});

test("names a missing file", async () => {
  expect(await almagest(["verify", "B.java"])).toEqual({
    code: 2,
    stdout: "",
    stderr: "error: file not found: B.java\n",
  });
});

test("ends at Ctrl-C, in the middle of a proof", async () => {
  const hard = (n: number) => `
    //@ requires x > ${n} && y > 0 && z > 0;
    //@ ensures x * x * x + y * y * y != z * z * z;
    static void cubes${n}(long x, long y, long z) {}`;
  const child = start(
    ["verify", "--jobs", "1", "."],
    `class A {${Array.from({ length: 200 }, (_, n) => hard(n)).join("")}}`,
  );
  // The first line of progress shows that the proofs are under way.
  await once(child.stderr, "readable");
  child.kill("SIGINT");
  expect(await outcomeOf(child)).toMatchObject({ code: 5, stdout: "" });
});
