import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { type CheckOptions, check, verify } from "../../src/index.js";
import { scratchFolder } from "../cli/scratch-folder.js";

const FIXTURES = join(import.meta.dirname, "..", "classpath", "fixtures");
const CLASSES = Object.fromEntries(
  readdirSync(FIXTURES)
    .filter((name) => name.endsWith(".class"))
    .map((name) => [name, readFileSync(join(FIXTURES, name))]),
);
const USES_SAMPLE = "class A { Sample.Shape shape = new Sample.Dot(1, 2); long big = Sample.BIG; }";

type Paths = Pick<CheckOptions, "classPath" | "sourcePath" | "specsPath">;

/** Every path is relative to a new folder with these files. */
function project(files: Parameters<typeof scratchFolder>[0], input: string, paths: Paths = {}) {
  const folder = scratchFolder(files);
  const inFolder = Object.entries(paths).map(([key, entries]) => [key, entries.map((entry) => join(folder, entry))]);
  return [[join(folder, input)], Object.fromEntries(inFolder)] as const;
}

async function errors(...setup: Parameters<typeof project>): Promise<string[]> {
  const { problems } = await check(...project(...setup));
  return problems.map(({ message, hint }) => (hint ? `${message} (${hint})` : message));
}

describe("the class path", () => {
  const files = {
    "A.java": USES_SAMPLE,
    "lib/sample.jar": zipSync(CLASSES),
    "all.jar": zipSync({ "META-INF/MANIFEST.MF": Buffer.from("Class-Path: absent.jar lib/sam\r\n ple.jar\r\n") }),
    ...Object.fromEntries(Object.entries(CLASSES).map(([name, bytes]) => [`classes/${name}`, bytes])),
  };

  test.each(["lib/sample.jar", "lib/*", "classes", "all.jar"])("supplies classes from %s", async (entry) => {
    expect(await errors(files, "A.java", { classPath: ["absent", entry] })).toEqual([]);
  });

  test("is mentioned once when types are missing", async () => {
    expect(await errors({ "A.java": "class A { B b; C c; }" }, "A.java")).toEqual([
      expect.stringMatching(/class B \(.*-cp/),
      "cannot find symbol: class C",
    ]);
  });

  test("is mentioned when a call's qualifier is missing", async () => {
    const found = await errors({ "A.java": "class A { int size = Lists.size(); }" }, "A.java");
    expect(found).toEqual([expect.stringMatching(/Lists \(.*-cp/)]);
  });

  test("does not supply a class without its supertypes", async () => {
    const jar = zipSync(Object.fromEntries(Object.entries(CLASSES).filter(([name]) => !name.includes("Shape"))));
    const found = await errors({ "A.java": "class A { Sample.Dot dot; }", "a.jar": jar }, "A.java", {
      classPath: ["a.jar"],
    });
    expect(found).toEqual([expect.stringContaining("needs its supertype Sample$Shape")]);
  });

  test.each([
    ["a.jar", "a.jar", /not a jar.*a\.jar/],
    ["Sample.class", ".", /not a class file.*Sample\.class/],
  ])("names a damaged %s", async (name, entry, message) => {
    const damaged = { "A.java": USES_SAMPLE, [name]: "this is text" };
    await expect(errors(damaged, "A.java", { classPath: [entry] })).rejects.toThrow(message);
  });
});

describe("the source path", () => {
  const caller = "package p; class A { /*@ ensures \\result == 1; @*/ int one() { return q.B.one(); } }";

  test("supplies contracts, which are trusted and not verified", async () => {
    const files = {
      "A.java": caller,
      "src/q/B.java": "package q; public class B { public static int one() { return 2; } }",
      "src/q/B.jml": "package q; public class B { /*@ ensures \\result == 1; @*/ public static int one(); }",
      "src/q/Unused.java": "not Java",
    };
    const { ok, methods, assumptions } = await verify(...project(files, "A.java", { sourcePath: ["src"] }));
    expect([ok, ...methods.map(({ signature }) => signature)]).toEqual([true, "p.A.A()", "p.A.one()"]);
    expect(assumptions).toMatchObject([{ kind: "dependency", message: expect.stringContaining("q.B") }]);
  });

  test.each([
    ["package q; public class B { public static int one() { return 1 } }", /';'/],
    ["package q; public class B { public static int one() { return true; } }", /incompatible/],
    ["package r; public class B { public static int one() { return 1; } }", /cannot find symbol/],
  ])("reports what is wrong with %s", async (text, message) => {
    const found = await errors({ "A.java": caller, "q/B.java": text }, "A.java", { classPath: ["."] });
    expect(found).toEqual([expect.stringMatching(message)]);
  });

  test("may start where the packages of the inputs do", async () => {
    const files = {
      "p/A.java": caller,
      "q/B.java": "package q; public class B { public static int one() { return 1; } }",
    };
    const [inputs] = project(files, "p/A.java");
    expect([(await check(inputs)).ok, (await check(inputs, { searchPackageRoots: true })).ok]).toEqual([false, true]);
  });

  test("supplies an event", async () => {
    const files = {
      "A.java": "class A { A() { register(this); } void fire() { announce Tick() { } } }",
      "Tick.java": "void event Tick { }",
    };
    expect(await errors(files, "A.java", { sourcePath: ["."] })).toEqual([]);
  });
});

describe("the specs path", () => {
  const paths = { specsPath: ["specs"], classPath: ["a.jar"] };

  test("comes before the file beside a source", async () => {
    const spec = (name: string): string => `class A { /*@ ensures ${name}; @*/ void m(); }`;
    const files = { "A.java": "class A { void m() {} }", "A.jml": spec("beside"), "specs/A.jml": spec("onPath") };
    expect(await errors(files, "A.java", paths)).toEqual([expect.stringContaining("onPath")]);
  });

  test("is checked against the class that it describes", async () => {
    const spec = "public class Sample<T extends Comparable<T>> { public void absent(); }";
    const files = { "A.java": USES_SAMPLE, "a.jar": zipSync(CLASSES), "specs/Sample.jml": spec };
    expect(await errors(files, "A.java", paths)).toEqual(["Sample has no method absent()"]);
  });

  test("comes before the bundled contracts", async () => {
    const files = {
      "A.java": "class A { /*@ ensures \\result == 7; @*/ int m() { return Math.abs(1); } }",
      "specs/java/lang/Math.jml":
        "package java.lang; public class Math { /*@ ensures \\result == 7; @*/ public static int abs(int a); }",
    };
    expect((await verify(...project(files, "A.java", paths))).ok).toBe(true);
  });

  test("must exist", async () => {
    await expect(errors({ "A.java": "class A {}" }, "A.java", paths)).rejects.toThrow(/specs path/);
  });
});

describe("a .jml file", () => {
  test.each([
    ["class A {}", "interface A {}", /its kind/],
    ["class A<T, U> {}", "class A<U, T> {}", /type parameters/],
    ["class A {}", "class A implements Runnable {}", /supertypes/],
    ["record A(int a) {}", "record A(int b) {}", /components/],
    ["enum A { X }", "enum A { Y }", /constant Y/],
    ["class A { int f; }", "class A { long f; }", /its type/],
    ["class A { final int f = 1; }", "class A { final int f = 2; }", /initializer/],
    ["class A { void m() {} }", "class A { int m(); }", /result type/],
    ["class A { void m() {} }", "class A { static void m(); }", /static/],
    ["class A { void m(java.util.Date d) {} }", "class A { void m(java.sql.Date d); }", /not declared/],
    ["class A { void m(java.util.Date d) {} void m(java.sql.Date d) {} }", "class A { void m(Date d); }", /several/],
    ["package p; class A {}", "class A {}", /describe p\.A, not A/],
    ["class A {}", "class B {}", /describe A, not B/],
    ["import java.util.*; class A {}", "import java.sql.Date; class A {}", /Date means something else/],
    ["import static java.lang.Long.*; class A {}", "import static java.lang.Byte.SIZE; class A {}", /SIZE means/],
  ])("for %s cannot say %s", async (source, specification, message) => {
    const found = await errors({ "A.java": source, "A.jml": specification }, "A.java");
    expect(found).toEqual([expect.stringMatching(message)]);
  });

  test("on the specs path must be of its source's package", async () => {
    const files = { "p/A.java": "package p; class A {}", "specs/p/A.jml": "class A {}" };
    expect(await errors(files, "p", { specsPath: ["specs"] })).toEqual([expect.stringContaining("describe p.A")]);
  });

  test("on the specs path must be of its compiled class's package", async () => {
    const files = { "A.java": "class A { int a = Math.abs(1); }", "specs/java/lang/Math.jml": "public class Math {}" };
    const found = await errors(files, "A.java", { specsPath: ["specs"] });
    expect(found).toEqual([expect.stringContaining("describe java.lang.Math")]);
  });

  test("cannot be one of two for a class", async () => {
    const text = "package java.lang; public class Math {}";
    expect(await errors({ "a/Math.jml": text, "b/Math.jml": text }, ".")).toEqual([expect.stringMatching(/duplicate/)]);
  });

  test("brings its source, and reaches the right overload and a record's components", async () => {
    const files = {
      "A.java":
        "record A(String s) { int size() { return s.length(); } void m(java.util.Date d) {} void m(java.sql.Date d) {} }",
      "A.jml": "record A(/*@ nullable @*/ String s) { /*@ ensures false; @*/ void m(java.sql.Date d); }",
    };
    const { methods } = await verify(...project(files, "A.jml", { sourcePath: ["."] }));
    const failed = methods.filter(({ verdict }) => verdict === "failed").map(({ signature }) => signature);
    expect(failed).toEqual(["A.size()", "A.m(java.sql.Date)"]);
  });

  test("with no class behind it is listed as trusted", async () => {
    const files = {
      "A.java": "class A { void m(B b) { b.f(); } }",
      "B.jml": "class B { /*@ ensures true; @*/ void f(); }",
    };
    expect((await verify(...project(files, "."))).assumptions).toMatchObject([{ kind: "bodiless" }]);
  });
});

describe("a Maven or Gradle folder", () => {
  test("supplies its jars and modules to one file inside it", async () => {
    const files = {
      "settings.gradle": "",
      "app/src/main/java/A.java": `${USES_SAMPLE} class C extends B {}`,
      "core/src/main/java/B.java": "class B {}",
      "app/libs/sample.jar": zipSync(CLASSES),
    };
    const [inputs] = project(files, "app/src/main/java/A.java");
    expect((await check(inputs, { searchPackageRoots: true })).problems).toEqual([]);
  });

  test("includes a module whose sources lie directly in src", async () => {
    const files = {
      "pom.xml": "",
      "a/src/main/java/A.java": "class A {}",
      "b/pom.xml": "",
      "b/src/B.java": "class B { int b = true; }",
    };
    expect(await errors(files, ".")).toEqual([expect.stringContaining("incompatible")]);
  });

  test.each(["pom.xml", "settings.gradle.kts"])(
    "with %s gives its modules' main sources and its jars",
    async (build) => {
      const files = {
        [build]: "",
        "app/src/main/java/A.java": `${USES_SAMPLE} class C extends B {}`,
        "core/src/main/java/B.java": "class B { int wrong = true; }",
        "core/src/test/java/BTest.java": "not Java",
        "core/target/generated/B.java": "not Java",
        "app/target/dependency/sample.jar": zipSync(CLASSES),
      };
      expect(await errors(files, ".")).toEqual([expect.stringContaining("incompatible")]);
    },
  );

  test.each([
    ["pom.xml", "mvn dependency:copy-dependencies"],
    ["build.gradle", "compileClasspath"],
  ])("with %s says how to get the class path", async (build, advice) => {
    const files = { [build]: "", "src/main/java/A.java": "import org.junit.Test; class A {}" };
    expect(await errors(files, ".")).toEqual([expect.stringContaining(advice)]);
  });
});
