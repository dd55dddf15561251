import { expect, test } from "vitest";
import { signatureOf } from "../../src/explore/compile/signatures.js";
import { intrinsicOf } from "../../src/explore/library/intrinsics.js";
import { libraryFiles, withoutContracts } from "../../src/explore/library/sources.js";
import { positionAt } from "../../src/source/source-file.js";
import { parse } from "../../src/syntax/parse.js";
import { typeCheck } from "../../src/types/type-check.js";
import { LIBRARY } from "../types/checking.js";

const jdk = withoutContracts(LIBRARY);
const parsed = [...libraryFiles().values()].map((read) => parse(read()));
const { program, diagnostics } = typeCheck(
  parsed.map(({ unit }) => unit),
  jdk,
);

test("the library is legal Java", () => {
  const all = [...parsed.flatMap((each) => each.diagnostics), ...diagnostics];
  const text = ({ span, message }) => `${span.file.path}:${positionAt(span.file, span.start).line}: ${message}`;
  expect(all.map(text)).toEqual([]);
});

test("each of its native methods is implemented", () => {
  const natives = program.classes.flatMap(({ methods }) => methods.filter((each) => each.modifiers.has("native")));
  expect(natives.length).toBeGreaterThan(0);
  expect(natives.filter((each) => !intrinsicOf(each, signatureOf(each))).map(signatureOf)).toEqual([]);
});

test("its public classes are in the JDK's index", () => {
  const known = typeCheck([], jdk).program;
  const isExported = ({ visibility, nesting }) => visibility === "public" && nesting === "top";
  const names = program.classes.filter(isExported).map(({ qualifiedName }) => qualifiedName);
  expect(names.filter((name) => !known.findClass(name)).sort()).toEqual([
    "java.lang.Machine",
    "java.util.concurrent.Guard",
  ]);
});
