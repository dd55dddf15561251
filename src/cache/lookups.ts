import { resolve } from "node:path";
import { digest } from "../common/digest.js";
import type { FoundFile, PathEntry } from "../workspace/path-entries.js";
import type { SearchPaths } from "../workspace/search-paths.js";

/** A question to one entry of the search paths, with its answer. It holds no path, so it fits a copy made elsewhere. */
export type Lookup = readonly [entry: number, question: Question, name: string, answer: string];

type Question = "folder" | "file" | "content";

/** Asks the search paths, and keeps what was asked and answered. */
export class Lookups {
  /** In the order of the given files, and then of the lookups that found one. */
  readonly filePaths: string[];
  /** Whether every answer that mattered is among the lookups. */
  isComplete = true;
  readonly #paths: SearchPaths;
  readonly #entries: readonly PathEntry[];
  readonly #givenNumbers: ReadonlyMap<string, number>;
  readonly #made = new Map<string, Lookup>();

  constructor(paths: SearchPaths, givenPaths: readonly string[]) {
    this.#paths = paths;
    this.#entries = [...new Set([paths.bundled, ...paths.classes, ...paths.sources, ...paths.specs])];
    this.#givenNumbers = new Map(givenPaths.map((path, i) => [resolve(path), i]));
    this.filePaths = [...givenPaths];
  }

  get made(): Lookup[] {
    return [...this.#made.values()];
  }

  /** Which entries are on which path. */
  get layout(): string {
    const { classes, sources, specs } = this.#paths;
    return [classes, sources, specs].map((path) => path.map((entry) => this.#entries.indexOf(entry))).join(";");
  }

  /** The same paths, with every question to them recorded. */
  watched(): SearchPaths {
    const watchers = new Map(this.#entries.map((entry, i) => [entry, this.#watch(entry, i)]));
    const watcherOf = (entry: PathEntry): PathEntry => watchers.get(entry) ?? entry;
    const { buildFolders, bundled, classes, sources, specs } = this.#paths;
    return {
      buildFolders,
      bundled: watcherOf(bundled),
      classes: classes.map(watcherOf),
      sources: sources.map(watcherOf),
      specs: specs.map(watcherOf),
      onFolderName: () => {
        this.isComplete = false;
      },
    };
  }

  /** Whether each gets the same answer now. */
  repeat(lookups: readonly Lookup[]): boolean {
    const watchers = this.#entries.map((entry, i) => this.#watch(entry, i));
    return lookups.every(([number, question, name, answer]) => {
      const entry = watchers[number];
      if (question === "folder") entry?.hasFolder(name);
      else if (question === "file") entry?.file(name);
      else entry?.file(name)?.read();
      return this.#made.get(keyOf(number, question, name))?.[3] === answer;
    });
  }

  #watch(entry: PathEntry, number: number): PathEntry {
    const note = (question: Question, name: string, answer: string, found?: FoundFile): void => {
      const key = keyOf(number, question, name);
      const earlier = this.#made.get(key);
      // A file changed in the middle of the run.
      if (earlier) this.isComplete &&= earlier[3] === answer;
      else this.#made.set(key, [number, question, name, answer]);
      if (found && !earlier) this.filePaths.push(found.path);
    };
    return {
      hasFolder: (name) => {
        const isThere = entry.hasFolder(name);
        note("folder", name, String(isThere));
        return isThere;
      },
      file: (name) => {
        const found = entry.file(name);
        note("file", name, found ? `given as ${this.#givenNumbers.get(resolve(found.path))}` : "", found);
        if (!found) return undefined;
        const read = (): Uint8Array => {
          const bytes = found.read();
          note("content", name, digest(bytes));
          return bytes;
        };
        return { path: found.path, read };
      },
    };
  }
}

function keyOf(entry: number, question: Question, name: string): string {
  return `${entry} ${question} ${name}`;
}
