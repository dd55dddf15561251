import type { SourceFile } from "../source/source-file.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import type { CheckedProgram } from "../types/model/program.js";
import { CODE_EDITOR, classEdits, hiddenMembers, modifierEdits } from "./classes.js";
import { type Edit, edited } from "./edits.js";
import type { Encoder } from "./place.js";
import { Sources } from "./sources.js";

/** A file, and the edits that take the Ptolemy out of it. */
export interface EncodedUnit {
  readonly unit: CompilationUnit;
  readonly edits: readonly Edit[];
}

/** The published translation of Ptolemy into Java with JML. The program must be free of errors. */
export function encode(
  program: CheckedProgram,
  units: readonly CompilationUnit[],
  nullableByDefault = false,
): EncodedUnit[] {
  const sources = new Sources(units);
  const encoder: Encoder = {
    program,
    sources,
    hasNullableDefault: nullableByDefault || sources.uses("nullable_by_default") || sources.uses("NullableByDefault"),
    rewrite: (node, place) => edited(node.span, CODE_EDITOR.edits(node, place)),
  };
  const hidden = [...hiddenMembers(encoder)];
  const editsOf = (file: SourceFile): Edit[] => [
    ...program.classes
      .filter(({ nesting, span }) => nesting === "top" && span?.file === file)
      .flatMap((symbol) => classEdits(encoder, symbol)),
    ...hidden.filter(({ span }) => span?.file === file).flatMap((each) => modifierEdits(encoder, each, "spec_public")),
  ];
  return units.map((unit) => ({ unit, edits: editsOf(unit.file) }));
}
