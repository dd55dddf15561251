import { basename, dirname, resolve } from "node:path";
import { digest } from "../common/digest.js";
import type { Skipped, VerifyResult } from "../report/results.js";
import type { GivenFiles, Input } from "../workspace/inputs.js";
import type { VerifyOptions } from "../workspace/options.js";
import { openSearchPaths, type PackagedFile, type SearchPaths } from "../workspace/search-paths.js";
import { type Lookup, Lookups } from "./lookups.js";
import type { Store } from "./store.js";

export interface Run {
  readonly result: VerifyResult;
  readonly skipped: readonly Skipped[];
}

interface Entry {
  /** The package of each given file that was parsed, by the file's number. The search paths follow from them. */
  readonly packages: readonly (readonly [number, readonly string[]])[];
  readonly layout: string;
  readonly lookups: readonly Lookup[];
  /** A `Run` as JSON, with a number in place of each path. */
  readonly run: string;
}

/** An option that is not listed is part of the key, so that a new one cannot be forgotten. */
const NOT_IN_KEY: readonly (keyof VerifyOptions)[] = [
  // These count by what is found on them.
  "classPath",
  "sourcePath",
  "specsPath",
  "searchPackageRoots",
  // These change no result that is kept.
  "cache",
  "confirm",
  "jobs",
  "junit",
  "profile",
  "queue",
  "signal",
  "strict",
];

/** The result of a whole run, for as long as every file that it read or missed is the same. It needs no parser. */
export class RunCache {
  readonly #key: string;
  readonly #givenPaths: readonly string[];
  #reading: { readonly lookups: Lookups; readonly files: readonly PackagedFile[] } | undefined;

  constructor(
    private readonly store: Store,
    engine: string,
    private readonly inputs: readonly Input[],
    { files, diagnostics }: GivenFiles,
    private readonly options: VerifyOptions,
  ) {
    this.#givenPaths = files.map(({ path }) => path);
    const folders = this.#givenPaths.map((path) => resolve(dirname(path)));
    // A `.jml` file belongs to the source beside it, so it matters which files share a folder.
    const folderNumbers = new Map(folders.map((folder, i) => [folder, i]));
    const contents = files.map(({ path, text }, i) => [
      basename(path),
      folderNumbers.get(folders[i] ?? ""),
      digest(JSON.stringify(text)),
    ]);
    const settings = Object.entries(options)
      .filter(
        ([name, value]) =>
          value !== undefined && typeof value !== "function" && !NOT_IN_KEY.some((each) => each === name),
      )
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const remarks = diagnostics.map(({ message, span }) => [
      message,
      this.#givenPaths.indexOf(span.file.path),
      span.start,
    ]);
    this.#key = digest(JSON.stringify(["run", engine, settings, contents, remarks]));
  }

  recall(): Run | undefined {
    const text = this.store.get(this.#key);
    if (text === undefined) return undefined;
    const entry: Entry = JSON.parse(text);
    const files = entry.packages.map(([number, packageName]) => ({
      path: this.#givenPaths[number] ?? "",
      packageName,
    }));
    const lookups = new Lookups(openSearchPaths(this.inputs, files, this.options), this.#givenPaths);
    if (lookups.layout !== entry.layout || !lookups.repeat(entry.lookups)) return undefined;
    return JSON.parse(entry.run, (key, value) => (key === "path" && value !== "" ? lookups.filePaths[value] : value));
  }

  /** The paths through which the run must read. */
  readonly watch = (paths: SearchPaths, files: readonly PackagedFile[]): SearchPaths => {
    const lookups = new Lookups(paths, this.#givenPaths);
    this.#reading = { lookups, files };
    return lookups.watched();
  };

  get filesRead(): readonly string[] {
    return this.#reading?.lookups.filePaths ?? this.#givenPaths;
  }

  remember(run: Run): void {
    if (!this.#reading) return;
    const { lookups, files } = this.#reading;
    const numbers = new Map(lookups.filePaths.map((path, i) => [path, i] as const).reverse());
    let isPortable = lookups.isComplete;
    const text = JSON.stringify(run, (key, value) => {
      if (key !== "path" || value === "") return value;
      isPortable &&= numbers.has(value);
      return numbers.get(value);
    });
    const packages = files.map(({ path, packageName }) => [numbers.get(path) ?? -1, packageName] as const);
    const entry: Entry = { packages, layout: lookups.layout, lookups: lookups.made, run: text };
    if (isPortable) this.store.put(this.#key, JSON.stringify(entry));
  }
}
