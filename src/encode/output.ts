import { commentText } from "../show/shown-case.js";
import { textOf } from "../source/source-file.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { dotted } from "../syntax/tree/names.js";
import { type Edit, edited, replacement } from "./edits.js";
import type { EncodedUnit } from "./encode.js";
import { HEADER } from "./header.js";

function editedText({ unit: { file }, edits }: EncodedUnit, more: readonly Edit[] = []): string {
  return edited({ file, start: 0, end: file.text.length }, [...edits, ...more]);
}

export function packageOf({ packageName = [] }: CompilationUnit): string {
  return dotted(packageName);
}

/** A file with no Ptolemy in it comes out as it went in. */
export function fileText(encoded: EncodedUnit): string {
  const { text } = encoded.unit.file;
  if (encoded.edits.length === 0) return text;
  const whole = `${HEADER}\n${editedText(encoded)}`;
  return text.includes("\r\n") ? whole.replace(/\r?\n/g, "\r\n") : whole;
}

/** All the files as one. Absent unless they are of one package, and no import would change what a name means. */
export function joinedText(files: readonly EncodedUnit[]): string | undefined {
  const [first, second] = files;
  if (!first || !second) return first && fileText(first);
  const units = files.map(({ unit }) => unit);
  const home = packageOf(first.unit);
  if (units.some((unit) => packageOf(unit) !== home || unit.file.path.endsWith(".jml"))) return undefined;
  const imports = units.flatMap((unit) => unit.imports);
  const single = new Set(imports.filter((each) => !each.isOnDemand && !each.isStatic).map(({ name }) => dotted(name)));
  const simpleNames = [
    ...[...single].map((name) => name.slice(name.lastIndexOf(".") + 1)),
    ...units.flatMap(({ types }) => types.map(({ name }) => name.name)),
  ];
  if (new Set(simpleNames).size < simpleNames.length || imports.some((each) => each.isModel)) return undefined;
  const preamble = [...(home ? [`package ${home};`] : []), ...new Set(imports.map(({ span }) => textOf(span)))];
  const parts = files.map((each) => {
    const text = editedText(each, preambleEdits(each.unit)).replace(/\r\n?/g, "\n");
    return `// From ${commentText(each.unit.file.path)}\n${text.trim()}\n`;
  });
  const header = files.some(({ edits }) => edits.length > 0) ? [HEADER] : [];
  return [...header, ...(preamble.length > 0 ? [`${preamble.join("\n")}\n`] : []), ...parts].join("\n");
}

/** Takes out the package declaration and the imports, and `public`, which only one class of a file may be. */
function preambleEdits({ file, packageName = [], imports, types }: CompilationUnit): Edit[] {
  const [start, end] = [packageName[0]?.span.start, packageName.at(-1)?.span.end];
  const declaration =
    start === undefined
      ? []
      : [{ start: file.text.lastIndexOf("package", start - 1), end: file.text.indexOf(";", end) + 1, text: "" }];
  const publics = types.flatMap(({ modifiers }) => modifiers.keywords.filter(({ name }) => name === "public"));
  return [
    ...declaration,
    ...imports.map(({ span }) => replacement(span, "")),
    ...publics.map(({ span }) => replacement(span, "/* public */")),
  ];
}
