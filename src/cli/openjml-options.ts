import { UsageError } from "./exit-code.js";
import {
  CHECKING_OPTIONS,
  flag,
  type Option,
  oneOf,
  PROOF_OPTIONS,
  type ValueType,
  valueOption,
  wholeNumber,
} from "./options.js";

/** Names files or folders: the next argument, or with `many` every argument up to the next option. */
export interface PathOption {
  readonly kind: "paths";
  readonly name: string;
  readonly aliases?: undefined;
  readonly help: string;
  readonly argument: string;
  readonly many: boolean;
}

export type OpenJmlOption = Option | PathOption;

const FAILURE_LIMIT: ValueType<number> = {
  argument: "n|all",
  expected: "a positive whole number or 'all'",
  parse: (text) => (/^all$/i.test(text) ? Infinity : wholeNumber(1, Infinity).parse(text)),
};

const HONOURED: readonly OpenJmlOption[] = [
  flag({ name: "esc", help: "verify" }, (isOn) => ({ command: isOn ? "esc" : undefined })),
  flag({ name: "check", help: "only parse and type-check (default)" }, (isOn) => (isOn ? { command: "check" } : {})),
  valueOption({ name: "command" }, "command", oneOf("check", "esc")),
  { kind: "paths", name: "dir", argument: "folder", many: false, help: "take every .java file under a folder" },
  { kind: "paths", name: "dirs", argument: "folders...", many: true, help: "the same, up to the next option" },
  ...PROOF_OPTIONS,
  ...CHECKING_OPTIONS,
  flag(
    { name: "counterexample", aliases: ["ce", "trace", "subexpressions"], help: "explain failures, with input values" },
    (isOn) => ({ counterexamples: isOn }),
  ),
  valueOption(
    { name: "esc-max-warnings", aliases: ["escMaxWarnings"], help: "report at most this many failures in a method" },
    "maxFailuresPerMethod",
    FAILURE_LIMIT,
  ),
  valueOption({ name: "verify-exit", help: "exit with this code in place of 6" }, "verifyExit", wholeNumber(0, 6)),
  flag({ name: "progress", help: "name each method and its verdict" }, (isOn) => ({ progress: isOn, quiet: false })),
  flag({ name: "normal" }, () => ({ progress: false, quiet: false })),
  flag({ name: "quiet", help: "show no progress" }, (isOn) => ({ progress: false, quiet: isOn })),
  flag({ name: "show-summary" }, (isOn) => ({ summary: isOn })),
  flag({ name: "purity-check", aliases: ["purityCheck", "check-purity"] }, (isOn) => ({ purityCheck: isOn })),
  flag({ name: "Werror" }, (isOn) => ({ warningsAreErrors: isOn })),
  flag({ name: "nowarn" }, (isOn) => ({ hideWarnings: isOn })),
  flag({ name: "help", aliases: ["?", "h"] }, () => ({ about: "help" })),
  flag({ name: "version" }, () => ({ about: "version" })),
];

/** Accepted without effect: they tune OpenJML's encoding or messages, or the class files that javac writes. */
const HARMLESS: readonly OpenJmlOption[] = [
  ...[
    ...["show-skipped", "skipped", "show-not-implemented", "showNotImplemented", "show-not-executable"],
    ...["showNotExecutable", "check-specs-path", "checkSpecsPath", "triggers", "stop-if-parse-errors"],
    ...["stopIfParseErrors", "esc-warnings-path", "deprecation", "g", "Xlint", "staticInitWarning", "show"],
  ].map((name) => flag({ name }, () => ({}))),
  ...["esc-bv", "escBV", "solver-seed", "logic", "os-name", "d", "Xmaxwarns", "lang"].map((name) =>
    onlyWithValue(name, /.*/),
  ),
];

/** Accepted only where they ask for what Almagest does anyway. */
const FIXED: readonly OpenJmlOption[] = [
  ...["release", "source", "target"].map((name) => onlyWithValue(name, /^21$/)),
  onlyWithValue("split", /^$/),
  ...["jml"].map((name) => onlyWhen(name, true)),
  onlyWhen("require-white-space", false),
];

export const OPENJML_OPTIONS: readonly OpenJmlOption[] = [...HONOURED, ...HARMLESS, ...FIXED];

/** Options of OpenJML and javac that would change the outcome, and so must not be ignored. */
export const UNSUPPORTED_OPTIONS: ReadonlySet<string> = new Set([
  ...["parse", "rac", "compile", "doc", "java", "jmltesting", "extensions", "properties"],
  ...["module-path", "enable-preview", "prover", "exec", "smt", "check-accessible", "checkAccessible"],
]);

export function unsupported(option: string): UsageError {
  return new UsageError(`OpenJML's option ${option} is not supported`);
}

function onlyWithValue(name: string, accepted: RegExp): Option {
  return {
    kind: "value",
    name,
    argument: "value",
    apply(text) {
      if (text !== "" && !accepted.test(text)) throw unsupported(`--${name}=${text}`);
      return {};
    },
  };
}

function onlyWhen(name: string, accepted: boolean): Option {
  return flag({ name }, (isOn) => {
    if (isOn !== accepted) throw unsupported(isOn ? `--${name}` : `--no-${name}`);
    return {};
  });
}
