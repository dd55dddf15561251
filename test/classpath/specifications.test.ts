import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { positionAt, type SourceFile, sourceFile } from "../../src/source/source-file.js";
import { outline } from "../../src/syntax/outline.js";
import { parse } from "../../src/syntax/parse.js";
import type { CompilationUnit, Member } from "../../src/syntax/tree/declarations.js";
import { withKnownAnnotations } from "../../src/types/declarations/known-annotations.js";
import { checkLibrarySpecifications } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";

const library = openBundledLibrary();

const names = readdirSync(new URL("../../specs", import.meta.url), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".jml") && !path.startsWith("synonyms"))
  .map((path) => path.replace(/\.jml$/, "").replace(/[\\/]/g, "."));

test.each(names)("the specification of %s is well typed and agrees with the class", (name) => {
  const file = library.specificationOf(name);
  expect(withKnownAnnotations(library).classDeclaration(name)).toBeDefined();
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

function membersOf({ types }: CompilationUnit): Member[] {
  return types.flatMap((type) => (type.kind === "class" ? type.members : []));
}

/** Returns the names of the methods that were put off. */
function expectOutlineToAgree(file: SourceFile): string[] {
  const whole = membersOf(parse(file).unit);
  const { unit, deferred } = outline(file);
  const declared = new Set(whole.flatMap((member) => ("name" in member ? member.name.name : [])));
  const pieces = [...membersOf(unit), ...[...declared].flatMap(deferred)].sort((a, b) => a.span.start - b.span.start);
  const text = (members: Member[]) =>
    JSON.stringify(members, (key, value) =>
      key === "file" ? undefined : typeof value === "bigint" ? `${value}` : value,
    );
  expect(text(pieces)).toBe(text(whole));
  return [...declared].filter((name) => deferred(name).length > 0);
}

test.each(names)("the specification of %s is the same when its methods are read on demand", (name) => {
  expectOutlineToAgree(library.specificationOf(name) ?? expect.unreachable());
});

test.each([
  ["//@ requires true;\n    public void m();", ["m"]],
  ["//@ requires '\\u0041' > 0;\n    public T(int n) throws E;", ["T"]],
  ["//@ requires true;\n\n    //@ ensures true;\n    public void m();", []],
  ["//@ invariant true;\n    public void m();", []],
  ["/* not yet;\n\n    public void m();\n    */", []],
  ["class Inner {\n\n    public void m();\n    }", []],
])("only a method that stands alone is put off: %j", (member, expected) => {
  const file = sourceFile("T.jml", `class T {\n    int x;\n\n    ${member}\n}\n`);
  expect(expectOutlineToAgree(file)).toEqual(expected);
});
