import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { parseOpenJmlArguments } from "../../src/cli/openjml-arguments.js";
import { run } from "../../src/cli/run.js";
import { runJava } from "../../src/jvm/java.js";
import { findJdk } from "../../src/jvm/jdk.js";
import { sharedCache } from "../jvm/shared-cache.js";
import { hasJdk } from "../library/jdk.js";
import { fakeHost } from "./fake-host.js";
import { scratchFolder } from "./scratch-folder.js";

const COMMAND = fileURLToPath(new URL(`../../${manifest.bin.almagest}`, import.meta.url));

/** `~` stands for the folder, in the arguments and in what is printed. */
async function almagest(line: string, folder: string, env = process.env) {
  const host = fakeHost({ env: { ...env, ALMAGEST_CACHE: sharedCache, FORCE_COLOR: "0" } });
  const code = await run(
    line.split(" ").map((each) => each.replace("~", folder)),
    host,
  );
  return { code, printed: (host.stdout.text + host.stderr.text).replaceAll(folder, "~") };
}

const classesIn = (folder: string) => readdirSync(folder, { recursive: true }).filter((name) => /class$/.test(name));

test("javac's options are kept in javac's spelling", async () => {
  const line = "--rac -d out -release 11 -g -Xlint:all --add-modules=java.sql --no-rac-check-assumptions A.java";
  expect((await parseOpenJmlArguments(line.split(" "), {})).settings).toMatchObject({
    out: "out",
    checkAssumptions: false,
    javacOptions: ["--release", "11", "-g", "-Xlint:all", "--add-modules", "java.sql"],
  });
});

test.each(["compile ~/A.java", "run ~/A.java", "--rac ~/A.java", "-java --compile ~/A.java"])(
  "%s needs a JDK",
  async (line) => {
    const folder = scratchFolder({ "A.java": "class A { public static void main(String[] a) {} }" });
    expect(await almagest(line, folder, {})).toEqual({ code: 3, printed: expect.stringContaining("Install a JDK") });
  },
);

test.each([
  ["compile", "+RAC", 1],
  ["run", "+RAC", 1],
  ["--rac", "-ESC", 1],
  ["compile", "+ESC", 3],
])("%s with an error under the key %s exits with %i, where there is no JDK", async (command, key, code) => {
  const folder = scratchFolder({ "A.java": `class A { //${key}@ invariant nobody;\n}` });
  expect((await almagest(`${command} ~/A.java`, folder, {})).code).toBe(code);
});

describe.skipIf(!hasJdk && !process.env.CI)("with a JDK", { timeout: 120_000 }, () => {
  test("--rac checks the source path too, and puts classes beside their sources", async () => {
    const folder = scratchFolder({
      "app/Main.java": `package app;
        import org.jmlspecs.annotation.*;
        import org.jmlspecs.runtime.JmlAssertionError;
        public class Main {
          static @org.jspecify.annotations.Nullable String unset;
          @Pure @Options("--timeout=1") static int minus() { return -1; }
          public static void main(String[] args) {
            try { lib.Sign.keep(minus()); } catch (JmlAssertionError.Precondition e) { System.out.print("refused"); }
          }
        }`,
      "more/lib/Sign.java": `package lib;
        public class Sign {
          //@ requires x > 0;
          public static int keep(int x) { return x; }
        }`,
    });
    const line = "--rac -Xlint:all -Werror --release 8 -Xlint:-options -sourcepath ~/more ~/app/Main.java";
    expect(await almagest(line, folder)).toEqual({ code: 0, printed: "" });
    expect(classesIn(folder)).toEqual(expect.arrayContaining(["app/Main.class", "more/lib/Sign.class"]));
    expect(classesIn(folder).filter((name) => /annotation/.test(name))).toEqual([]);
    const launch = { classPath: [folder, join(folder, "more")], mainClass: "app.Main" };
    const { stdout } = await runJava(findJdk(), { ...launch, jvmOptions: ["-Dorg.jmlspecs.openjml.rac=exception"] });
    expect(stdout).toBe("refused");
  });

  test("javac's own findings are on the user's lines, and then nothing is written", async () => {
    const source = "class A {\n  //@ requires true;\n  void m(java.util.List<?> l) { int x = (int) 1; }\n}";
    const folder = scratchFolder({ "A.java": source });
    expect(await almagest("--rac -Xlint:cast -Werror -d ~/out ~/A.java", folder)).toEqual({
      code: 1,
      printed: expect.stringMatching(/-Werror specified\n~\/A.java:3: warning: \[cast\].*\n.*\n {40}\^\n1 warning\n$/),
    });
    expect(existsSync(join(folder, "out"))).toBe(false);
  });

  test("--no-checks adds no class, and --keep-java replaces only its own files", async () => {
    const source = "class A { //@ invariant false;\n}";
    const folder = scratchFolder({ "A.java": source });
    const line = "compile --no-checks -d ~/out --keep-java";
    expect(await almagest(`${line} ~ ~/A.java`, folder)).toEqual({
      code: 2,
      printed: "error: keeping the Java would overwrite a file of yours: ~/A.java\n",
    });
    expect(await almagest(`${line} ~/kept ~/A.java`, folder)).toEqual({ code: 0, printed: "" });
    expect(classesIn(folder)).toEqual(["out/A.class"]);
    expect(readFileSync(join(folder, "A.java"), "utf8")).toBe(source);
    expect(await almagest(`${line} ~/kept --javac-option=--nonsense ~/A.java`, folder)).toEqual({
      code: 2,
      printed: "error: invalid flag: --nonsense\n",
    });
  });

  test("an escaped operator is refused where it stands", async () => {
    const folder = scratchFolder({ "A.java": "class A { int \\u0061 = 1 \\u002b 1; }" });
    const printed = expect.stringMatching(/^~.A.java:1:26: error: run-time checks need this character/);
    expect(await almagest("compile ~/A.java", folder)).toEqual({ code: 1, printed });
  });

  test.each([
    ["class A {}", "", "no class has a method"],
    ["class B { MAIN } class C { MAIN }", "", "could be any of B, C; choose with --main"],
    ["class A { MAIN } class B {}", " --main B", "no main method in this class: B"],
    ["class A { MAIN }", " --main=-version", "not the name of a class"],
  ])("run refuses %s%s", async (source, option, message) => {
    const folder = scratchFolder({ "A.java": source.replaceAll("MAIN", "public static void main(String[] a) {}") });
    expect(await almagest(`run ~/A.java${option}`, folder)).toEqual({
      code: 2,
      printed: expect.stringContaining(message),
    });
  });

  test.skipIf(process.platform === "win32")("run passes on arguments, streams, signals and the exit code", async () => {
    const cwd = scratchFolder({
      "tmp/.keep": "",
      "A.java": `class A { static class Inner {
        public static void main(String... args) throws Exception {
          Runtime.getRuntime().addShutdownHook(new Thread(() -> Runtime.getRuntime().halt(42)));
          //@ assert args.length == 0;
          System.err.print(String.join("|", args) + (char) System.in.read() + System.getProperty("p"));
          System.in.read();
        } } }`,
    });
    const args = ["run", "--rac-show-source=line", "--jvm-option=-Dp=!", "A.java", "--", "-cp", "--help", "$a b"];
    const child = spawn(process.execPath, [COMMAND, ...args], {
      cwd,
      env: { ...process.env, ALMAGEST_CACHE: sharedCache, TMPDIR: join(cwd, "tmp") },
    });
    const stdout = text(child.stdout);
    child.stdin.write("x");
    expect(String(await once(child.stderr, "data"))).toBe("-cp|--help|$a bx!");
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([42, null]);
    expect(await stdout).toBe("A.java:4: verify: JML assertion is false\n");
    expect(readdirSync(join(cwd, "tmp"))).toEqual([".keep"]);
  });
});
