import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Failure, type VerifyResult, verify } from "../../src/index.js";
import { sharedCache } from "../jvm/shared-cache.js";
import { hasJdk } from "../library/jdk.js";

const files = ["Labels.java", "Events.java"].map((path) => ({
  path,
  text: readFileSync(join(import.meta.dirname, path), "utf8"),
}));

const expectations = files.flatMap(({ path, text }) =>
  text.split("\n").flatMap((source, i) => {
    const [, kind, word, rest = ""] = / \/\/ (\w+): (\w+) ?(.*)$/.exec(source) ?? [];
    return kind && word ? { path, line: i + 1, kind, word, rest } : [];
  }),
);

describe.skipIf(!hasJdk && !process.env.CI)("with a JDK", () => {
  const junit = mkdtempSync(join(tmpdir(), "almagest-"));
  afterAll(() => rmSync(junit, { recursive: true }));
  let result: VerifyResult;
  let failures: Failure[];
  const callIn = (name: string): string | undefined =>
    result.methods.find((method) => method.name === name)?.failures[0]?.confirmation?.call?.join("\n");

  beforeAll(async () => {
    result = await verify(files, { jobs: 1, infer: false, confirm: true, junit, cache: sharedCache });
    failures = result.methods.flatMap((method) => method.failures);
  });

  test("the failures are those that are marked", () => {
    expect(result.problems.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(failures.map(({ kind, location: { path, line } }) => `${path}:${line} ${kind}`).sort()).toEqual(
      expectations.map(({ kind, path, line }) => `${path}:${line} ${kind}`).sort(),
    );
  });

  test.each(expectations)("$path:$line $kind is $word $rest", ({ path, line, word, rest }) => {
    const { confirmation } = failures.find(({ location }) => location.path === path && location.line === line) ?? {};
    expect(confirmation).toMatchObject(
      word === "confirmed"
        ? { label: "confirmed", foundBy: rest }
        : { label: "not confirmed", cause: word, message: expect.stringContaining(rest) },
    );
  });

  test("the call is shown, and is as small as it can be", () => {
    expect(callIn("magnitude")).toContain("Labels.magnitude(7654321)");
    expect(callIn("withdraw")).toMatch(/withdraw\(1\)/);
    expect(callIn("doubled")).toMatch(/doubled\(\d, 98\d{3}\)/);
  });

  test("each confirmed call becomes a test, and no other", () => {
    const path = join(junit, "LabelsFailuresTest.java");
    const text = readFileSync(path, "utf8");
    expect(result.written).toContain(path);
    expect(text).toContain("Labels.magnitude(7654321)");
    expect(text).not.toContain("usesParity");
  });
});
