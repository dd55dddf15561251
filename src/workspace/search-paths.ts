import { basename, dirname, join, resolve } from "node:path";
import {
  buildFoldersAround,
  conventionalClassPath,
  conventionalSourceFolders,
  isBuildFolder,
} from "./build-conventions.js";
import { InputError, statIfPresent } from "./file-access.js";
import type { Input } from "./inputs.js";
import type { CheckOptions } from "./options.js";
import { bundledSpecifications } from "./package-root.js";
import { type Jars, PathEntries, type PathEntry, type Unsaved } from "./path-entries.js";

/** Everywhere that a run may look for more than its given files. An entry on several paths is the same object. */
export interface SearchPaths {
  readonly buildFolders: readonly string[];
  readonly classes: readonly PathEntry[];
  readonly sources: readonly PathEntry[];
  readonly specs: readonly PathEntry[];
  /** The contracts that are shipped with the package. */
  readonly bundled: PathEntry;
  /** Must be called when something hangs on what a folder is called. */
  onFolderName?(): void;
}

export interface PackagedFile {
  readonly path: string;
  /** The parts of its package's name. */
  readonly packageName: readonly string[];
}

export function openSearchPaths(
  inputs: readonly Input[],
  files: readonly PackagedFile[],
  options: CheckOptions,
  unsaved?: Unsaved,
  jars?: Jars,
): SearchPaths {
  // Were a misspelt folder passed over, its contracts would go unproved and unnoticed.
  const absent = options.specsPath?.find((path) => basename(path) !== "*" && !statIfPresent(path));
  if (absent !== undefined) throw new InputError(absent, "not found on the specs path");
  const texts = new Set(inputs.flatMap((input) => (typeof input === "string" ? [] : input.path)));
  const onDisk = files.filter(({ path }) => !texts.has(path));
  const roots = [...new Set(options.searchPackageRoots ? onDisk.flatMap((file) => packageRootOf(file) ?? []) : [])];
  const around = [...new Set(roots.flatMap(buildFoldersAround))];
  const given = inputs.filter((input) => typeof input === "string").filter(isBuildFolder);
  const buildFolders = [...new Set([...given, ...around])];
  const classes = [...(options.classPath ?? []), ...buildFolders.flatMap(conventionalClassPath)];
  const modules = around.flatMap((folder) => conventionalSourceFolders(folder) ?? []);
  const sources = [...new Set([...roots, ...(options.sourcePath ?? [...modules, ...classes])])];
  const entries = new PathEntries(unsaved, jars);
  return {
    buildFolders,
    classes: entries.open(classes),
    sources: entries.open(sources),
    specs: entries.open(options.specsPath ?? sources),
    bundled: bundledSpecifications(),
  };
}

/** Absent if the file does not lie in the folders of its package. */
export function packageRootOf({ path, packageName }: PackagedFile): string | undefined {
  let folder = dirname(path);
  for (const name of packageName.toReversed()) {
    if (basename(resolve(folder)) !== name) return undefined;
    folder = join(folder, "..");
  }
  return folder;
}
