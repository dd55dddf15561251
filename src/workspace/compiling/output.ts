import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { OutputError } from "../../common/output-error.js";
import type { FileTree } from "../../jvm/folders.js";
import type { JavaFile } from "../../runtime/instrument.js";
import type { CompilationUnit } from "../../syntax/tree/declarations.js";
import { isSpecificationFile } from "../../types/declarations/specification-files.js";
import { accessing, InputError, statIfPresent } from "../file-access.js";
import { packagedFile } from "../project.js";
import { packageRootOf } from "../search-paths.js";

/** Ends each kept file, where it moves no line. Only a file that ends so is ever replaced. */
const MARK = "\n// Written by Almagest, which will write it again.\n";

/** Writes the files in the folders of their packages. */
export function keepJava(folder: string, files: readonly JavaFile[], purpose = "keeping the Java"): void {
  const texts = new Map<string, string>();
  for (const { packageName, name, text } of files) {
    const pathIn = (root: string): string => join(folder, root, ...packageName.split("."), name);
    let path = pathIn("");
    for (let copy = 2; texts.has(path); copy++) path = pathIn(String(copy));
    if (!isReplaceable(path)) throw new InputError(path, `${purpose} would overwrite a file of yours`);
    texts.set(path, text + MARK);
  }
  for (const [path, text] of texts) write(path, text);
}

function isReplaceable(path: string): boolean {
  if (!statIfPresent(dirname(path))?.isDirectory()) return true;
  return accessing(path, () => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return !stats || (stats.isFile() && readFileSync(path, "utf8").endsWith(MARK));
  });
}

/** With no `out`, a class goes beside its source, and any other where the packages of the first source start. */
export function writeClasses(classes: FileTree, out: string | undefined, units: readonly CompilationUnit[]): void {
  const sources = units.filter(({ file }) => !isSpecificationFile(file) && !file.path.includes("!/"));
  const [first] = sources.map(packagedFile);
  const root = out ?? (first && (packageRootOf(first) ?? dirname(first.path))) ?? ".";
  const homes = new Map(out === undefined ? sources.flatMap(homesOf) : []);
  for (const [path, content] of classes) {
    // A class's own name may have a `$`, so each is tried as the end of the top-level name.
    const home = [...path.matchAll(/\$|\.class$/g)]
      .map(({ index }) => homes.get(path.slice(0, index)))
      .findLast(Boolean);
    write(home ? join(home, basename(path)) : join(root, path), content);
  }
}

function homesOf({ file, packageName = [], types }: CompilationUnit): [topLevel: string, folder: string][] {
  const names = types.length > 0 ? types.map(({ name }) => name.name) : [basename(file.path, ".java")];
  return names.map((name) => [[...packageName.map((part) => part.name), name].join("/"), dirname(file.path)]);
}

/** Node's own recursion never ends where a folder that exists refuses a child with ENOENT. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (cause) {
    if (!existsSync(folder)) throw cause;
  }
}

function write(path: string, content: string | Buffer): void {
  try {
    makeFolder(resolve(dirname(path)));
    writeFileSync(path, content);
  } catch (cause) {
    throw new OutputError(`cannot write ${path} (${(cause as NodeJS.ErrnoException).code})`);
  }
}
