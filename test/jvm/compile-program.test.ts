import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileProgram } from "../../src/jvm/compile-program.js";
import { withTemporaryFolder } from "../../src/jvm/folders.js";
import { runJava } from "../../src/jvm/java.js";
import { javac } from "../../src/jvm/javac.js";
import { describe as described } from "../../src/jvm/javac-messages.js";
import { findJdk } from "../../src/jvm/jdk.js";
import { sourceFile } from "../../src/source/source-file.js";
import { hasJdk } from "../library/jdk.js";

const file = (path: string, text: string) => ({
  packageName: "",
  name: path.replace(/.*\//, ""),
  text,
  source: sourceFile(path, text),
});

it("says what to install when there is no JDK", () => {
  expect(() => findJdk({ PATH: "" })).toThrow(/no JDK was found on PATH. Install a JDK/);
  expect(() => findJdk({ JAVA_HOME: "nowhere" })).toThrow(/in JAVA_HOME \(nowhere\)/);
});

it("removes a temporary folder after a failure", async () => {
  const folder = await withTemporaryFolder((path) => Promise.reject(path)).catch((path) => path);
  expect(existsSync(folder)).toBe(false);
});

describe.skipIf(!hasJdk && !process.env.CI)("with a JDK", { timeout: 60_000 }, () => {
  it("tells a runtime from a JDK, and looks on PATH after JAVA_HOME", () =>
    withTemporaryFolder(async (home) => {
      mkdirSync(join(home, "bin"));
      symlinkSync(findJdk().java, join(home, "bin", "java"));
      expect(() => findJdk({ JAVA_HOME: home })).toThrow(/is a Java runtime with no working compiler/);
      expect(findJdk({ JAVA_HOME: home, PATH: join(findJdk().javac, "..") }).javac).toBe(findJdk().javac);
    }));

  it("compiles files of the same name, into a folder of any name", () =>
    withTemporaryFolder(async (folder) => {
      const out = join(folder, `it's "a" \\ #folder`);
      const main = "class A { public static void main(String[] a) { System.out.print(B.s.length() + a[0]); } }";
      const files = [file("one/Same.java", main), file("two/Same.java", 'class B { static String s = "é€"; }')];
      expect(await compileProgram(findJdk(), { files }, { out })).toEqual({ ok: true, messages: [] });
      const { stdout } = await runJava(findJdk(), { classPath: [out], mainClass: "A", args: ["$HOME; *"] });
      expect(stdout).toBe("2$HOME; *");
    }));

  it("gives javac's messages on the user's paths", () =>
    withTemporaryFolder(async (out) => {
      const text = "class A {\n\tint x = y; // A.java:1: error: no\n void f(java.util.List l) { l.add(1); } }";
      const { ok, messages } = await javac(findJdk(), [file("src/A.java", text)], { out });
      expect(ok).toBe(false);
      expect(messages.map(described).slice(0, 2)).toEqual([
        "src/A.java:2: error: cannot find symbol\n  symbol:   variable y\n  location: class A",
        "note: src/A.java uses unchecked or unsafe operations.",
      ]);
      expect(messages[0].place.column).toBe(10);
    }));

  it("stops javac when it is aborted", () =>
    withTemporaryFolder(async (out) => {
      const compiling = javac(findJdk(), [file("A.java", "class A {}")], { out, signal: AbortSignal.timeout(1) });
      await expect(compiling).rejects.toThrow(/abort/);
    }));
});
