import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { withTemporaryFolder } from "../../src/jvm/folders.js";
import { findJdk } from "../../src/jvm/jdk.js";
import { sourceFile } from "../../src/source/source-file.js";
import { compileVersions } from "../../src/workspace/compiling/javac-findings.js";
import { hasJdk } from "../library/jdk.js";
import { sharedCache } from "./shared-cache.js";

const PROGRAM = `class A {
  //@ requires x > 0;
  //@ ensures \\result > 0;
  static int proved(int x) { return x; }
  //@ ensures \\result > 0;
  static int onlyUnderEsc(int x) { /*+ESC@ assume x > 0; @*/ return x; }
  //@ ensures \\result > 0;
  static int assumed(int x) { /*@ assume x > 0; @*/ return x; }
  //@ ensures \\result > x;
  /*@ code_bigint_math @*/ static int unbounded(int x) { return x + 1; }
  public static void main(String[] args) { proved(0); onlyUnderEsc(0); }
}`;

describe.skipIf(!hasJdk && !process.env.CI)("with a JDK", { timeout: 120_000 }, () => {
  test("skipProved keeps the checks that a proof relies on, and trusts no proof with a gap", async () => {
    const options = {
      skipProved: true,
      jobs: 1,
      cache: sharedCache,
      showSource: "line",
      checkAssumptions: false,
      violationExit: 9,
    } as const;
    const { proved, stdout, exitCode } = await run([{ path: "A.JAVA", text: PROGRAM }], options);
    expect(proved.toSorted()).toEqual(["A.A()", "A.proved(int)"]);
    expect(stdout.match(/^.*JML.*/gm)).toEqual([
      "A.JAVA:11: verify: JML precondition is false",
      "A.JAVA:6: verify: JML postcondition is false",
    ]);
    expect(exitCode).toBe(9);
  });

  test("an error that only the checks have is Almagest's", async () => {
    const source = sourceFile("src/A.java", "class A {\n  int x;\n}");
    const version = (text: string) => ({ files: [{ packageName: "", name: "A.java", text, source }], diagnostics: [] });
    const versions = { checked: version("class A {\n  int x = $y;\n}"), plain: () => version(source.text) };
    const findings = await withTemporaryFolder((out) => compileVersions(findJdk(), versions, { out }));
    expect(findings).toMatchObject({
      isInternalError: true,
      diagnostics: [{ message: expect.stringContaining("a bug in Almagest"), span: { start: 12, end: 18 } }],
    });
  });
});
