import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { positionAt, sourceFile } from "../../src/source/source-file.js";
import { parse } from "../../src/syntax/parse.js";
import { checkLibrarySpecifications } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";

const library = openBundledLibrary();

const names = readdirSync(new URL("../../specs", import.meta.url), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".jml"))
  .map((path) => path.replace(/\.jml$/, "").replace(/[\\/]/g, "."));

test.each(names)("the specification of %s is well typed and agrees with the class", (name) => {
  const file = library.specificationOf(name);
  expect(library.classDeclaration(name)).toBeDefined();
  const diagnostics = [...(file ? parse(file).diagnostics : []), ...checkLibrarySpecifications(library, [name])];
  expect(diagnostics.map(({ span, message }) => `${positionAt(span.file, span.start).line}: ${message}`)).toEqual([]);
});

test.each([
  ["public static int abs(boolean a);", /has no method abs/],
  ["/*@ ensures b > 0; */ public static int abs(int a);", /\bb\b/],
])("that check notices a mistake in %s", (member, message) => {
  const file = sourceFile("Math.jml", `package java.lang; public final class Math { ${member} }`);
  const mistaken = { ...library, specificationOf: (name: string) => (name === "java.lang.Math" ? file : undefined) };
  expect(checkLibrarySpecifications(mistaken, ["java.lang.Math"])[0]?.message).toMatch(message);
});
