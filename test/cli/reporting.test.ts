import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { failed, POSTCONDITION, resultOf } from "../report/samples.js";
import { fakeHost } from "./fake-host.js";
import { scratchFolder } from "./scratch-folder.js";

async function almagest(...args: string[]) {
  const host = fakeHost({ result: resultOf([failed(POSTCONDITION)]), isTerminal: true });
  const code = await run(args, host);
  return { code, stdout: host.stdout.text, stderr: host.stderr.text, ...host.operations };
}

test.each([
  ["json", "r.json", '"schemaVersion": 1'],
  ["sarif", "r.sarif", '"version": "2.1.0"'],
  ["sarif", "r.sarif.json", '"version": "2.1.0"'],
  ["junit", "r.xml", "<testsuites"],
  ["html", "r.html", "<!doctype html>"],
])("--format %s, or the name %s", async (format, name, mark) => {
  const printed = await almagest("verify", "--format", format, "A.java");
  expect([printed.code, printed.stdout]).toEqual([6, expect.stringContaining(mark)]);
  expect((await almagest("check", `--format=${format}`, "A.java")).stdout).toContain(mark);

  const folder = join(scratchFolder({}), "new folder");
  const written = await almagest("verify", "--output", join(folder, name), "A.java");
  expect([written.code, written.stdout]).toEqual([6, expect.stringContaining("1 failed")]);
  expect(readdirSync(folder)).toEqual([name]);
  expect(readFileSync(join(folder, name), "utf8")).toBe(printed.stdout);
});

test("a text report replaces the last, and has no colour", async () => {
  const path = join(scratchFolder({ "r.json": "old" }), "r.json");
  await almagest("verify", "--format", "text", "--output", path, "A.java");
  expect(readFileSync(path, "utf8")).toMatch(/^Abs\.java:4:5: failed: /);
});

test.each(["A.java", "B.jml", "link.html", "given.txt", "."])("--output %s is refused before the run", async (name) => {
  const folder = scratchFolder({ "A.java": "class A {}", "given.txt": "class B {}" });
  symlinkSync("A.java", join(folder, "link.html"));
  const { code, verify } = await almagest("verify", "--output", join(folder, name), join(folder, "given.txt"));
  expect([code, verify.mock.calls]).toEqual([2, []]);
  expect(readFileSync(join(folder, "A.java"), "utf8")).toBe("class A {}");
});

test("a report that cannot be written is exit code 3, and the result is still shown", async () => {
  const path = join(scratchFolder({ file: "" }), "file", "r.html");
  const { code, stdout, stderr } = await almagest("verify", "--output", path, "A.java");
  expect([code, stdout, stderr]).toEqual([3, expect.stringContaining("1 failed"), expect.stringContaining(path)]);
});

test.each(["verify", "--esc"])("%s takes -encoding, and refuses an unknown one", async (form) => {
  const { verify } = await almagest(form, "-encoding", "Cp1252", "A.java");
  expect(verify).toHaveBeenCalledWith(["A.java"], expect.objectContaining({ encoding: "Cp1252" }));
  expect((await almagest(form, "--encoding=Klingon", "A.java")).code).toBe(2);
});
