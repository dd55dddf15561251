import type { Library } from "../classpath/library.js";
import { decodeSource } from "../source/decode.js";
import { type Diagnostic, warning } from "../source/diagnostic.js";
import { type SourceFile, sourceFile } from "../source/source-file.js";
import { parse } from "../syntax/parse.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import { synonymsFileOf } from "../types/declarations/synonyms.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { memoize } from "../types/once.js";
import { typeCheck } from "../types/type-check.js";
import { findFile, type PathEntry } from "./path-entries.js";

const LANDMARK = "org/jmlspecs/lang/JML.jml";
const ITS_FOLDERS = /^(java|javax|org\/(jmlspecs|junit|hamcrest))\//;
/** Their bundled contracts describe no state, so a subclass may describe its own in any way. */
const STATELESS = ["java.lang.Object", "java.lang.Comparable"];

function isOpenJmlLibrary(entry: PathEntry): boolean {
  return entry.file(LANDMARK) !== undefined && entry.file("java/lang/Object.jml") !== undefined;
}

/** The entry without the files of OpenJML's library. Any that the user has added in other packages stay. */
export function withoutOpenJmlLibrary(entry: PathEntry): PathEntry {
  if (!isOpenJmlLibrary(entry)) return entry;
  return { ...entry, file: (name) => (ITS_FOLDERS.test(name) ? undefined : entry.file(name)) };
}

/**
 * OpenJML's own specifications, where the specs path has them. They describe collections, strings and streams by other
 * state than the bundled ones, so a mixture could contradict itself. A file is therefore used whole or not at all, and
 * only for a class that shares no contract with a bundled one. A class whose file is left out promises nothing.
 */
export class OpenJmlLibrary {
  private readonly entries: readonly PathEntry[];
  private readonly unreadable: string[] = [];

  constructor(
    specsPath: readonly PathEntry[],
    private readonly bundled: Library,
    private readonly classes: Pick<Library, "classDeclaration" | "hasPackage">,
  ) {
    this.entries = specsPath.filter(isOpenJmlLibrary);
  }

  /** For a class that has no bundled contracts. */
  readonly specificationOf = memoize((name: string): SourceFile | undefined => {
    const path = `${name.replaceAll(".", "/")}.jml`;
    const found = ITS_FOLDERS.test(path) ? findFile(this.entries, path) : undefined;
    if (!found || !this.classes.classDeclaration(name)) return undefined;
    const library = { ...this.classes, specificationOf: (each: string) => this.bundled.specificationOf(each) };
    const symbol = typeCheck([], library).program.findClass(name);
    if (!symbol || !this.standsApart(symbol)) return undefined;
    const { file, diagnostics } = decodeSource(found.path, found.read());
    const parsed = parse(file);
    const hasError = (all: readonly Diagnostic[]): boolean => all.some(({ severity }) => severity === "error");
    if (!hasError([...diagnostics, ...parsed.diagnostics]) && !hasError(typeCheck([parsed.unit], library).diagnostics))
      return { ...file, isStock: true };
    this.unreadable.push(name);
    return undefined;
  });

  /** One warning that says what is used, if the library is on the path. */
  notices(): Diagnostic[] {
    const landmark = findFile(this.entries, LANDMARK);
    if (!landmark) return [];
    const folder = sourceFile(landmark.path.slice(0, -LANDMARK.length - 1), "");
    const message =
      "of OpenJML's library, only the files for concrete classes that are unrelated to Almagest's own contracts are used, if they can be read";
    const names = this.unreadable.toSorted().join(", ");
    const detail = names && `; these could not, so nothing is known of their methods: ${names}`;
    return [warning({ file: folder, start: 0, end: 0 }, message + detail)];
  }

  /** A bundled class might inherit from an interface or an abstract class. */
  private standsApart(symbol: ClassSymbol): boolean {
    const isBundled = ({ qualifiedName }: ClassSymbol): boolean =>
      !STATELESS.includes(qualifiedName) &&
      (this.bundled.specificationOf(qualifiedName) ?? synonymsFileOf(this.bundled, qualifiedName)) !== undefined;
    return symbol.kind !== "interface" && !symbol.modifiers.has("abstract") && !ancestorsOf(symbol).some(isBundled);
  }
}
