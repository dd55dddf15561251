import { delimiter } from "node:path";
import type { OpenJmlFormatOptions } from "../report/openjml-format.js";
import type { Shard } from "../report/results.js";
import { charsetNamed } from "../source/charsets.js";
import type { RacOptions, RunOptions } from "../workspace/compiling/options.js";
import type { Feasibility } from "../workspace/feasibility-points.js";
import { UsageError } from "./exit-code.js";
import type { WarningStates } from "./openjml-warnings.js";
import { FEASIBILITY } from "./proof-values.js";

/** What a command line asks for. An absent setting has its default. */
export interface Settings
  extends OpenJmlFormatOptions,
    RacOptions,
    Pick<RunOptions, "keepJava" | "javacOptions" | "main" | "args" | "mode" | "violationExit" | "jvmOptions"> {
  readonly command?: "parse" | "check" | "esc" | "rac" | "compile" | "doc";
  /** Print this, and do nothing else. */
  readonly about?: "help" | "version";
  readonly nullableByDefault?: boolean;
  readonly strictVisibility?: boolean;
  readonly purityCheck?: boolean;
  readonly keys?: string[];
  readonly encoding?: string;
  readonly classPath?: string[];
  readonly sourcePath?: string[];
  readonly specsPath?: string[];
  readonly searchPackageRoots?: boolean;
  readonly timeoutSeconds?: number;
  readonly methods?: string[];
  readonly exclude?: string[];
  readonly feasibility?: Feasibility[];
  readonly split?: string[] | false;
  readonly infer?: boolean;
  readonly candidatesFile?: string;
  /** `infer` changes the source. */
  readonly write?: boolean;
  readonly unroll?: number;
  readonly strict?: boolean;
  readonly jobs?: number;
  readonly queue?: string;
  readonly queueCa?: string;
  readonly queueCertificate?: string;
  readonly queueKey?: string;
  readonly queueWait?: number;
  readonly leaseSeconds?: number;
  readonly shard?: Shard;
  readonly seed?: number;
  readonly runs?: number;
  readonly maxSteps?: number;
  readonly megabytes?: number;
  readonly usesSolver?: boolean;
  readonly junit?: string;
  readonly junitPassing?: number;
  readonly watch?: boolean;
  readonly profile?: boolean;
  readonly format?: "text" | "json" | "sarif" | "junit" | "html";
  readonly output?: string;
  readonly json?: boolean;
  readonly listTrusted?: boolean;
  readonly quiet?: boolean;
  readonly verifyExit?: number;
  readonly warningsAreErrors?: boolean;
  readonly hideWarnings?: boolean;
  readonly warnings?: WarningStates;
  readonly listWarnings?: boolean;
  readonly verbosity?: number;
  readonly lang?: "openjml" | "jml";
  readonly requireWhiteSpace?: boolean;
  readonly ignoreJml?: boolean;
  readonly withoutEscKey?: boolean;
  readonly jmlFilesReplace?: boolean;
  readonly checkAccessible?: boolean;
  readonly checkSpecsPath?: boolean;
  readonly modulePath?: string[];
  readonly solverSeed?: number;
  readonly solverPath?: string;
  readonly stability?: number;
  readonly confirm?: boolean;
  /** OpenJML's ways to name a solver and its executable. */
  readonly prover?: string;
  readonly exec?: string;
  readonly defaultProver?: string;
  readonly proverPaths?: ReadonlyMap<string, string>;
  readonly smtFile?: string;
  readonly views?: ("program" | "translated" | "bb" | "smt" | "json")[];
  /** Takes the place of standard output. */
  readonly reportFile?: string;
  readonly visibility?: "public" | "protected" | "package" | "private";
  readonly steps?: boolean;
  readonly proofs?: boolean;
  readonly title?: string;
  readonly out?: string;
}

/** Later settings replace earlier ones, except for the arguments that are passed on to the JDK. */
export function withChanges(settings: Settings, changes: Settings): Settings {
  const joined = (["javacOptions", "jvmOptions"] as const)
    .filter((key) => changes[key])
    .map((key) => [key, [...(settings[key] ?? []), ...(changes[key] ?? [])]]);
  return { ...settings, ...changes, ...Object.fromEntries(joined) };
}

export interface Request {
  readonly paths: readonly string[];
  readonly settings: Settings;
}

export interface Named {
  /** Without its leading hyphens. */
  readonly name: string;
  /** One letter that stands for it in a subcommand. */
  readonly short?: string;
  /** Further names on OpenJML's command line. */
  readonly aliases?: readonly string[];
  /** Absent for an option that `--help` leaves out. */
  readonly help?: string;
  /** It stands for a value of another option, so no property can set it. */
  readonly isShorthand?: boolean;
  readonly isOnByDefault?: boolean;
}

export interface Flag extends Named {
  readonly kind: "flag";
  apply(isOn: boolean): Settings;
}

export interface ValueOption extends Named {
  readonly kind: "value";
  /** The value's name in `--help`. */
  readonly argument: string;
  /** The empty text restores the default. Throws a `UsageError` for a text that it does not accept. */
  apply(text: string): Settings;
  /** The value if none is attached by `=`. The next argument is then never taken. */
  readonly implied?: string;
  /** What `--no-NAME` sets, where that is not the default. */
  readonly negated?: Settings;
}

export type Option = Flag | ValueOption;

/** Reads a value; `parse` returns `undefined` for a text that is not what is `expected`. */
export interface ValueType<T> {
  readonly argument: string;
  readonly expected: string;
  parse(text: string): T | undefined;
}

export function flag(named: Named, apply: Flag["apply"]): Flag {
  return { ...named, kind: "flag", apply };
}

export function textOption(named: Named, apply: ValueOption["apply"]): ValueOption {
  return { ...named, kind: "value", argument: "value", apply };
}

/** Flags that are accepted and have no effect. White space separates the names. */
export function inertFlags(names: string): Option[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => flag({ name }, () => ({})));
}

export function inertValues(names: string): Option[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => textOption({ name }, () => ({})));
}

export function valueOption<Key extends keyof Settings>(
  named: Named,
  key: Key,
  type: ValueType<Settings[Key]>,
): ValueOption {
  return {
    ...named,
    kind: "value",
    argument: type.argument,
    apply(text) {
      if (text === "") return { [key]: undefined };
      const value = type.parse(text);
      if (value === undefined) throw new UsageError(`--${named.name} takes ${type.expected}, not '${text}'`);
      return { [key]: value };
    },
  };
}

export function oneOf<const T extends string>(...choices: T[]): ValueType<T> {
  return {
    argument: choices.join("|"),
    expected: `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
    parse: (text) => choices.find((choice) => choice === text),
  };
}

export function wholeNumber(least: number, most: number): ValueType<number> {
  return {
    argument: "n",
    expected: `a whole number from ${least} to ${most}`,
    parse: (text) => (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined),
  };
}

export const FILE: ValueType<string> = { argument: "file", expected: "a file", parse: (text) => text };

/** Node's timers cannot wait much longer than this. */
const LONGEST_TIMEOUT_SECONDS = 1_000_000;

const SECONDS: ValueType<number> = {
  argument: "seconds",
  expected: "a positive number of seconds",
  parse: (text) =>
    /^\d*\.?\d+$/.test(text) && Number(text) > 0 ? Math.min(Number(text), LONGEST_TIMEOUT_SECONDS) : undefined,
};

const METHOD_PATTERNS: ValueType<string[]> = {
  argument: "patterns",
  expected: "the names or signatures of methods",
  parse(text) {
    // A comma separates patterns only where it cannot be separating parameters.
    const patterns = text.split(text.includes("(") ? ";" : /[;,]/).flatMap((pattern) => pattern.trim() || []);
    return patterns.length > 0 ? patterns : undefined;
  },
};

const KEYS: ValueType<string[]> = {
  argument: "keys",
  expected: "names separated by commas",
  parse(text) {
    const keys = text.split(",").flatMap((key) => key.trim() || []);
    return keys.every((key) => /^[A-Za-z_][\w.]*$/.test(key)) ? keys : undefined;
  },
};

/** As for javac, an empty entry is the current folder. */
export function splitPath(text: string): string[] {
  return text.split(delimiter).map((entry) => entry || ".");
}

const SEARCH_PATH: ValueType<string[]> = { argument: "path", expected: "jars and folders", parse: splitPath };

const ENCODING: ValueType<string> = {
  argument: "name",
  expected: "the name of an encoding, such as UTF-8 or Cp1252",
  parse: (text) => charsetNamed(text) && text,
};

/** Where files are found, and how they are read. Subcommands take javac's spellings of these too. */
export const PATH_OPTIONS: readonly Option[] = [
  valueOption({ name: "encoding", help: "the encoding of the source files (default: detected)" }, "encoding", ENCODING),
  valueOption(
    {
      name: "class-path",
      aliases: ["cp", "classpath"],
      help: `jars and folders of classes, separated by '${delimiter}' (also -cp)`,
    },
    "classPath",
    SEARCH_PATH,
  ),
  valueOption(
    { name: "source-path", aliases: ["sourcepath"], help: "where to find sources that are used but not verified" },
    "sourcePath",
    SEARCH_PATH,
  ),
  valueOption(
    { name: "specs-path", aliases: ["specspath", "specsPath"], help: "where to find .jml files" },
    "specsPath",
    SEARCH_PATH,
  ),
];

/** The options of both command lines that change what a program means. */
export const CHECKING_OPTIONS: readonly Option[] = [
  flag(
    { name: "nullable-by-default", aliases: ["nullableByDefault"], help: "references may be null unless marked" },
    (isOn) => ({ nullableByDefault: isOn }),
  ),
  flag(
    {
      name: "nonnull-by-default",
      aliases: ["nonnullByDefault"],
      help: "references are non-null unless marked (default)",
      isOnByDefault: true,
    },
    (isOn) => ({ nullableByDefault: !isOn }),
  ),
  flag(
    { name: "strict-visibility", help: "reject an invariant that is hidden from code that can break it" },
    (isOn) => ({ strictVisibility: isOn }),
  ),
  valueOption({ name: "keys", help: "define keys for annotations such as //+KEY@" }, "keys", KEYS),
  ...PATH_OPTIONS,
];

/** The options of both command lines that steer a proof. */
export const PROOF_OPTIONS: readonly Option[] = [
  valueOption({ name: "method", help: "verify only these methods, separated by ';'" }, "methods", METHOD_PATTERNS),
  valueOption({ name: "exclude", help: "do not verify these methods" }, "exclude", METHOD_PATTERNS),
  valueOption({ name: "timeout", help: "limit the time for each method" }, "timeoutSeconds", SECONDS),
  valueOption(
    { name: "code-math", help: "arithmetic in code (default: safe)" },
    "codeMath",
    oneOf("java", "safe", "bigint"),
  ),
  valueOption(
    { name: "spec-math", help: "arithmetic in specifications (default: bigint)" },
    "specMath",
    oneOf("java", "safe", "bigint"),
  ),
  valueOption(
    { name: "arithmetic-failure", help: "how an overflow is treated (default: soft)" },
    "arithmeticFailure",
    oneOf("soft", "hard", "quiet"),
  ),
  flag({ name: "no-infer", help: "infer no loop invariants", isShorthand: true }, (isOn) => ({ infer: !isOn })),
  textOption({ name: "candidates", help: "also try the loop invariants in this file" }, (text) => ({
    candidatesFile: text || undefined,
  })),
  valueOption(
    { name: "check-feasibility", aliases: ["checkFeasibility"], help: "fail where no path reaches these points" },
    "feasibility",
    FEASIBILITY,
  ),
  flag({ name: "profile", help: "show the time of each phase, and each method's solver effort" }, (profile) => ({
    profile,
  })),
  valueOption(
    { name: "solver", help: "the SMT solver (default: embedded)" },
    "solver",
    oneOf("embedded", "z3", "cvc5"),
  ),
  valueOption({ name: "solver-path", help: "the executable of z3 or cvc5 (default: on PATH)" }, "solverPath", FILE),
  valueOption({ name: "jobs", help: "solvers to run at once (default: one per core)" }, "jobs", wholeNumber(1, 256)),
];
