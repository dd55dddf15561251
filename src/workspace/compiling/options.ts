import type { Problem } from "../../report/results.js";
import type { RuntimeOptions } from "../../runtime/options.js";
import type { CheckOptions, VerifyOptions } from "../options.js";

type ProofOptions = Pick<
  VerifyOptions,
  "timeoutSeconds" | "jobs" | "solver" | "solverPath" | "cache" | "signal" | "onProgress"
>;

type ChosenChecks = Pick<
  RuntimeOptions,
  | "checks"
  | "defaults"
  | "codeMath"
  | "specMath"
  | "arithmeticFailure"
  | "checkAssumptions"
  | "javaChecks"
  | "showSource"
  | "asJavaAssert"
  | "preconditionEntry"
  | "missingRepresentation"
>;

/** What is checked at run time, and how it is reported. */
export interface RacOptions extends ChosenChecks {
  /** Verifies first, and leaves out the checks that were proved. */
  readonly skipProved?: boolean;
  /** When false, the clauses that cannot be executed get no warning. */
  readonly showNotExecutable?: boolean;
}

/** The key `RAC` is defined, and `ESC` is not. The options of a proof matter only with `skipProved`. */
export interface BuildOptions extends Omit<CheckOptions, "withoutEscKey">, RacOptions, ProofOptions {
  /** A folder for the Java that is given to javac. */
  readonly keepJava?: string;
  /** Such as `["--release", "11", "-Xlint:all", "-Werror"]`. The paths and the encoding have options of their own. */
  readonly javacOptions?: readonly string[];
  /** A warning for which this is false is dropped, and does not count for `-Werror`. */
  readonly showsWarning?: (warning: Problem) => boolean;
  /** Where `JAVA_HOME` and `PATH` are read, and what the JDK's programs get. By default, the process's. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export interface CompileOptions extends BuildOptions {
  /** The folder for the class files. By default each goes beside its source, as with javac. */
  readonly out?: string;
}

export interface CompileResult {
  /** True when there is no error. Otherwise no class file is written. */
  readonly ok: boolean;
  /** Almagest's and javac's, with the clauses that cannot be executed. */
  readonly problems: readonly Problem[];
  /** What javac said of no place in the source, such as that an option is wrong. */
  readonly remarks: readonly { readonly severity: "error" | "warning" | "note"; readonly message: string }[];
  /** The errors are in code that Almagest wrote, and so are its bugs. */
  readonly isInternalError?: true;
  /** With `skipProved`: the signatures of the methods whose checks are left out. */
  readonly proved?: readonly string[];
}

export const REPORTING_MODES = ["stdout", "showstack", "exception", "assertionerror", "javaassert"] as const;

export interface RunOptions extends BuildOptions {
  /** By default, the class with a `main` method in the first file, or else the only one in the given files. */
  readonly main?: string;
  readonly args?: readonly string[];
  /** What a violation does. By default, `stdout`: it is printed, and the program goes on. */
  readonly mode?: (typeof REPORTING_MODES)[number];
  /** The exit code of a program that had a violation. By default its own. */
  readonly violationExit?: number;
  readonly jvmOptions?: readonly string[];
  /** With `inherit` the program gets this process's streams. By default it reads `input`, and its output is returned. */
  readonly stdio?: "pipe" | "inherit";
  readonly input?: string;
  /** Called when the program has compiled, before it starts. */
  readonly onCompiled?: (result: CompileResult) => void;
  /** Called when it has started, with a function that sends it a signal. */
  readonly onStarted?: (kill: (signal: `SIG${string}`) => void) => void;
}

export interface RunResult extends CompileResult {
  /** Absent if the program did not compile. After a signal it is 128 and the signal's number, as in a shell. */
  readonly exitCode?: number;
  readonly stdout: string;
  readonly stderr: string;
}
