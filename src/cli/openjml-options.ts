import { CONFIRM_OPTIONS } from "./confirm-options.js";
import { UsageError } from "./exit-code.js";
import { JAVAC_OPTIONS } from "./javac-options.js";
import {
  flag,
  inertFlags,
  inertValues,
  type Named,
  type Option,
  oneOf,
  textOption,
  type ValueOption,
  type ValueType,
  valueOption,
  wholeNumber,
} from "./options.js";
import { RAC_OPTIONS } from "./runtime-options.js";
import type { Settings } from "./settings.js";
import { CHECKING_OPTIONS, PROOF_OPTIONS } from "./shared-options.js";

/** An option that adds to what came before it, where the others replace it. The parser gives each its meaning. */
export interface ListOption extends Named {
  readonly kind: "list";
  readonly name: "dir" | "dirs" | "warn" | "properties";
  readonly argument: string;
}

export type OpenJmlOption = Option | ListOption;

export const Verbosity = { silent: -1, quiet: 0, normal: 1, progress: 2, verbose: 3, debug: 4 } as const;

const FAILURE_LIMIT: ValueType<number> = {
  argument: "n|all",
  expected: "a positive whole number or 'all'",
  parse: (text) => (/^all$/i.test(text) ? Infinity : wholeNumber(1, Infinity).parse(text)),
};

const LEVEL: ValueType<number> = {
  argument: "level",
  expected: "a level from -1 to 4",
  parse: (text) => (/^(?:-1|[0-4])$/.test(text) ? Number(text) : undefined),
};

const SPLIT_LABELS: ValueType<string[]> = {
  argument: "labels",
  expected: "labels such as A or BA, separated by commas",
  parse: (text) => (/^[A-Z]+(?:,[A-Z]+)*$/.test(text) ? text.split(",") : undefined),
};

const VIEWS = ["program", "translated", "bb", "smt", "json"] as const;

function command(name: NonNullable<Settings["command"]>, help?: string): Option {
  return flag({ name, help, isShorthand: true }, (isOn) =>
    isOn || name === "esc" ? { command: isOn ? name : undefined } : {},
  );
}

function level(name: string, verbosity: number, help?: string): Option {
  return flag({ name, help, isShorthand: true }, (isOn) => ({ verbosity: isOn ? verbosity : undefined }));
}

const COMMANDS: readonly OpenJmlOption[] = [
  command("esc", "verify"),
  command("check", "only parse and type-check (default)"),
  command("parse", "only parse"),
  command("rac", "compile with run-time checks"),
  command("compile", "compile with no checks"),
  command("doc", "write HTML pages of the contracts, under -d"),
  valueOption({ name: "command" }, "command", oneOf("parse", "check", "esc", "rac", "compile", "doc")),
  { kind: "list", name: "dir", argument: "folder", help: "take every .java file under a folder" },
  { kind: "list", name: "dirs", argument: "folders...", help: "the same, up to the next option" },
  { kind: "list", name: "properties", argument: "file", help: "take options from a properties file" },
];

const LANGUAGE: readonly OpenJmlOption[] = [
  flag({ name: "purity-check", aliases: ["check-purity", "purity-checking"], isOnByDefault: true }, (purityCheck) => ({
    purityCheck,
  })),
  flag({ name: "infer", isOnByDefault: true }, (infer) => ({ infer })),
  flag({ name: "check-accessible", isOnByDefault: true }, (checkAccessible) => ({ checkAccessible })),
  flag({ name: "check-specs-path", isOnByDefault: true }, (checkSpecsPath) => ({ checkSpecsPath })),
  valueOption({ name: "lang", help: "with jml, warn of OpenJML's extensions" }, "lang", oneOf("openjml", "jml")),
  flag({ name: "require-white-space" }, (requireWhiteSpace) => ({ requireWhiteSpace })),
  flag({ name: "jml", isOnByDefault: true }, (isOn) => ({ ignoreJml: !isOn })),
  flag({ name: "java" }, (isOn) => ({ ignoreJml: isOn })),
  textOption({ name: "extensions" }, (text) => ({
    notices: text === "" ? [] : ["--extensions has no effect: Almagest loads no plug-ins"],
  })),
  { ...valueOption({ name: "split" }, "split", SPLIT_LABELS), negated: { split: false } },
  textOption({ name: "prover" }, (text) => ({ prover: text || undefined })),
  textOption({ name: "exec" }, (text) => ({ exec: text || undefined })),
  valueOption({ name: "solver-seed" }, "solverSeed", wholeNumber(0, 2 ** 31 - 1)),
];

const OUTPUT: readonly OpenJmlOption[] = [
  flag({ name: "counterexample", aliases: ["ce"], help: "explain failures, with input values" }, (counterexamples) => ({
    counterexamples,
  })),
  flag({ name: "trace", help: "the same, with the path to each failure" }, (trace) => ({ trace })),
  flag({ name: "subexpressions", help: "the same, with the values on the path" }, (subexpressions) => ({
    subexpressions,
  })),
  valueOption(
    { name: "esc-max-warnings", help: "report at most this many failures in a method" },
    "maxFailuresPerMethod",
    FAILURE_LIMIT,
  ),
  valueOption({ name: "verify-exit", help: "exit with this code in place of 6" }, "verifyExit", wholeNumber(0, 6)),
  level("silent", Verbosity.silent),
  level("quiet", Verbosity.quiet, "show no progress"),
  level("normal", Verbosity.normal),
  level("progress", Verbosity.progress, "name each method and its verdict"),
  level("jmlverbose", Verbosity.verbose),
  level("jmldebug", Verbosity.debug),
  valueOption({ name: "verboseness", aliases: ["verbosity"] }, "verbosity", LEVEL),
  flag({ name: "show-summary", isOnByDefault: true }, (summary) => ({ summary })),
  flag({ name: "show-skipped", aliases: ["skipped"], isOnByDefault: true }, (showSkipped) => ({ showSkipped })),
  flag({ name: "jmltesting" }, (testing) => ({ testing })),
  { kind: "list", name: "warn", argument: "categories" },
  {
    kind: "value",
    name: "smt",
    argument: "file",
    help: "write the solver's queries to a file; %_ is the method's name",
    apply: (text) => ({ smtFile: text || "out.smt2" }),
    negated: { smtFile: undefined },
  },
  {
    ...textOption({ name: "show" }, (text) => ({ views: viewsOf(text) })),
    implied: "all",
  },
];

function viewsOf(text: string): Settings["views"] {
  return text.split(",").flatMap((word) => {
    if (word === "all") return VIEWS.filter((view) => view !== "json");
    const view = VIEWS.find((each) => each === word);
    if (!view && word !== "") throw new UsageError(`--show takes some of ${VIEWS.join(", ")}, not '${word}'`);
    return view ?? [];
  });
}

function inertChoice(name: string, ...choices: string[]): ValueOption {
  return textOption({ name }, (text) => {
    if (text === "" || choices.includes(text)) return {};
    throw new UsageError(`--${name} takes ${oneOf(...choices).expected}, not '${text}'`);
  });
}

/** Accepted without effect: they tune OpenJML's encoding, its solver or its messages. */
const INERT: readonly OpenJmlOption[] = [
  ...inertFlags(`
    show-not-implemented triggers stop-if-parse-errors esc-warnings-path esc-max-warnings-path
    determinism inline-function-literal static-init-warning typeQuants`),
  ...inertValues("logic os-name defaults"),
  { ...inertChoice("esc-bv", "auto", "true", "false"), aliases: ["escBV"] },
];

/** OpenJML's own options. Only these can be set by a property. */
export const JML_OPTIONS: readonly OpenJmlOption[] = [
  ...COMMANDS,
  ...PROOF_OPTIONS,
  ...CHECKING_OPTIONS,
  ...LANGUAGE,
  ...OUTPUT,
  ...RAC_OPTIONS,
  ...INERT,
];

export const OPENJML_OPTIONS: readonly OpenJmlOption[] = [...JML_OPTIONS, ...CONFIRM_OPTIONS, ...JAVAC_OPTIONS];

/** Finds an option by its name, an alias, or its name in camel case, as older versions of OpenJML spell it. */
export function optionNamed(written: string, options = OPENJML_OPTIONS): OpenJmlOption | undefined {
  const hyphenated = written.replace(/(?<=[a-z])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return options.find(({ name, aliases }) => name === written || name === hyphenated || aliases?.includes(written));
}
