import { delimiter } from "node:path";
import { charsetNamed } from "../source/charsets.js";
import { FILE, flag, type Option, oneOf, textOption, type ValueType, valueOption, wholeNumber } from "./options.js";
import { FEASIBILITY } from "./proof-values.js";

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
    { name: "proof-folder", help: "the stored Coq proofs (default: proofs, if there are any)" },
    "proofFolder",
    {
      argument: "folder",
      expected: "a folder",
      parse: (text) => text,
    },
  ),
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
