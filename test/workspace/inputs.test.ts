import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { type Input, InputError, readInputs } from "../../src/workspace/inputs.js";
import { scratchFolder } from "../cli/scratch-folder.js";

function namesRead(folder: string, inputs: readonly Input[]): string[] {
  return readInputs(inputs).files.map(({ path }) => relative(folder, path));
}

test("a folder gives its Java files in sorted order, without hidden ones", () => {
  const folder = scratchFolder({ "p/C.java": "", "B.java": "", "A b.java": "", "A.txt": "", ".git/D.java": "" });
  expect(namesRead(folder, [folder])).toEqual(["A b.java", "B.java", join("p", "C.java")]);
});

test("a file is read once, however it is reached, and a cycle of links ends", () => {
  const folder = scratchFolder({ "A.java": "", "B.java": "" });
  symlinkSync(folder, join(folder, "loop"));
  symlinkSync(join(folder, "A.java"), join(folder, "Alias.java"));
  symlinkSync(join(folder, "gone"), join(folder, "broken"));
  expect(namesRead(folder, [join(folder, "B.java"), folder, folder])).toEqual(["B.java", "A.java"]);
});

test("text is taken as it is, less its byte-order mark", () => {
  const { files } = readInputs([{ path: "nowhere/A.java", text: "\uFEFFclass A {}" }]);
  expect(files).toMatchObject([{ path: "nowhere/A.java", text: "class A {}" }]);
});

test("a missing file and a folder without Java files are named", () => {
  const folder = scratchFolder({ "notes.txt": "" });
  const missing = join(folder, "A.java");
  expect(() => readInputs([missing])).toThrow(new InputError(missing, "file not found"));
  expect(() => readInputs([folder])).toThrow(`no .java files in folder: ${folder}`);
});

test("a Java file that is a broken link is not passed over", () => {
  const folder = scratchFolder({ "A.java": "" });
  symlinkSync(join(folder, "gone"), join(folder, "B.java"));
  expect(() => readInputs([folder])).toThrow(/file not found: .*B\.java/);
});

test("a file that is not text is an error, and the others are still read", () => {
  const folder = scratchFolder({ "A.java": Buffer.from("cafebabe00000041", "hex"), "B.java": "class B {}" });
  expect(namesRead(folder, [folder])).toEqual(["B.java"]);
  expect(readInputs([folder]).diagnostics).toMatchObject([{ severity: "error" }]);
});

test("a Java file brings the specification file beside it, and a folder gives all of them", () => {
  const folder = scratchFolder({ "A.java": "", "A.jml": "", "B.java": "", "p/C.jml": "" });
  const [java, jml] = [join(folder, "A.java"), join(folder, "A.jml")];
  expect(namesRead(folder, [java, join(folder, "B.java")])).toEqual(["A.java", "A.jml", "B.java"]);
  expect(namesRead(folder, [jml, java])).toEqual(["A.jml", "A.java"]);
  expect(namesRead(folder, [folder])).toEqual(["A.java", "A.jml", "B.java", join("p", "C.jml")]);
});

test("a specification file that is a broken link is not passed over", () => {
  const folder = scratchFolder({ "A.java": "" });
  symlinkSync(join(folder, "gone"), join(folder, "A.jml"));
  expect(() => readInputs([join(folder, "A.java")])).toThrow(/file not found: .*A\.jml/);
});
