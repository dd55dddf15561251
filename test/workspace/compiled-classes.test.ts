import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { check, verify } from "../../src/index.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { javacRelease, NO_JAVAC } from "../javac/installed.js";

const LIBRARY = join(import.meta.dirname, "library");

describe.skipIf(javacRelease() < 17)(`compiled classes (skipped if ${NO_JAVAC})`, { timeout: 120_000 }, () => {
  let classes = "";

  beforeAll(() => {
    classes = mkdtempSync(join(tmpdir(), "almagest-"));
    const sources = ["lib/Library.java", "marked/Marked.java"];
    execFileSync("javac", ["-d", classes, "-sourcepath", ".", "marked/package-info.java", ...sources], {
      cwd: LIBRARY,
    });
    return () => rmSync(classes, { recursive: true });
  }, 120_000);

  const compiled = (name: string): Uint8Array => readFileSync(join(classes, name));

  async function errors(text: string, classPath = [classes]): Promise<string[]> {
    return (await check([{ path: "A.java", text }], { classPath })).problems.map(({ message }) => message);
  }

  test("keep callers and heirs to their nullness annotations and contracts", async () => {
    const options = { classPath: [classes], specsPath: [join(LIBRARY, "specs")] };
    const { problems, methods, assumptions } = await verify([join(LIBRARY, "Client.java")], options);
    expect(problems).toEqual([]);
    const isWrong = (signature: string): boolean => /\.bad|^Bad\w+\.[a-z]/.test(signature);
    const surprises = methods.filter(({ signature, verdict }) => isWrong(signature) === (verdict === "verified"));
    expect(surprises.map(({ signature }) => signature)).toEqual([]);
    const withVerdict = (wanted: string): string[] =>
      methods.filter(({ verdict }) => verdict === wanted).map(({ signature }) => signature);
    expect(withVerdict("undecided")).toEqual(["BadHeir.name()", "BadSizedHeir.size()"]);
    expect(withVerdict("failed")).toEqual(expect.arrayContaining(["BadRecord.name()", "BadSizedRecord.size()"]));
    expect(assumptions.map(({ message }) => message)).toEqual(
      expect.arrayContaining([
        "the declared nullness of the result of lib.Library.sure()",
        "the declared nullness of marked.Marked.field",
      ]),
    );
  });

  test.each([
    ["public final class Root {}", /Heir inherits from Root/],
    ["public interface Root {}", /Heir inherits from Root/],
    ["public sealed class Root { final class Only extends Root {} }", /Heir inherits from Root/],
    ["public class Root extends Library.Heir {}", /cyclic/],
  ])("must fit the source of their supertype, %s", async (root, message) => {
    const found = await errors(`package lib; ${root} class User { Root root = new Library.Heir(); }`);
    expect(found).toContainEqual(expect.stringMatching(message));
  });

  test("may be interfaces where Object is a source file", async () => {
    expect(
      await errors("package java.lang; public class Object { Object m(lib.Library.Shape s) { return s; } }"),
    ).toEqual([]);
  });

  test("are not sealed if a permitted class is missing", async () => {
    const names = ["Library", "Library$Shape", "Library$Dot"].map((name) => `lib/${name}.class`);
    const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, compiled(name)])));
    const text = "import lib.Library.*; class A { int m(Shape s) { return switch (s) { case Dot d -> 1; }; } }";
    expect(await errors(text, [folder])).toEqual([expect.stringMatching(/cover/)]);
  });

  test.each([
    ["Multi-Release: true\n", 21, 0],
    ["Multi-Release: true\n", 22, 1],
    ["", 21, 1],
  ])("come from a jar with %j and version %i as for Java 21", async (manifest, version, errorCount) => {
    const jar = zipSync({
      "META-INF/MANIFEST.MF": Buffer.from(manifest),
      [`META-INF/versions/${version}/lib/Root.class`]: compiled("lib/Root.class"),
    });
    const classPath = [join(scratchFolder({ "a.jar": jar }), "a.jar")];
    expect(await errors("class A { lib.Root root; }", classPath)).toHaveLength(errorCount);
  });
});
