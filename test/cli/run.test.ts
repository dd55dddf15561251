import { delimiter } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { run } from "../../src/cli/run.js";
import { InputError } from "../../src/workspace/inputs.js";
import { ERROR, failed, POSTCONDITION, resultOf, undecided, VERIFIED, WARNING } from "../report/samples.js";
import { fakeHost } from "./fake-host.js";

const FAILED = resultOf([VERIFIED, failed(POSTCONDITION)]);

async function almagest(line: string, setup?: Parameters<typeof fakeHost>[0]) {
  const host = fakeHost(setup);
  const code = await run(line.split(" ").filter(Boolean), host);
  const { stdout, stderr, operations } = host;
  return { code, stdout: stdout.text, stderr: stderr.text, both: stdout.text + stderr.text, ...operations };
}

describe.each(["verify", "--esc"])("almagest %s", (form) => {
  test.each([
    ["every method verified", resultOf([VERIFIED], [WARNING]), 0],
    ["an error", resultOf([], [ERROR]), 1],
    ["an internal error", resultOf([failed(POSTCONDITION), undecided("internal", "oops")]), 4],
    ["a failure", FAILED, 6],
    ["an exhausted budget", resultOf([undecided("budget", "out of time")]), 6],
    ["an unsupported construct", resultOf([undecided("unsupported", "a lambda")]), 6],
  ])("the exit code after %s", async (_, result, code) => {
    expect((await almagest(`${form} A.java`, { result })).code).toBe(code);
  });

  test("passes its options to the library, and the last occurrence wins", async () => {
    const math = "--code-math=java --spec-math safe --arithmetic-failure hard";
    const line = `${form} --timeout 1 A.java --timeout=2.5 --method a,b ${math} --nullable-by-default --jobs 3 B.java`;
    expect((await almagest(line)).verify).toHaveBeenCalledWith(
      ["A.java", "B.java"],
      expect.objectContaining({
        timeoutSeconds: 2.5,
        methods: ["a", "b"],
        codeMath: "java",
        specMath: "safe",
        arithmeticFailure: "hard",
        nullableByDefault: true,
        jobs: 3,
      }),
    );
  });

  test("takes javac's spellings of the paths", async () => {
    const { verify } = await almagest(`${form} -cp a.jar${delimiter}b -sourcepath=src A.java --specs-path specs`);
    const paths = { classPath: ["a.jar", "b"], sourcePath: ["src"], specsPath: ["specs"] };
    expect(verify).toHaveBeenCalledWith(["A.java"], expect.objectContaining(paths));
  });

  test("does not split a signature at its commas", async () => {
    const { verify } = await almagest(`${form} --method A.f(int,int);g A.java`);
    expect(verify.mock.calls[0]?.[1]?.methods).toEqual(["A.f(int,int)", "g"]);
  });

  test.each([
    ["A.java --frobnicate", "--frobnicate"],
    ["A.java --timeout", "--timeout"],
    ["A.java --timeout soon", "--timeout takes a positive number of seconds, not 'soon'"],
    ["A.java --timeout 0", "not '0'"],
    ["A.java --jobs 0", "--jobs takes a whole number"],
    ["A.java --code-math exact", "--code-math takes java, safe or bigint"],
    ["", "error:"],
  ])("refuses '%s'", async (rest, message) => {
    const { code, both, verify } = await almagest(`${form} ${rest}`);
    expect(code).toBe(2);
    expect(both).toContain(message);
    expect(verify).not.toHaveBeenCalled();
  });

  test("names a missing file", async () => {
    const verify = () => Promise.reject(new InputError("A.java", "file not found"));
    expect(await almagest(`${form} A.java`, { verify })).toMatchObject({
      code: 2,
      both: "error: file not found: A.java\n",
    });
  });

  test("does not succeed when --method matches nothing", async () => {
    const { code, both } = await almagest(`${form} --method typo A.java`, { result: resultOf([]) });
    expect([code, both]).toEqual([2, expect.stringContaining("--method typo")]);
  });

  test("reports a crash as its own bug", async () => {
    const { code, both } = await almagest(`${form} A.java`, { verify: () => Promise.reject(new TypeError("oops")) });
    expect([code, both]).toEqual([4, expect.stringMatching(/internal error.*TypeError: oops/)]);
  });

  test("hands Ctrl-C to the library, and exits with 5", async () => {
    const interrupt = new AbortController();
    const outcome = await almagest(`${form} A.java`, {
      signal: interrupt.signal,
      async verify(_, options) {
        interrupt.abort();
        options?.signal?.throwIfAborted();
        return FAILED;
      },
    });
    expect(outcome).toMatchObject({ code: 5, stdout: "" });
  });
});

test.each([
  [{}, ["."]],
  [{ CLASSPATH: "lib" }, ["lib"]],
])("OpenJML's command line takes its class path from %o", async (env, classPath) => {
  expect((await almagest("A.java", { env })).check).toHaveBeenCalledWith(["A.java"], {
    classPath,
    jmlFilesReplace: true,
    withoutEscKey: true,
  });
});

describe("the subcommands", () => {
  test("check does not verify", async () => {
    const { code, stdout, check, verify } = await almagest("check --nullable-by-default src");
    expect([code, stdout]).toEqual([0, "No errors\n"]);
    expect(check).toHaveBeenCalledWith(["src"], { nullableByDefault: true, searchPackageRoots: true });
    expect(verify).not.toHaveBeenCalled();
  });

  test("--json prints the library's result and nothing else", async () => {
    const { code, stdout } = await almagest("verify --json A.java", { result: FAILED, isTerminal: true });
    expect([code, JSON.parse(stdout)]).toEqual([6, { schemaVersion: 1, ...FAILED }]);
  });

  test.each([
    [true, {}, true],
    [true, { NO_COLOR: "1" }, false],
    [true, { NO_COLOR: "" }, true],
    [true, { TERM: "dumb" }, false],
    [false, {}, false],
    [false, { FORCE_COLOR: "1" }, true],
  ])("on a terminal: %s, with %o, colour: %s", async (isTerminal, env, isColoured) => {
    const { stdout } = await almagest("verify A.java", { result: FAILED, isTerminal, env });
    expect(stdout.includes("\u001b[")).toBe(isColoured);
  });

  test.each(["--help", "help", "-?"])("%s describes both forms", async (line) => {
    const { code, stdout } = await almagest(line);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/verify.*check.*--esc/s)]);
  });

  test("no arguments is a usage error, with the help", async () => {
    expect(await almagest("")).toMatchObject({ code: 2, stderr: expect.stringContaining("Usage:") });
  });

  test("--version prints the package's version", async () => {
    expect(await almagest("--version")).toMatchObject({ code: 0, stdout: `almagest ${manifest.version}\n` });
  });
});

describe("OpenJML's command line", () => {
  test.each(["A.java", "--esc --check A.java", "--esc --no-esc A.java", "--esc=false A.java"])(
    "'%s' only checks",
    async (line) => {
      const { code, both, check, verify } = await almagest(line);
      expect([code, both, check.mock.calls.length, verify.mock.calls.length]).toEqual([0, "", 1, 0]);
    },
  );

  test("takes one hyphen, old spellings, and an empty value for the default", async () => {
    const { verify } = await almagest("-esc -nullableByDefault -timeout=3 --timeout= A.java");
    expect(verify.mock.calls[0]?.[1]).toMatchObject({ nullableByDefault: true, timeoutSeconds: undefined });
  });

  test("--dirs takes folders up to the next option", async () => {
    const { verify } = await almagest("--dir src --dirs test docs --esc D.java");
    expect(verify.mock.calls[0]?.[0]).toEqual(["src", "test", "docs", "D.java"]);
  });

  test.each([
    ["--esc src", "a folder needs --dir"],
    ["verfy A.java", "not a command or a .java file: verfy"],
    ["--esc --check-feasibility=nowhere A.java", "--check-feasibility takes none, basic, all"],
    ["--esc=perhaps A.java", "takes true or false"],
  ])("refuses '%s' on standard output", async (line, message) => {
    expect(await almagest(line)).toMatchObject({ code: 2, stdout: expect.stringContaining(message) });
  });

  test.each([
    ["--verify-exit=0", FAILED, 0],
    ["--verify-exit=0 -Werror", FAILED, 1],
    ["-Werror", FAILED, 6],
    ["-Werror", resultOf([VERIFIED], [WARNING]), 1],
    ["-Werror -nowarn", resultOf([VERIFIED], [WARNING]), 0],
    ["--verify-exit=0", resultOf([], [ERROR]), 1],
    ["--no-show-summary --esc-bv=true --check-feasibility=none --split=", FAILED, 6],
  ])("the exit code with %s (%#)", async (options, result, code) => {
    expect((await almagest(`--esc ${options} A.java`, { result })).code).toBe(code);
  });
});

describe("progress", () => {
  afterEach(() => void vi.useRealTimers());

  async function progressOf(line: string, milliseconds: number, isTerminal: boolean): Promise<string> {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "Date"] });
    const { stderr } = await almagest(line, {
      isTerminal,
      async verify(_, options) {
        options?.onProgress?.({ done: 1, total: 4, method: VERIFIED.signature });
        vi.advanceTimersByTime(milliseconds);
        return FAILED;
      },
    });
    expect(vi.getTimerCount()).toBe(0);
    return stderr;
  }

  test("is drawn in place on a terminal, and erased", async () => {
    expect(await progressOf("verify A.java", 1500, true)).toBe(
      "\r\u001b[KVerifying: 1 of 4 methods done, 1 s\r\u001b[K",
    );
  });

  test("is a line now and then in a log", async () => {
    expect(await progressOf("verify A.java", 6000, false)).toBe("Verifying: 1 of 4 methods done, 5 s\n");
  });

  test("is absent from a short run, with --quiet, and from a log of OpenJML's format", async () => {
    expect(await progressOf("verify A.java", 500, true)).toBe("");
    expect(await progressOf("verify --quiet A.java", 6000, true)).toBe("");
    expect(await progressOf("--esc A.java", 6000, false)).toBe("");
  });
});
