import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { run } from "../../src/cli/run.js";
import { verify } from "../../src/index.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { hasJdk } from "../library/jdk.js";

afterEach(() => vi.unstubAllEnvs());

const QUOTIENT = "class Quotient { static int of(int n) { return 1 / n; } }";

describe.each(["verify", "--esc"])("almagest %s", (form) => {
  test("passes --confirm and --junit on", async () => {
    const host = fakeHost();
    await run([form, "--confirm", "--junit", "out", "A.java"], host);
    expect(host.operations.verify.mock.calls[0]?.[1]).toMatchObject({ confirm: true, junit: "out" });
  });

  test("refuses --junit alone", async () => {
    const host = fakeHost();
    expect(await run([form, "--junit", "out", "A.java"], host)).toBe(2);
    expect(host.stderr.text + host.stdout.text).toContain("--junit needs --confirm");
  });
});

test("no properties file makes the code run", async () => {
  const folder = scratchFolder({ "a.properties": "org.jmlspecs.openjml.confirm=true\n" });
  const host = fakeHost();
  await run(["--esc", "--properties", join(folder, "a.properties"), "A.java"], host);
  expect(host.operations.verify).toHaveBeenCalledOnce();
  expect(host.operations.verify.mock.calls[0]?.[1]?.confirm).toBeUndefined();
});

test("with no JDK, the verdict stands and the label says what to install", async () => {
  vi.stubEnv("PATH", scratchFolder({}));
  vi.stubEnv("JAVA_HOME", "");
  const { ok, methods } = await verify([{ path: "Quotient.java", text: QUOTIENT }], { jobs: 1, confirm: true });
  expect(ok).toBe(false);
  expect(methods.flatMap(({ failures }) => failures).map(({ confirmation }) => confirmation)).toEqual([
    { label: "not confirmed", cause: "notRun", message: expect.stringContaining("Install a JDK") },
  ]);
});

test.skipIf(!hasJdk && !process.env.CI)("the code runs only on request, and a cached run has no labels", async () => {
  const folder = scratchFolder({ "QuotientFailuresTest.java": "mine" });
  const mark = join(folder, "ran");
  const text = QUOTIENT.replace("return", `new java.io.File(${JSON.stringify(mark)}).mkdir(); return`);
  const [files, options] = [[{ path: "Quotient.java", text }], { jobs: 1, cache: join(folder, "cache") }];
  const plain = await verify(files, options);
  expect(existsSync(mark)).toBe(false);
  await expect(verify(files, { ...options, confirm: true, junit: folder })).rejects.toThrow("a file of yours");
  expect(existsSync(mark)).toBe(true);
  expect(readFileSync(join(folder, "QuotientFailuresTest.java"), "utf8")).toBe("mine");
  expect(await verify(files, options)).toEqual(plain);
});
