import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeSource, withoutByteOrderMark } from "../source/decode.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { type SourceFile, sourceFile } from "../source/source-file.js";
import { conventionalSourceFolders } from "./build-conventions.js";
import { accessing, InputError, statIfPresent } from "./file-access.js";

/** The path of a file or of a folder to search for sources, or source text with a path to report it under. */
export type Input = string | { readonly path: string; readonly text: string };

export { InputError };

/**
 * The files in the order given, a folder's in sorted order, and each once however many names it has.
 * Of a Maven or Gradle folder, only the main sources are taken.
 * `A.java` brings the `A.jml` beside it. A file that is not text is left out, with an error.
 */
export function readInputs(inputs: readonly Input[]): { files: SourceFile[]; diagnostics: Diagnostic[] } {
  const files: SourceFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  for (const input of inputs) {
    if (typeof input !== "string") {
      files.push(sourceFile(input.path, withoutByteOrderMark(input.text)));
      continue;
    }
    for (const path of sourcePaths(input)) {
      if (!isFirstVisit(path, seen)) continue;
      const decoded = decodeSource(
        path,
        accessing(path, () => readFileSync(path)),
      );
      diagnostics.push(...decoded.diagnostics);
      if (decoded.diagnostics.every(({ severity }) => severity !== "error")) files.push(decoded.file);
    }
  }
  return { files, diagnostics };
}

function sourcePaths(path: string): string[] {
  const stats = accessing(path, () => statSync(path));
  if (stats.isFile()) return [path, ...specificationBeside(path)];
  if (!stats.isDirectory()) throw new InputError(path, "not a file or folder");
  const paths = (conventionalSourceFolders(path) ?? [path]).flatMap((folder) => [...sourcesUnder(folder, new Set())]);
  if (paths.length === 0) throw new InputError(path, "no .java files in folder");
  return paths;
}

/** A broken link counts, so that a missing specification is an error rather than an empty contract. */
function specificationBeside(path: string): string[] {
  if (!path.endsWith(".java")) return [];
  const beside = path.replace(/java$/, "jml");
  const entry = accessing(beside, () => lstatSync(beside, { throwIfNoEntry: false }));
  return entry && accessing(beside, () => statSync(beside)).isFile() ? [beside] : [];
}

/** Hidden entries are skipped: they are no packages, and hold editors' locks and version control's copies. */
function* sourcesUnder(folder: string, visited: Set<string>): Generator<string> {
  if (!isFirstVisit(folder, visited)) return;
  const names = accessing(folder, () => readdirSync(folder)).filter((name) => !name.startsWith("."));
  for (const name of names.sort()) {
    const path = join(folder, name);
    const isSource = /\.(java|jml)$/.test(name);
    const stats = isSource ? accessing(path, () => statSync(path)) : statIfPresent(path);
    if (stats?.isDirectory()) yield* sourcesUnder(path, visited);
    else if (isSource && stats?.isFile()) yield path;
  }
}

function isFirstVisit(path: string, visited: Set<string>): boolean {
  const real = accessing(path, () => realpathSync.native(path));
  if (visited.has(real)) return false;
  visited.add(real);
  return true;
}
