import { REPORTING_MODES } from "../workspace/compiling/options.js";
import { flag, type Option, oneOf, textOption, type ValueType, valueOption, wholeNumber } from "./options.js";

export const FOLDER: ValueType<string> = { argument: "folder", expected: "a folder", parse: (text) => text };

/** The options of both command lines that choose the run-time checks. */
export const RAC_OPTIONS: readonly Option[] = [
  flag(
    { name: "rac-check-assumptions", help: "check assumptions, such as the other side of a call", isOnByDefault: true },
    (checkAssumptions) => ({ checkAssumptions }),
  ),
  flag({ name: "rac-java-checks", help: "report the JVM's own exceptions before they happen" }, (javaChecks) => ({
    javaChecks,
  })),
  {
    ...valueOption(
      { name: "rac-show-source", help: "what a violation shows of its place (default: source)" },
      "showSource",
      oneOf("none", "line", "source"),
    ),
    implied: "source",
  },
  flag({ name: "rac-compile-to-java-assert", help: "a violation is a Java assertion" }, (asJavaAssert) => ({
    asJavaAssert,
  })),
  flag({ name: "rac-precondition-entry", help: "throw, and tell the outermost precondition from others" }, (isOn) => ({
    preconditionEntry: isOn,
  })),
  valueOption(
    { name: "rac-missing-model-field-rep", help: "for a model field with no represents clause (default: skip)" },
    "missingRepresentation",
    { ...oneOf("skip", "skip-quiet", "zero", "zero-quiet", "fail"), argument: "action" },
  ),
  valueOption(
    { name: "rac-defaults", help: "where nullness and overflow are checked (default: in files with JML)" },
    "defaults",
    oneOf("specified", "everywhere"),
  ),
  flag(
    { name: "show-not-executable", help: "list the clauses that cannot be executed", isOnByDefault: true },
    (showNotExecutable) => ({ showNotExecutable }),
  ),
  flag({ name: "skip-proved", help: "verify first, and leave out the checks that were proved" }, (skipProved) => ({
    skipProved,
  })),
  valueOption({ name: "keep-java", help: "also write the Java with its checks to this folder" }, "keepJava", FOLDER),
];

/** A subcommand has only the spelling that changes something. */
function asNeeded(option: Option): Option {
  if (option.kind !== "flag" || !option.isOnByDefault) return option;
  return flag({ name: `no-${option.name}`, help: `do not ${option.help}` }, () => option.apply(false));
}

function repeatable(name: string, help: string, key: "javacOptions" | "jvmOptions"): Option {
  return { ...textOption({ name, help }, (text) => ({ [key]: [text] })), argument: "option" };
}

export const OUT = valueOption(
  { name: "out", short: "d", help: "where the class files go (default: beside their sources)" },
  "out",
  FOLDER,
);

export const BUILD_OPTIONS: readonly Option[] = [
  flag({ name: "no-checks", help: "check nothing at run time: a plain Java and Ptolemy compiler" }, () => ({
    checks: false,
  })),
  ...RAC_OPTIONS.map(asNeeded),
  repeatable("javac-option", "pass one argument to javac; may be repeated", "javacOptions"),
];

export const LAUNCH_OPTIONS: readonly Option[] = [
  valueOption({ name: "main", help: "the class to run (default: the one with a main method)" }, "main", {
    argument: "class",
    expected: "a class",
    parse: (text) => text,
  }),
  valueOption(
    { name: "mode", help: `what a violation does: ${REPORTING_MODES.join(", ")} (default: stdout)` },
    "mode",
    { ...oneOf(...REPORTING_MODES), argument: "mode" },
  ),
  valueOption(
    { name: "violation-exit", help: "exit with this code after a violation" },
    "violationExit",
    wholeNumber(0, 255),
  ),
  repeatable("jvm-option", "pass one argument to java; may be repeated", "jvmOptions"),
];
