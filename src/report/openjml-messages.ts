import { markedLine, sideBySide } from "./excerpts.js";
import type { Failure, Location, MethodResult, Problem, Step, Undecided } from "./results.js";
import { printable } from "./terminal-text.js";
import { confirmationLines, explanationLines, indented, inputLines, LABELLED, SHOWN } from "./wording.js";

// The wording of OpenJML's messages.

export interface MessageOptions {
  /** Explain each failure, with the solver's values for the inputs. */
  readonly counterexamples?: boolean;
  /** The same, with the path to it. */
  readonly trace?: boolean;
  /** The same, with the values on the path. */
  readonly subexpressions?: boolean;
  /** OpenJML's form for its own tests: a failure is a warning, and no header names a second place. */
  readonly testing?: boolean;
}

/** Printable lines, with the count in the trailer to which they add one. */
export interface Message {
  readonly counts?: "error" | "warning" | "verify";
  readonly lines: readonly string[];
}

const COLUMNS = 120;

export function problemMessage({ severity, location, message, hint, related, comparison }: Problem): Message {
  const lines = [
    ...entry(location, severity, message),
    ...related.flatMap((other) => entry(other.location, "note", other.message)),
    ...(comparison ? indented(sideBySide(comparison, COLUMNS - 2)) : []),
    ...(hint ? indented([printable(hint)]) : []),
  ];
  return { counts: severity, lines };
}

export function undecidedMessage({ name }: MethodResult, { cause, location, message }: Undecided): Message {
  const lines =
    cause === "internal"
      ? entry(location, "error", `An internal error ended the proof of method ${name}: ${message}`)
      : entry(location, "warning", `Validity is unknown in method ${name}: ${message}`);
  return { lines };
}

/** As in OpenJML, each header counts as a failure of its own. */
export function failureMessages(method: MethodResult, failure: Failure, options: MessageOptions): Message[] {
  const severity = options.testing ? "warning" : "verify";
  return [
    ...[...shownValues(failure), ...headersOf(method, failure, options)].map(
      ([location, text]): Message => ({ counts: severity, lines: entry(location, severity, text) }),
    ),
    { lines: [...explanation(method, failure, options), ...indented(confirmationLines(failure))] },
  ];
}

type Header = readonly [location: Location, text: string];

function shownValues({ trace = [] }: Failure): Header[] {
  return trace
    .filter(({ message }) => message === SHOWN || message === LABELLED)
    .flatMap(({ location, message, values }) => {
      const what = message === SHOWN ? "Show statement expression" : "Label";
      return values.map(({ name, value }): Header => [location, `${what} ${name} has value ${valueText(value)}`]);
    });
}

function headersOf(method: MethodResult, failure: Failure, { testing }: MessageOptions): Header[] {
  const { kind, detail, falseParts = [] } = failure;
  if (kind.startsWith("Infeasible")) {
    const claim = detail
      ? `There is no feasible path to program point ${detail}`
      : "Invariants+Preconditions appear to be contradictory";
    return [[failure.location, `${claim} in method ${method.signature}`]];
  }
  // OpenJML puts a null result at the method's declaration, and names the exit last.
  const isNullResult = kind === "PossiblyNullReturn" && detail === method.name && failure.clause !== undefined;
  const location = isNullResult ? method.location : failure.location;
  const clause = associatedClause(failure);
  const pointer = (other: Location | undefined): string => (other && !testing ? `: ${place(other)}` : "");
  const name = detail ? `${method.name}: ${detail}` : method.name;
  const headers: Header[] = [
    [location, `The prover cannot establish an assertion (${kind}${pointer(clause)}) in method ${name}`],
  ];
  if (clause) headers.push([clause, `Associated declaration${pointer(location)}`]);
  if (isNullResult) headers.push([failure.location, "Associated method exit"]);
  if (kind.endsWith("Precondition"))
    headers.push(...falseParts.map((part): Header => [part.location, `Precondition conjunct is false: ${part.text}`]));
  return headers;
}

function associatedClause({ location, clause }: Failure): Location | undefined {
  const isElsewhere = clause && (place(clause) !== place(location) || clause.column !== location.column);
  return isElsewhere ? clause : undefined;
}

function explanation(method: MethodResult, failure: Failure, options: MessageOptions): string[] {
  const showsPath = options.trace || options.subexpressions;
  const isAskedFor = options.counterexamples || showsPath;
  // OpenJML has no events, so the kind alone would not say what an event's failure means.
  if (!isAskedFor && failure.party === undefined) return [];
  const sentences = [printable(failure.message), ...explanationLines(failure)];
  if (!isAskedFor) return indented(sentences);
  const advice = (failure.advice ?? []).map((sentence) => printable(`hint: ${sentence}`));
  return [
    ...indented([...sentences, ...inputLines(failure), ...advice]),
    ...(showsPath ? traceLines(method, failure, options) : []),
  ];
}

function traceLines({ signature }: MethodResult, failure: Failure, { subexpressions }: MessageOptions): string[] {
  const { kind, location, trace = [] } = failure;
  const clause = associatedClause(failure);
  const stepLines = (step: Step): string[] => [
    `${place(step.location)} \t${markedLine(step.location).text.trim()}`,
    ...(subexpressions ? step.values.map(({ name, value }) => `\t\t\tVALUE: ${name}\t === ${valueText(value)}`) : []),
    ...(step.message ? [`\t\t\t\t${step.message}`] : []),
  ];
  return [
    "",
    `TRACE of ${signature}`,
    ...trace.flatMap(stepLines),
    `${place(location)} Invalid assertion (${kind})`,
    ...(clause ? [`: ${place(clause)} Associated location`] : []),
    "",
  ].map(printable);
}

/** OpenJML prints a negative integer as its solver does. */
function valueText(value: string): string {
  return value.replace(/^-(\d+)L?$/, "( - $1 )");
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
