import type { Failure, MethodResult, Problem } from "./results.js";
import { counted, printable } from "./terminal-text.js";

// What the formats have in common.

/** The message of a step that gives the value of an expression in a `show` statement. */
export const SHOWN = "shown";
/** The same for `\lbl`. */
export const LABELLED = "labelled";

export const PARTIES: Readonly<Record<NonNullable<Failure["party"]>, string>> = {
  announcer: "the announcer",
  body: "the body of the announcement",
  handler: "the handler",
  event: "the event's own contract",
};

/** The party at fault and the notes, as printable lines. */
export function explanationLines({ party, notes }: Failure): string[] {
  return [...(party ? [`at fault: ${PARTIES[party]}`] : []), ...notes.map((note) => `note: ${printable(note)}`)];
}

/** The label with its reason, and the call, as printable lines; none unless they were asked for. */
export function confirmationLines({ confirmation }: Failure, painted = (label: string): string => label): string[] {
  if (!confirmation) return [];
  const { label, message, call = [] } = confirmation;
  return [`${painted(`${label}:`)} ${printable(message)}`, ...indented(call.map(printable))];
}

/** As in `3 failures: 2 confirmed, 1 not confirmed`. Absent if no failure has a label. */
export function confirmationCounts(methods: readonly MethodResult[]): string | undefined {
  const labels = methods.flatMap(({ failures }) => failures.flatMap(({ confirmation }) => confirmation?.label ?? []));
  const confirmed = labels.filter((label) => label === "confirmed").length;
  if (labels.length === 0) return undefined;
  return `${counted(labels.length, "failure")}: ${confirmed} confirmed, ${labels.length - confirmed} not confirmed`;
}

/** The solver's values as printable lines; none if it has no values. */
export function inputLines({ inputs, inputsConfirmed }: Failure): string[] {
  if (inputs.length === 0) return [];
  const title = inputsConfirmed
    ? "inputs:"
    : "inputs (unconfirmed: they may not meet every quantified or nonlinear fact):";
  return [title, ...inputs.map(({ name, value }) => `  ${printable(`${name} = ${value}`)}`)];
}

export function countVerdict(methods: readonly MethodResult[], verdict: MethodResult["verdict"]): number {
  return methods.filter((method) => method.verdict === verdict).length;
}

export function countSeverity(problems: readonly Problem[], severity: Problem["severity"]): number {
  return problems.filter((problem) => problem.severity === severity).length;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
