import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { beforeAll, describe, expect, it } from "vitest";
import { run } from "../../src/cli/run.js";
import { compile, type TestResult, test } from "../../src/index.js";
import { runJava } from "../../src/jvm/java.js";
import { javac } from "../../src/jvm/javac.js";
import { findJdk } from "../../src/jvm/jdk.js";
import { formatTests } from "../../src/report/test-format.js";
import { writeTestFiles } from "../../src/workspace/testing/junit-files.js";
import { fakeHost } from "../cli/fake-host.js";
import { sharedCache as cache } from "../jvm/shared-cache.js";
import { lacksJdk, programPath, sharedFolder } from "./programs.js";

const JUNIT = [
  ...[
    "jupiter-api",
    "jupiter-engine",
    ...["commons", "console", "engine", "launcher", "reporting"].map((name) => `platform-${name}`),
  ].map((name) => `junit-${name}`),
  ...["opentest4j", "opentest4j-reporting-events", "opentest4j-reporting-schema", "apiguardian-api", "picocli"],
].map((name) => `/usr/share/java/${name}.jar`);
const lacksJunit = !JUNIT.every(existsSync) && !process.env.CI;
if (lacksJunit) console.warn("Debian's junit5 is not installed, so the generated tests are not run");

const folder = sharedFolder();
const paths = [programPath("shop/Faults.java"), programPath("Events.java")];

async function almagest(...args) {
  const host = fakeHost({ env: { ...process.env, ALMAGEST_CACHE: cache } });
  return { code: await run(["test", "--quiet", ...args], host), stdout: host.stdout.text, stderr: host.stderr.text };
}

describe.skipIf(lacksJdk)("almagest test", () => {
  let code: number;
  let result: TestResult;
  const named = (name) => result.methods.find((each) => each.name === name);
  beforeAll(async () => {
    const ran = await almagest(
      ...paths,
      "--json",
      "--runs",
      "100",
      "--junit",
      join(folder, "tests"),
      "--junit-passing",
      "4",
    );
    expect(ran.stderr).toBe("");
    [code, result] = [ran.code, JSON.parse(ran.stdout)];
  });

  it("fails the faulty methods and no others", () => {
    const isFaulty = ({ name }) => name.startsWith("bad");
    expect(result.methods.filter(({ verdict }) => verdict === "failed")).toEqual(result.methods.filter(isFaulty));
    expect(["gauge", "add", "bump", "outlined", "twice"].filter((name) => named(name).verdict !== "passed")).toEqual(
      [],
    );
    expect(code).toBe(6);
  });

  it("never counts a method with no input as passed", () => {
    expect(named("impossible")).toMatchObject({
      verdict: "untested",
      reason: "no input was found: precondition is false",
    });
    expect(named("socket").reason).toBe("no input was found: no value of type Socket could be made");
  });

  it.each([
    ["badMaximum", "Postcondition", ["int[] a = {0, 1};", "Faults.badMaximum(a);"]],
    ["badAlias", "Postcondition", ["int[] from = {1};", "Faults.badAlias(from, from);"]],
    [
      "badNull",
      "PossiblyNullDeReference",
      ["ArrayList names = new ArrayList();", "names.add(null);", "Faults.badNull(names, Faults.Size.LARGE);"],
    ],
    [
      "badGauge",
      "Postcondition",
      ["Faults.Gauge gauge = standIn(Faults.Gauge.class);", 'answer(gauge, "read()", 10);', "Faults.badGauge(gauge);"],
    ],
    [
      "badShare",
      "PossiblyDivideByZero",
      [
        "Tally tally = new Tally();",
        "tally.count = 42;",
        "Sharer sharer = new Sharer();",
        "register(sharer);",
        "announce Sharing(tally) {};",
      ],
    ],
  ])("shrinks the input of %s", (name, kind, call) => {
    expect(named(name).failure).toMatchObject({ kind, call });
  });

  it("reports in the style of verify", () => {
    const text = formatTests(result, { colour: false, columns: 100 });
    expect(text).toMatch(
      /Faults\.java:\d+:\d+: failed: .* \[Postcondition\]\n {2}in method shop\.Faults\.badMaximum\(int\[\]\)\n/,
    );
    expect(text).toContain("  failing call:\n    int[] a = {0, 1};\n    Faults.badMaximum(a);\n");
    expect(text).toMatch(/\d+ methods: \d+ passed, 11 failed, \d+ untested\n\d+ calls checked with seed 0\n/);
  });

  it("prints what its schema describes", () => {
    const schema = (name) =>
      JSON.parse(readFileSync(join(import.meta.dirname, `../../schema/${name}.schema.json`), "utf8"));
    const ajv = new Ajv().addSchema(schema("report"), "report.schema.json");
    expect(ajv.validate(schema("test"), result), ajv.errorsText()).toBe(true);
  });

  it("gives a method the same result whichever others are tested, and fails a strict run if one is untested", async () => {
    const again = await almagest(...paths, "--json", "--runs", "100", "--method", "gauge,impossible", "--strict");
    expect(JSON.parse(again.stdout)).toMatchObject({ ok: true, methods: [named("gauge"), named("impossible")] });
    expect(again.code).toBe(6);
  });

  it.skipIf(lacksJunit)("writes tests that JUnit runs against the classes of almagest compile", async () => {
    const [jdk, out] = [findJdk(), join(folder, "classes")];
    expect(await compile(paths, { out, cache })).toMatchObject({ ok: true });
    const files = result.written.map((path) => ({
      packageName: "",
      name: path.replace(/.*[\\/]/, ""),
      text: readFileSync(path, "utf8"),
    }));
    expect(await javac(jdk, files, { out, classPath: [out, ...JUNIT] })).toEqual({ ok: true, messages: [] });
    const args = ["--scan-classpath", out, "--disable-ansi-colors", "--details-theme=ascii"];
    const { stdout } = await runJava(jdk, {
      classPath: [out, ...JUNIT],
      mainClass: "org.junit.platform.console.ConsoleLauncher",
      args,
    });
    const failed = [...stdout.matchAll(/(\w+)_(\d+)\(\) \[X\]/g)].map(([, name, number]) => `${name} ${number}`);
    expect(failed.sort()).toEqual(
      result.methods.flatMap(({ name, kind, failure }) => (failure && kind !== "handler" ? `${name} 1` : [])).sort(),
    );
    const count = files.flatMap(({ text }) => text.match(/@Test/g) ?? []).length;
    expect(stdout).toMatch(new RegExp(` ${count - failed.length} tests successful`));
  });
});

it("rejects a wrong command line or program before it needs a JDK", async () => {
  expect(await almagest(...paths, "--runs", "0")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--runs takes"),
  });
  expect(await almagest(...paths, "--junit-passing", "1")).toMatchObject({ code: 2 });
  await expect(test(paths, { seed: 0.5 })).rejects.toThrow(RangeError);
  const result = await test([{ path: "A.java", text: "class A { int f() {} }" }], { env: {} });
  expect(formatTests(result, { colour: false, columns: 100 })).toMatch(/1 error; nothing was tested\n$/);
});

it("does not write a test over a file of the user's", () => {
  const own = join(folder, "own");
  mkdirSync(own);
  writeFileSync(join(own, "ATest.java"), "mine");
  expect(() => writeTestFiles(own, [{ path: "ATest.java", text: "" }])).toThrow("would overwrite a file of yours");
  expect(readFileSync(join(own, "ATest.java"), "utf8")).toBe("mine");
});
