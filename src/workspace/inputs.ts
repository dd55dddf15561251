import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Charset, charsetNamed } from "../source/charsets.js";
import { type Decoded, decodeSource, MAX_SOURCE_BYTES, tooLarge, withoutByteOrderMark } from "../source/decode.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { type SourceFile, sourceFile } from "../source/source-file.js";
import { conventionalSourceFolders } from "./build-conventions.js";
import { accessing, InputError, statIfPresent } from "./file-access.js";

/** The path of a file or of a folder to search for sources, or source text with a path to report it under. */
export type Input = string | { readonly path: string; readonly text: string };

export { InputError };

/** The files that are text, and what is wrong with the bytes of any. */
export interface GivenFiles {
  readonly files: readonly SourceFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The files in the order given, a folder's in sorted order, and each once however many names it has.
 * Of a Maven or Gradle folder, only the main sources are taken.
 * `A.java` brings the `A.jml` beside it. A file that is not text is left out, with an error.
 */
export function readInputs(inputs: readonly Input[], encoding?: string): GivenFiles {
  const files: SourceFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  const charset = charsetOf(encoding);
  const read = (input: Input): Decoded[] =>
    typeof input === "string"
      ? sourcePaths(input).flatMap((path) => (isFirstVisit(path, seen) ? readSource(path, charset) : []))
      : [givenText(input.path, input.text)];
  for (const decoded of inputs.flatMap(read)) {
    diagnostics.push(...decoded.diagnostics);
    if (decoded.diagnostics.every(({ severity }) => severity !== "error")) files.push(decoded.file);
  }
  return { files, diagnostics };
}

export function pathOf(input: Input | undefined): string {
  return typeof input === "object" ? input.path : (input ?? "");
}

export function isBoogiePath(path: string): boolean {
  return /\.bpl$/i.test(path);
}

export function hasBoogie(inputs: readonly Input[]): boolean {
  return inputs.map(pathOf).some(isBoogiePath);
}

/** For a command that takes only Java. */
export function refuseBoogie(inputs: readonly Input[], reason: string): void {
  const path = inputs.map(pathOf).find(isBoogiePath);
  if (path !== undefined) throw new InputError(path, reason);
}

/** The charset that the `encoding` option names, if it is set. */
export function charsetOf(encoding: string | undefined): Charset | undefined {
  if (encoding === undefined) return undefined;
  const charset = charsetNamed(encoding);
  if (!charset) throw new RangeError(`unsupported encoding: ${encoding}`);
  return charset;
}

function givenText(path: string, text: string): Decoded {
  if (text.length > MAX_SOURCE_BYTES) return tooLarge(path);
  return { file: sourceFile(path, withoutByteOrderMark(text)), diagnostics: [] };
}

function readSource(path: string, charset: Charset | undefined): Decoded {
  if (accessing(path, () => statSync(path)).size > MAX_SOURCE_BYTES) return tooLarge(path);
  const bytes = accessing(path, () => readFileSync(path));
  return decodeSource(path, bytes, charset);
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
