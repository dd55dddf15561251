import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { memoize } from "../types/once.js";
import { accessing, InputError, statIfPresent } from "./file-access.js";

const JAVA_RELEASE = 21;

/** A folder or a jar in which packages start. Names inside it are separated by `/`. */
export interface PathEntry {
  file(name: string): FoundFile | undefined;
  hasFolder(name: string): boolean;
}

export interface FoundFile {
  readonly path: string;
  read(): Uint8Array;
}

/** What an editor holds in place of the file at an absolute path, if anything. The file need not exist yet. */
export type Unsaved = (path: string) => Uint8Array | undefined;

/** Keeps jars open from one run to the next, for as long as they stay the same. */
export class Jars {
  private readonly opened = new Map<string, { readonly stamp: string; readonly entry: PathEntry }>();

  entryAt(path: string, { ino, size, mtimeMs, ctimeMs }: Stats): PathEntry {
    const stamp = [ino, size, mtimeMs, ctimeMs].join();
    const known = this.opened.get(path);
    const entry = known?.stamp === stamp ? known.entry : jarEntry(path);
    this.opened.set(path, { stamp, entry });
    return entry;
  }
}

/** Opens each folder or jar once, however many paths name it. */
export class PathEntries {
  private readonly opened = new Map<string, PathEntry>();
  private readonly companions = new Map<PathEntry, readonly string[]>();

  constructor(
    private readonly unsaved?: Unsaved,
    private readonly jars = new Jars(),
  ) {}

  /** As for javac, an entry that does not exist is passed over, and a jar brings those that its manifest names. */
  open(paths: readonly string[]): PathEntry[] {
    const entries = new Set<PathEntry>();
    const add = (path: string): void => {
      const entry = this.entryAt(path);
      if (!entry || entries.has(entry)) return;
      entries.add(entry);
      this.companions.get(entry)?.forEach(add);
    };
    paths.flatMap(withoutWildcard).forEach(add);
    return [...entries];
  }

  private entryAt(path: string): PathEntry | undefined {
    const known = this.opened.get(resolve(path));
    const stats = known ? undefined : statIfPresent(path);
    if (!stats) return known;
    if (!stats.isFile() && !stats.isDirectory()) throw new InputError(path, "not a jar or folder");
    const entry = stats.isFile() ? this.jars.entryAt(path, stats) : withUnsaved(path, this.unsaved);
    this.opened.set(resolve(path), entry);
    if (stats.isFile()) this.companions.set(entry, manifestClassPath(path, entry));
    return entry;
  }
}

export function findFile(entries: readonly PathEntry[], name: string): FoundFile | undefined {
  for (const entry of entries) {
    const file = entry.file(name);
    if (file) return file;
  }
  return undefined;
}

function withoutWildcard(path: string): string[] {
  if (basename(path) !== "*") return [path];
  const folder = dirname(path);
  const jars = namesIn(folder).filter((name) => /\.jar$/i.test(name));
  return jars.sort().map((name) => join(folder, name));
}

function namesIn(folder: string): string[] {
  return statIfPresent(folder)?.isDirectory() ? accessing(folder, () => readdirSync(folder)) : [];
}

/** Names are compared with listings, because a file system may ignore case and Java does not. */
export function folderEntry(root: string): PathEntry {
  const listing = memoize(
    (folder: string) => new Set(folder === "." || has(folder) ? namesIn(join(root, folder)) : []),
  );
  // A damaged class file can give an absolute name, whose parents never come to ".".
  const has = (name: string): boolean => !isAbsolute(name) && listing(dirname(name)).has(basename(name));
  return {
    file(name) {
      if (!has(name)) return undefined;
      const path = join(root, name);
      if (!accessing(path, () => statSync(path)).isFile()) return undefined;
      return { path, read: () => accessing(path, () => readFileSync(path)) };
    },
    hasFolder: (name) => has(name) && listing(name).size > 0,
  };
}

function withUnsaved(root: string, unsaved: Unsaved | undefined): PathEntry {
  const saved = folderEntry(root);
  if (!unsaved) return saved;
  return {
    ...saved,
    file(name) {
      const bytes = unsaved(resolve(root, name));
      return bytes ? { path: join(root, name), read: () => bytes } : saved.file(name);
    },
  };
}

function jarEntry(jar: string): PathEntry {
  const bytes = accessing(jar, () => readFileSync(jar));
  const extract = (wanted: (name: string) => boolean): Uint8Array | undefined => {
    try {
      return Object.values(unzipSync(bytes, { filter: ({ name }) => wanted(name) }))[0];
    } catch {
      throw new InputError(jar, "not a jar, or a damaged one");
    }
  };
  const names = new Set<string>();
  const folders = new Set<string>();
  extract((name) => {
    names.add(name);
    for (let folder = dirname(name); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
    return false;
  });
  const plain: PathEntry = {
    file: (name) =>
      names.has(name)
        ? { path: `${jar}!/${name}`, read: () => extract((other) => other === name) ?? new Uint8Array() }
        : undefined,
    hasFolder: (name) => folders.has(name),
  };
  return manifestValue(plain, "Multi-Release")?.trim().toLowerCase() === "true" ? withVersions(plain) : plain;
}

/** A multi-release jar, as Java 21 sees it. */
function withVersions(jar: PathEntry): PathEntry {
  const versions = Array.from({ length: JAVA_RELEASE - 8 }, (_, age) => `META-INF/versions/${JAVA_RELEASE - age}`);
  const prefixes = [...versions.filter(jar.hasFolder).map((folder) => `${folder}/`), ""];
  return {
    file: (name) => prefixes.map((prefix) => jar.file(prefix + name)).find((file) => file !== undefined),
    hasFolder: (name) => prefixes.some((prefix) => jar.hasFolder(prefix + name)),
  };
}

function manifestValue(jar: PathEntry, key: string): string | undefined {
  const manifest = new TextDecoder().decode(jar.file("META-INF/MANIFEST.MF")?.read()).replace(/(\r\n?|\n) /g, "");
  return new RegExp(`^${key}: (.*)$`, "im").exec(manifest)?.[1];
}

function manifestClassPath(jar: string, entry: PathEntry): string[] {
  const listed = manifestValue(entry, "Class-Path")?.split(" ") ?? [];
  return listed.filter((name) => name !== "").map((name) => resolve(dirname(jar), name.replaceAll("%20", " ")));
}
