import { readdirSync } from "node:fs";
import { Contracts } from "../../src/contracts/contracts.js";
import { sourceFile } from "../../src/source/source-file.js";
import { parse } from "../../src/syntax/parse.js";
import { typeCheck } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";

// The cases for unmodifiable and sorted collections apply only in a program that makes one.
const client = parse(
  sourceFile(
    "Client.java",
    "class Client { Object make() { new java.util.TreeSet<Integer>(); return java.util.List.of(); } }",
  ),
).unit;

export const contracts = new Contracts(typeCheck([client], openBundledLibrary()).program);

/** Every method under `specs/` that has a case of its own. */
export const specifiedMethods = readdirSync(new URL("../../specs", import.meta.url), { recursive: true })
  .map(String)
  .filter((path) => path.endsWith(".jml"))
  .sort()
  .flatMap((path) => contracts.program.findClass(path.replace(/\.jml$/, "").replace(/[\\/]/g, "."))?.methods ?? [])
  .filter((method) => contracts.methods.ownCases(method).length > 0);

/** Inherited cases and misuses included. */
export function casesOf(method) {
  const { cases, misuses = [] } = contracts.methods.of(method);
  return [...cases, ...misuses];
}
