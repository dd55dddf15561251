import { resolve } from "node:path";
import { Lookups } from "../cache/lookups.js";
import { type Diagnostic, error } from "../source/diagnostic.js";
import { type SourceFile, sourceFile } from "../source/source-file.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import type { CheckedProgram } from "../types/model/program.js";
import { once } from "../types/once.js";
import { type Analysis, analyse, type Reading } from "../workspace/analysis.js";
import { statIfPresent } from "../workspace/file-access.js";
import { type GivenFiles, type Input, InputError, readInputs } from "../workspace/inputs.js";
import type { VerifyOptions } from "../workspace/options.js";
import { parseOptionsOf } from "../workspace/parsing.js";
import { openSearchPaths, type PackagedFile } from "../workspace/search-paths.js";
import { realPathOf } from "../workspace/source-trees.js";

export interface DocumentText {
  readonly uri: string;
  readonly version: number;
  /** Absolute. A document that is no file has only a name to be reported under. */
  readonly path: string;
  readonly isFile: boolean;
  readonly text: string;
}

/** What lasts from one snapshot to the next. */
export type Kept = Required<Pick<Reading, "jars" | "trees">>;

/** One version of a document, among the other files as the editor and the disk have them. Each part is made on demand. */
export class Snapshot {
  readonly uri: string;
  readonly version: number;
  readonly file: SourceFile;
  readonly inputs: readonly Input[];
  /** The absolute path of each file that was looked for, whether it was there or not, and its real path. */
  readonly sought = new Set<string>();
  readonly #isFile: boolean;
  readonly #readings: { readonly lookups: Lookups; readonly files: readonly PackagedFile[] }[] = [];
  #given: GivenFiles | undefined;
  #typed: CheckedProgram | undefined;
  #couldNotRead = false;

  constructor(
    { uri, version, path, isFile, text }: DocumentText,
    readonly options: VerifyOptions,
    private readonly openText: (realPath: string) => string | undefined,
    readonly kept: Kept,
  ) {
    this.uri = uri;
    this.version = version;
    this.file = sourceFile(path, text);
    this.inputs = [isFile ? path : { path, text }];
    this.#isFile = isFile;
  }

  /** The document's own tree: after a syntax error, whatever could still be read. */
  readonly tree = once((): CompilationUnit => this.kept.trees.parse(this.file, parseOptionsOf(this.options)).unit);

  /** What `almagest check` would find, were everything saved. It never throws. */
  readonly analysis = once((): Analysis => {
    const analysis = this.#analysedWith(this.options, (program) => {
      this.#typed = program;
    });
    // Each is handed out once, and this analysis may be proved many times.
    const late: Diagnostic[] = [];
    const lateErrors = (): Diagnostic[] => {
      late.push(...(analysis.lateErrors?.() ?? []));
      return late;
    };
    return { ...analysis, lateErrors };
  });

  /** The program, even if it has type errors. */
  typed(): CheckedProgram | undefined {
    this.analysis();
    return this.#typed;
  }

  /** The errors that it would have were its JML plain comments. One that is about no text is not Java's. */
  readonly javaErrors = once((): Diagnostic[] => {
    const { diagnostics } = this.#analysedWith({ ...this.options, annotations: "none" });
    return this.#couldNotRead ? [] : diagnostics.filter(({ severity }) => severity === "error");
  });

  #analysedWith(options: VerifyOptions, onTyped?: Reading["onTyped"]): Analysis {
    try {
      return analyse(this.inputs, options, { ...this.reading(), onTyped });
    } catch (cause) {
      this.#couldNotRead = true;
      if (process.env.ALMAGEST_DEBUG) console.error(cause);
      const message = cause instanceof InputError ? cause.message : `internal error, a bug in Almagest: ${cause}`;
      return { diagnostics: [error({ file: this.file, start: 0, end: 0 }, message)] };
    }
  }

  /** Whatever is read through this sees the unsaved texts, and ends the snapshot when it changes. Throws `InputError`. */
  reading(): Required<Pick<Reading, "given" | "unsaved" | "jars" | "trees" | "watch">> {
    this.#given ??= this.#readGiven();
    return {
      given: this.#given,
      unsaved: this.#unsaved,
      ...this.kept,
      watch: (paths, files) => {
        const lookups = new Lookups(paths, []);
        this.#readings.push({ lookups, files });
        return lookups.watched();
      },
    };
  }

  /** Whether a path, as a result reports it, is the document's. */
  isOwn(path: string): boolean {
    return path === this.file.path || (this.#isFile && resolve(path) === this.file.path);
  }

  get couldNotRead(): boolean {
    return this.#couldNotRead;
  }

  /** Whether every file that it has read or missed is still the same. */
  isUpToDate(): boolean {
    const textsOf = ({ files }: GivenFiles): string => JSON.stringify(files.map(({ text }) => text));
    try {
      if (this.#given && textsOf(this.#given) !== textsOf(this.#readGiven())) return false;
      return this.#readings.every(({ lookups, files }) => {
        const now = new Lookups(openSearchPaths(this.inputs, files, this.options, this.#unsaved, this.kept.jars), []);
        return now.layout === lookups.layout && now.repeat(lookups.made);
      });
    } catch {
      // The next check meets the same fault, and reports it.
      return false;
    }
  }

  /** The files that were found on the paths. One in a jar is named `JAR!/ENTRY`. */
  get found(): string[] {
    return this.#readings.flatMap(({ lookups }) => lookups.filePaths);
  }

  #seek(path: string): string | undefined {
    const real = realPathOf(path);
    this.sought.add(path).add(real);
    return this.openText(real);
  }

  readonly #unsaved = (path: string): Uint8Array | undefined => {
    const text = this.#seek(path);
    // The mark overrides the encoding that the files on disk are said to have.
    return text === undefined ? undefined : Buffer.from(this.options.encoding ? `\uFEFF${text}` : text);
  };

  /** As on the command line, `A.java` brings the `A.jml` beside it. */
  #readGiven(): GivenFiles {
    const { path, text } = this.file;
    const inputs: Input[] = [{ path, text }];
    if (this.#isFile && path.endsWith(".java")) {
      const beside = path.replace(/java$/, "jml");
      const open = this.#seek(beside);
      if (open !== undefined) inputs.push({ path: beside, text: open });
      else if (statIfPresent(beside)?.isFile()) inputs.push(beside);
    }
    return readInputs(inputs, this.options.encoding);
  }
}
