import type { QueueOptions } from "../queue/options.js";
import type { MethodResult, Shard, Skipped } from "../report/results.js";
import type { Feasibility } from "./feasibility-points.js";

export const MOST_UNROLLED = 1000;
export const MOST_SEEDS = 100;

export interface CheckOptions {
  /** References may be null unless declared `non_null`. */
  readonly nullableByDefault?: boolean;
  /** An invariant that is hidden from code that can break it is an error, and not only a warning. */
  readonly strictVisibility?: boolean;
  /** When false, a specification may call any library method, and an unspecified one is taken to be pure. */
  readonly purityCheck?: boolean;
  /** As in OpenJML, a `.jml` file hides the JML on its source's declarations. Otherwise it adds to it. */
  readonly jmlFilesReplace?: boolean;
  /** The keys defined for conditional annotations such as `//+KEY@`, besides `OPENJML` and `ESC`. */
  readonly keys?: readonly string[];
  /** Leaves `ESC` undefined, as OpenJML does when it only checks. */
  readonly withoutEscKey?: boolean;
  /** The encoding of source files that have no byte-order mark, as javac names it. By default it is detected. */
  readonly encoding?: string;
  /** Which comments are JML: `all` that start with `@` (the default), those where a space follows it, or `none`. */
  readonly annotations?: "all" | "spaced" | "none";
  /** Warn of OpenJML's extensions to standard JML, and define the key `STRICT`. */
  readonly standardJml?: boolean;
  /** How `.bpl` files are read: as today's Boogie, or as the BoogiePL of 2005. By default it is recognised. */
  readonly dialect?: "2005" | "current";
  /** Jars and folders of class files. `lib/*` stands for every jar in `lib`. */
  readonly classPath?: readonly string[];
  /** Where to look for the source of a class that the inputs use. It is checked, but not verified. By default, the class path. */
  readonly sourcePath?: readonly string[];
  /** Where to look for the `.jml` file of a class. By default, the source path. */
  readonly specsPath?: readonly string[];
  /** Adds to the source path the folders in which the packages of the input files start. */
  readonly searchPackageRoots?: boolean;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** The signature of the method that has just finished. */
  readonly method: string;
  readonly result?: MethodResult;
  /** Its text is new since the workspace's last run. Such methods are proved first. */
  readonly isEdited?: boolean;
}

/** What proves, as opposed to what is proved. */
export interface EngineOptions {
  /** `z3` and `cvc5` are native programs. By default, the one at `solverPath`, or else the embedded Z3. */
  readonly solver?: "embedded" | "z3" | "cvc5";
  /** The native solver's executable. By default it is looked for on `PATH`. */
  readonly solverPath?: string;
  /** The most solvers that run at once. By default, one for each core. */
  readonly jobs?: number;
  /** The cache's folder, or false for none. By default, `ALMAGEST_CACHE` or the platform's cache folder. */
  readonly cache?: string | false;
  /**
   * Has the workers on this Redis do the proofs. `solver` then chooses among the workers, and `jobs` and `solverPath`
   * have no effect. The run rejects with `QueueError` if Redis or every worker is missing.
   */
  readonly queue?: string | QueueOptions;
}

export interface VerifyOptions extends CheckOptions, EngineOptions {
  /** A guard on each method's wall time. The solver's resource budget applies with or without it. */
  readonly timeoutSeconds?: number;
  /** Verify only these: simple names, qualified names, signatures, or regular expressions for signatures. */
  readonly methods?: readonly string[];
  /** Do not verify these, even if `methods` names them. */
  readonly exclude?: readonly string[];
  /** Verify only one of several even shares of the selected methods. */
  readonly shard?: Shard;
  /** In code, `safe` (the default) fails on overflow, `java` wraps, and `bigint` has no bounds. */
  readonly codeMath?: "java" | "safe" | "bigint";
  /** The same for specifications, where the default is `bigint`. */
  readonly specMath?: "java" | "safe" | "bigint";
  /** After an overflow, `soft` (the default) goes on with the wrapped value and `hard` stops. `quiet` does not check. */
  readonly arithmeticFailure?: "soft" | "hard" | "quiet";
  /** When false, `accessible` clauses in the source are neither proved nor relied on. */
  readonly checkAccessible?: boolean;
  /** Varies the solver's search. The same seed gives the same result. */
  readonly solverSeed?: number;
  /** Proves everything again with this many other seeds, and adds `VerifyResult.stability`. It changes no verdict. */
  readonly stability?: number;
  /**
   * Fails a method in which one of these points is proved unreachable. Without this option, contradictory
   * preconditions and assumptions get a warning.
   */
  readonly feasibility?: readonly Feasibility[];
  /** Proves only the splits whose labels start with one of these. With `false`, no method is split. */
  readonly split?: readonly string[] | false;
  /** Looks for failures in this many iterations of each loop that has no invariant. See `MethodResult.boundedBy`. */
  readonly unroll?: number;
  /** When false, no loop invariant is inferred. By default they are, for a method that does not verify without. */
  readonly infer?: boolean;
  /** Further guesses for inference, in the format of `--candidates`, and a path to report them under. */
  readonly candidates?: { readonly path: string; readonly text: string };
  /** The folder of stored Coq proofs, or false for none. By default, `proofs` beside the first input or in the current folder. */
  readonly proofFolder?: string | false;
  /** The result is not `ok` if it rests on an assumption of the user's own. See `VerifyResult.refused`. */
  readonly strict?: boolean;
  /** Runs the program in a child JVM, and adds `Failure.confirmation`. It changes no verdict. */
  readonly confirm?: boolean;
  /** With `confirm`, writes the confirmed calls to this folder as JUnit 5 tests. See `VerifyResult.written`. */
  readonly junit?: string;
  /** Adds `VerifyResult.profile`. */
  readonly profile?: boolean;
  /** Aborting ends every solver, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onSkipped?: (method: Skipped) => void;
  /** Receives each SMT-LIB script that is put to the solver for a method's proof. */
  readonly onQuery?: (script: string, method: Pick<MethodResult, "name" | "signature">) => void;
}
