import { accessSync, constants, type Dirent, existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { accessing, statIfPresent } from "./file-access.js";

export const SOURCE_NAME = /\.(?:java|jml)$/;

export function isWritable(path: string): boolean {
  // The superuser may write anything, but was not meant to.
  return permits(path, constants.W_OK) && ((statIfPresent(path)?.mode ?? 0) & 0o222) !== 0;
}

function permits(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** A folder that the user may not read holds nothing that the user compiles. */
export function entriesOf(folder: string): Dirent[] {
  if (!permits(folder, constants.R_OK | constants.X_OK) || !statIfPresent(folder)?.isDirectory()) return [];
  const entries = accessing(folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries.filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
}

export function sourcesIn(folder: string, isDeep: boolean, visited = new Set<string>()): string[] {
  const real = realPathOf(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (SOURCE_NAME.test(entry.name) && !entry.isDirectory()) return [path];
    return isDeep && !entry.isFile() ? sourcesIn(path, true, visited) : [];
  });
}

/** A file that has several names must not be edited under each. */
export function eachOnce(paths: readonly string[]): string[] {
  const byFile = new Map<string, string>();
  for (const path of paths) {
    const real = realPathOf(path);
    if (!byFile.has(real)) byFile.set(real, path);
  }
  return [...byFile.values()];
}

/** How many folders two absolute paths start with in common. A folder is nearest of all to itself. */
export function nearness(a: string, b: string): number {
  const others = b.split(sep);
  const parting = a.split(sep).findIndex((part, index) => part !== others[index]);
  return a === b ? Number.POSITIVE_INFINITY : parting < 0 ? a.split(sep).length : parting;
}

/** Of an absolute path, without links. A file that is not there yet has the one that it would get. */
export function realPathOf(path: string): string {
  try {
    // Most paths that are asked about lead nowhere, and an exception is slow.
    if (existsSync(path)) return realpathSync.native(path);
  } catch {
    return path;
  }
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
