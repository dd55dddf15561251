import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { sourceFile } from "../../src/source/source-file.js";
import { parse } from "../../src/syntax/parse.js";
import { typeCheck } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";

const library = openBundledLibrary();

const names = readdirSync(new URL("../../specs/synonyms", import.meta.url), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".jml"))
  .map((path) => path.replace(/\.jml$/, "").replace(/[\\/]/g, "."));

/** The errors in a program, and the files of synonyms that were asked for. */
function check(text: string) {
  const asked: string[] = [];
  const specificationOf = (name: string) => {
    if (name.startsWith("synonyms.")) asked.push(name);
    return library.specificationOf(name);
  };
  const { diagnostics } = typeCheck([parse(sourceFile("A.java", text)).unit], { ...library, specificationOf });
  return { errors: diagnostics.map(({ message }) => message), asked };
}

test.each(names)("the synonyms of %s are well typed", (name) => {
  const own = parse(library.specificationOf(name) ?? sourceFile("None.jml", "")).unit;
  const { unit, diagnostics } = parse(library.specificationOf(`synonyms.${name}`) ?? expect.unreachable());
  // As members of the class's specification they are checked in full, with every error reported.
  const body = ({ text }) => text.slice(text.indexOf("{\n") + 2, text.lastIndexOf("}"));
  const { text } = own.types.length > 0 ? own.file : { text: unit.file.text.replace(body(unit.file), "") };
  const merged = sourceFile("Merged.jml", `${text.slice(0, text.lastIndexOf("}"))}${body(unit.file)}}`);
  const errors = [...diagnostics, ...typeCheck([parse(merged).unit], library).diagnostics];
  expect(errors.map(({ message }) => message)).toEqual([]);
});

test("a program that names none reads none", () => {
  const text = `class A {
    //@ requires java.util.Objects.nonNull(list) && list.size() < Integer.MAX_VALUE && Math.abs(1) > 0;
    void m(java.util.List<String> list) { list.add("a"); }
  }`;
  expect(check(text)).toEqual({ errors: [], asked: [] });
});

test("code cannot name them", () => {
  const { errors } = check("class A { int m(Integer n) { return n.theInteger; } }");
  expect(errors).toEqual(["cannot find symbol: variable theInteger in Integer"]);
});
