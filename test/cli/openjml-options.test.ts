import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseOpenJmlArguments } from "../../src/cli/openjml-arguments.js";
import { run } from "../../src/cli/run.js";
import { at, failed, POSTCONDITION, resultOf, VERIFIED, WARNING } from "../report/samples.js";
import { fakeHost } from "./fake-host.js";
import { scratchFolder } from "./scratch-folder.js";

const settingsOf = async (line: string, env = {}) => (await parseOpenJmlArguments(line.split(" "), env)).settings;

async function almagest(line: string, setup?: Parameters<typeof fakeHost>[0]) {
  const host = fakeHost(setup);
  const code = await run(line.split(" "), host);
  return { code, stdout: host.stdout.text, ...host.operations };
}

describe("spellings", () => {
  test.each([
    ["-escMaxWarnings 3", { maxFailuresPerMethod: 3 }],
    ["--esc-max-warnings=All", { maxFailuresPerMethod: Infinity }],
    ["-no-purityCheck", { purityCheck: false }],
    ["--no-purity-checking --check-purity=", { purityCheck: true }],
    ["--no-show-summary --show-summary=", { summary: true }],
    ["--nullable-by-default --nonnull-by-default=", { nullableByDefault: false }],
    ["--progress --verbosity -1", { verbosity: -1 }],
    ["--smt=", { smtFile: "out.smt2" }],
    ["--smt=q --no-smt", { smtFile: undefined }],
    ["--show A.java", { views: ["program", "translated", "bb", "smt"] }],
    ["--split=A,BA", { split: ["A", "BA"] }],
    ["--no-split", { split: false }],
    ["--keys=A --keys B,C", { keys: ["B", "C"] }],
    ["--rac --esc", { command: "esc" }],
    ["-h", { about: "help" }],
  ])("%s", async (line, settings) => {
    expect(await settingsOf(line)).toMatchObject(settings);
  });

  test.each([
    "--prover z3_4_3 --exec /opt/z3 -logic=AUFNIRA -escBV=auto --os-name=linux --no-triggers -typeQuants --defaults=",
    "-no-staticInitWarning --determinism --inline-function-literal -showNotImplemented -stopIfParseErrors",
    "-racCheckAssumptions --no-rac-java-checks --rac-show-source=none --rac-missing-model-field-rep zero",
    "-g -g:none -Xlint -Xlint:all,-path -Xmaxwarns 100 -Xmaxerrs=5 -Xprefer:source -proc:none -implicit:class",
    "-d out -s gen -h include --release 17 -source 1.8 -target 8 --enable-preview -verbose -parameters",
    "-Akey=value -J-Xmx1g -XDrawDiagnostics -processor p.P --add-modules ALL-SYSTEM --add-exports a/b=c -Xdoclint:none",
  ])("accepts %s", async (line) => {
    const { code, stdout, verify } = await almagest(`--esc ${line} A.java`);
    expect([code, stdout, verify.mock.calls[0]?.[0]]).toEqual([0, "", ["A.java"]]);
  });

  test.each([
    ["--rac-show-source=all A.java", "takes none, line or source"],
    ["--esc -no-jml A.java", "no contract would be proved"],
    ["-m app A.java", "--module is not supported"],
    ["--esc-bv=maybe A.java", "takes auto, true or false"],
    ["--show=everything A.java", "--show takes"],
    ["--timeuot=3 A.java", "did you mean '--timeout'"],
    ["A.jml", "name the .java file"],
    ["--dir nowhere", "file not found: nowhere"],
    ["@nowhere", "file not found: nowhere"],
    ["--properties nowhere A.java", "file not found: nowhere"],
  ])("refuses %s", async (line, message) => {
    expect(await almagest(line)).toMatchObject({ code: 2, stdout: expect.stringContaining(message) });
  });

  test("the module path joins the class path", async () => {
    const { check } = await almagest(`-p mods${delimiter}a.jar -cp lib A.java`);
    expect(check.mock.calls[0]?.[1]?.classPath).toEqual(["lib", "mods", join("mods", "*"), "a.jar"]);
  });
});

describe("argument files", () => {
  test("hold options and files, with quotes and comments", async () => {
    const text = `# a comment\n-cp "my lib"\r\n 'a b'/A.java C#.java "D\\\\\\\n   E.java" # more`;
    const file = join(scratchFolder({ args: text }), "args");
    expect(await parseOpenJmlArguments([`@${file}`, "@@F.java"], {})).toMatchObject({
      paths: ["a b/A.java", "C#.java", "D\\E.java", "@F.java"],
      settings: { classPath: ["my lib"] },
    });
  });

  test("an open quote is reported with its line", async () => {
    const file = join(scratchFolder({ args: '-g\n"A.java\n' }), "args");
    await expect(parseOpenJmlArguments([`@${file}`], {})).rejects.toThrow("args:2: a quote is not closed");
  });
});

describe("properties", () => {
  const option = (line: string) => `org.openjml.option.${line}\n`;
  const folderWith = (...lines: string[]) => scratchFolder({ "openjml.properties": lines.map(option).join("") });

  test("rise in priority from the installation to the command line", async () => {
    const env = {
      OPENJML_ROOT: folderWith("timeout=1", "jobs=1", "code-math=java", "command: esc", "keys=A"),
      HOME: folderWith("timeout=2", "jobs = 2", "code-math=bigint", "specs_path=a\\\n  b"),
      OPENJML_timeout: "3",
      OPENJML_code_math: "safe",
    };
    expect(await settingsOf("--timeout=4 --keys=", env)).toMatchObject({
      command: "esc",
      jobs: 2,
      specsPath: ["ab"],
      codeMath: "safe",
      timeoutSeconds: 4,
      keys: undefined,
      notices: [],
    });
  });

  test("--properties applies at its position", async () => {
    const file = join(folderWith("timeout=2", "jobs=2"), "openjml.properties");
    const settings = await settingsOf(`--timeout=1 --properties ${file} --jobs=3`);
    expect(settings).toMatchObject({ timeoutSeconds: 2, jobs: 3 });
  });

  test("a shorthand, a javac option or an unknown name gets a warning", async () => {
    const settings = await settingsOf("A.java", { OPENJML_esc: "true", OPENJML_Werror: "true", OPENJML_tiemout: "1" });
    expect([settings.command, settings.warningsAreErrors, settings.notices?.length]).toEqual([undefined, undefined, 3]);
  });

  test("a bad value is reported with its origin", async () => {
    await expect(settingsOf("A.java", { OPENJML_timeout: "soon" })).rejects.toThrow("OPENJML_timeout: --timeout takes");
  });

  test("NOJML and VERBOSE count even when empty", async () => {
    expect(await settingsOf("A.java", { NOJML: "", VERBOSE: "" })).toMatchObject({ ignoreJml: true, verbosity: 3 });
  });

  test("the subcommands read none", async () => {
    const env = { HOME: folderWith("code-math=java"), OPENJML_timeout: "3", NOJML: "" };
    const { verify } = await almagest("verify A.java", { env });
    const options = { codeMath: undefined, timeoutSeconds: undefined, annotations: undefined };
    expect(verify.mock.calls[0]?.[1]).toMatchObject(options);
  });
});

describe("warnings and exit codes", () => {
  const FAILED = resultOf([failed(POSTCONDITION)]);

  test.each([
    ["--dir nowhere", 0, /^warning: .*nowhere\n1 warning\n$/],
    ["--dir nowhere -Werror", 1, /nowhere/],
    ["--dir nowhere -Werror -nowarn", 0, /^$/],
    ["--specs-path nowhere", 0, /^warning: .*specs path.*nowhere\n/],
    ["--specs-path nowhere --no-check-specs-path", 0, /^$/],
    ["--specs-path nowhere --no-warn=all", 0, /^$/],
    ["--specs-path nowhere --no-warn=all --warn=reset", 0, /nowhere/],
    ["--system none -Xbootclasspath/a:x", 0, /--system has no effect.*\n.*-Xbootclasspath has no effect/],
    ["--warn=nonsense", 0, /unknown category of warnings: nonsense/],
    ["--no-warn missing-semicolon --warn=list", 0, /^missing-semicolon: off\nmissing-specs-path: on\n/],
  ])("%s", async (options, code, output) => {
    expect(await almagest(`A.java ${options}`)).toMatchObject({ code, stdout: expect.stringMatching(output) });
  });

  test("level -1 prints nothing, and keeps the exit code", async () => {
    expect(await almagest("--esc --verboseness=-1 A.java", { result: FAILED })).toMatchObject({ code: 6, stdout: "" });
  });

  test("-jmltesting makes warnings of failures", async () => {
    const { code, stdout } = await almagest("--esc -jmltesting --progress A.java", { result: FAILED });
    expect(code).toBe(0);
    expect(stdout).toContain("Abs.java:4: warning: The prover cannot establish an assertion (Postcondition) in method");
    expect(stdout).toMatch(/prover !!!!\n.*Associated declaration\n.*methods in Abs\n2 warnings\n$/s);
  });

  test("--no-warn=all leaves the warnings that have no category", async () => {
    const result = resultOf([VERIFIED], [{ ...WARNING, location: at(1, "x", "x"), message: "odd" }]);
    expect((await almagest("--no-warn=all A.java", { result })).stdout).toContain("odd");
  });
});
