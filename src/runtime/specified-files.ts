import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { dotted } from "../syntax/tree/names.js";
import { isSpecificationFile } from "../types/declarations/specification-files.js";
import { Rewrite } from "./output/rewrite.js";

const NULLNESS_ANNOTATION = /@(?:[\w.]+\.)?(?:\w*Null\w*|Nonnull|Pure|Spec\w+|Helper)\b/;

/** Tells whether a file has some contract, in it or beside it. The checks that nobody wrote apply only to those. */
export function specifiedAmong(units: readonly CompilationUnit[]): (unit: CompilationUnit, text?: Rewrite) => boolean {
  const described = new Set(units.filter(({ file }) => isSpecificationFile(file)).flatMap(namesIn));
  return (unit, text = new Rewrite(unit.file)) =>
    text.hasJml || NULLNESS_ANNOTATION.test(text.code) || namesIn(unit).some((name) => described.has(name));
}

function namesIn({ packageName = [], types }: CompilationUnit): string[] {
  return types.map(({ name }) => dotted([...packageName, name]));
}
