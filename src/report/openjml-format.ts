import { markedLine, sideBySide } from "./excerpts.js";
import type { Failure, Location, MethodResult, Problem, Undecided } from "./results.js";
import { counted, printable } from "./terminal-text.js";
import { countSeverity, countVerdict, explanationLines, indented, inputLines, joinLines } from "./wording.js";

// OpenJML's output, for the scripts and editors that parse it. Success is silent.

export interface OpenJmlFormatOptions {
  /** Name each class and method, around its messages. */
  readonly progress?: boolean;
  /** With `progress`, end with the counts of verdicts. On unless false. */
  readonly summary?: boolean;
  /** Show the solver's values for the inputs. */
  readonly counterexamples?: boolean;
  readonly maxFailuresPerMethod?: number;
}

const COLUMNS = 120;
const PROVER = "z3";

export function formatAsOpenJml(
  problems: readonly Problem[],
  methods: readonly MethodResult[],
  options: OpenJmlFormatOptions = {},
): string {
  const shown = methods.map((method) => ({
    ...method,
    failures: method.failures.slice(0, options.maxFailuresPerMethod),
  }));
  return joinLines([
    ...problems.flatMap(problemLines),
    ...(options.progress ? progressLines(shown, options) : shown.flatMap((method) => methodLines(method, options))),
    ...trailer(problems, shown),
  ]);
}

function problemLines({ severity, location, message, hint, related, comparison }: Problem): string[] {
  return [
    ...entry(location, severity, message),
    ...related.flatMap((other) => entry(other.location, "note", other.message)),
    ...(comparison ? indented(sideBySide(comparison, COLUMNS - 2)) : []),
    ...(hint ? indented([printable(hint)]) : []),
  ];
}

function progressLines(methods: readonly MethodResult[], options: OpenJmlFormatOptions): string[] {
  const outcomes = { verified: "no warnings", failed: "with warnings", undecided: "undecided" };
  const classes = [...new Set(methods.map((method) => method.className))];
  const lines = classes.flatMap((className) => [
    `Proving methods in ${printable(className)}`,
    ...methods
      .filter((method) => method.className === className)
      .flatMap((method) => {
        const proof = `proof of ${printable(method.signature)} with prover ${PROVER}`;
        return [
          `Starting ${proof}`,
          ...methodLines(method, options),
          `Completed ${proof} - ${outcomes[method.verdict]}`,
        ];
      }),
    `Completed proving methods in ${printable(className)}`,
  ]);
  if (options.summary === false || methods.length === 0) return lines;
  return [
    ...lines,
    "Summary:",
    `  Valid:     ${countVerdict(methods, "verified")}`,
    `  Invalid:   ${countVerdict(methods, "failed")}`,
    `  Undecided: ${countVerdict(methods, "undecided")}`,
  ];
}

function methodLines(method: MethodResult, options: OpenJmlFormatOptions): string[] {
  return [
    ...method.failures.flatMap((failure) => failureLines(method, failure, options)),
    ...method.undecided.flatMap((undecided) => undecidedLines(method, undecided)),
  ];
}

function failureLines(method: MethodResult, failure: Failure, options: OpenJmlFormatOptions): string[] {
  const { kind, location, detail } = failure;
  if (kind.startsWith("Infeasible")) {
    const claim = detail
      ? `There is no feasible path to program point ${detail}`
      : "Invariants+Preconditions appear to be contradictory";
    return entry(location, "verify", `${claim} in method ${method.signature}`);
  }
  const clause = associatedClause(failure);
  const assertion = clause ? `${kind}: ${place(clause)}` : kind;
  const name = detail ? `${method.name}: ${detail}` : method.name;
  // OpenJML has no events, so the kind alone would not say what an event's failure means.
  const isExplained = options.counterexamples || failure.party !== undefined;
  return [
    ...entry(location, "verify", `The prover cannot establish an assertion (${assertion}) in method ${name}`),
    ...(clause ? entry(clause, "verify", `Associated declaration: ${place(location)}`) : []),
    ...(isExplained ? indented([printable(failure.message), ...explanationLines(failure)]) : []),
    ...(options.counterexamples ? indented(inputLines(failure)) : []),
  ];
}

function associatedClause({ location, clause }: Failure): Location | undefined {
  const isElsewhere = clause && (place(clause) !== place(location) || clause.column !== location.column);
  return isElsewhere ? clause : undefined;
}

function undecidedLines({ name }: MethodResult, { cause, location, message }: Undecided): string[] {
  return cause === "internal"
    ? entry(location, "error", `An internal error ended the proof of method ${name}: ${message}`)
    : entry(location, "warning", `Validity is unknown in method ${name}: ${message}`);
}

/** As in OpenJML, an associated declaration counts as a failure of its own. */
function trailer(problems: readonly Problem[], methods: readonly MethodResult[]): string[] {
  const failures = methods.flatMap((method) => method.failures);
  const counts: [number, string][] = [
    [countSeverity(problems, "error"), "error"],
    [countSeverity(problems, "warning"), "warning"],
    [countVerdict(methods, "undecided"), "undecided method"],
    [failures.length + failures.filter(associatedClause).length, "verification failure"],
  ];
  return counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
}

/** javac's layout: a header, the source line, a caret. */
function entry(location: Location, severity: string, message: string): string[] {
  const header = printable(`${place(location)} ${severity}: ${message}`);
  const { text, indent } = markedLine(location);
  return text === "" ? [header] : [header, text, `${indent}^`];
}

function place({ path, line }: Location): string {
  return `${path}:${line}:`;
}
