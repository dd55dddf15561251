// The whole of `specs/`, checked as one library in which the synonyms are ordinary members.

import { readdirSync, readFileSync } from "node:fs";
import { Contracts } from "../../src/contracts/contracts.js";
import { sourceFile } from "../../src/source/source-file.js";
import { parse } from "../../src/syntax/parse.js";
import { typeCheck } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";

const classNames = readdirSync(new URL("../../specs", import.meta.url), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".jml"))
  .map((path) => path.replace(/^synonyms.|\.jml$/g, "").replace(/[\\/]/g, "."));

/** The specification of a class with its synonyms at the end, so that its own lines keep their numbers. */
export function withSynonyms(library, name: string) {
  const [own, synonyms] = [library.specificationOf(name), library.specificationOf(`synonyms.${name}`)];
  if (!own || !synonyms) return own ?? synonyms;
  const members = synonyms.text.slice(synonyms.text.indexOf("{\n") + 2);
  return sourceFile(own.path, own.text.slice(0, own.text.lastIndexOf("}")) + members);
}

/** `edit` may change the text of a class's specification. */
export function runnableLibrary(edit = (_name: string, text: string) => text) {
  const library = openBundledLibrary();
  const specificationOf = (name: string) => {
    const file = name.startsWith("synonyms.") ? undefined : withSynonyms(library, name);
    return file && sourceFile(file.path, edit(name, file.text));
  };
  const claims = readFileSync(new URL("SynonymClaims.java", import.meta.url), "utf8");
  const { unit } = parse(sourceFile("SynonymClaims.java", claims));
  const { program, diagnostics } = typeCheck([unit], { ...library, specificationOf });
  const classes = [...new Set([...classNames, "java.util.Map.Entry", "SynonymClaims"])]
    .sort()
    .flatMap((name) => program.findClass(name) ?? []);
  // Those that a specification declares. One with no case still promises something, such as a result that is not null.
  const methods = classes.flatMap((owner) => owner.methods).filter((each) => each.span && !each.isImplicit);
  return { program, contracts: new Contracts(program), classes, methods, diagnostics };
}
