import { markedLine, sideBySide } from "./excerpts.js";
import { statusOf } from "./findings.js";
import { pathLines } from "./path-lines.js";
import type {
  Assumption,
  BrittleProof,
  CheckResult,
  Failure,
  Location,
  MethodResult,
  Problem,
  Undecided,
  VerifyResult,
} from "./results.js";
import { shardRemark } from "./shard-text.js";
import { type Appearance, counted, paint, printable, type Tone } from "./terminal-text.js";
import { TRUST_KINDS } from "./trust.js";
import {
  confirmationCounts,
  confirmationLines,
  countSeverity,
  explanationLines,
  indented,
  inputLines,
  joinLines,
} from "./wording.js";

// The report of the subcommands, for people to read: paragraphs, then a summary.

export interface TextOptions extends Appearance {
  /** List what was taken on trust, rather than only count it. */
  readonly listTrusted?: boolean;
  /** The signatures of the methods that have been reported already, and are only counted. */
  readonly shown?: ReadonlySet<string>;
}

type Paragraph = readonly string[];

export function formatCheck(result: CheckResult, options: TextOptions): string {
  const problems = result.problems.map((problem) => problemParagraph(problem, options));
  return joinParagraphs([...problems, [problemCounts(result.problems, options)]]);
}

export function formatVerification(result: VerifyResult, options: TextOptions): string {
  const { problems, methods, assumptions } = result;
  const opening = problems.map((problem) => problemParagraph(problem, options));
  if (countSeverity(problems, "error") > 0) {
    return joinParagraphs([...opening, [`${problemCounts(problems, options)}; nothing was verified`]]);
  }
  const unshown = methods.filter(({ signature }) => !options.shown?.has(signature));
  const shard = shardRemark(result);
  return joinParagraphs([
    ...opening,
    ...unshown.flatMap((method) => method.failures.map((failure) => failureParagraph(method, failure, options))),
    ...CAUSES.flatMap((cause) => undecidedParagraphs(unshown, cause, options)),
    ...(result.stability?.brittle ?? []).map((proof) => brittleParagraph(proof, options)),
    options.listTrusted ? trustParagraph(assumptions, options) : [],
    [
      verdictCounts(methods, options),
      ...(shard ? [shard] : []),
      ...inferenceRemark(methods),
      trustCounts(assumptions, options),
      ...stabilityLines(result, options),
      ...(result.written ?? []).map((path) => `Wrote ${printable(path)}`),
      ...refusalLines(result, options),
    ],
  ]);
}

function inferenceRemark(methods: readonly MethodResult[]): string[] {
  const count = methods.filter(({ verdict, inferred }) => verdict === "verified" && inferred).length;
  return count > 0
    ? [`Loop invariants were inferred for ${counted(count, "method")}; 'almagest infer' prints them`]
    : [];
}

export function formatProblem(problem: Problem, look: Appearance): string {
  return joinLines(problemParagraph(problem, look));
}

/** What the report says of one method: nothing, if it is verified. */
export function formatMethod(method: MethodResult, look: Appearance): string {
  return joinParagraphs([
    ...method.failures.map((failure) => failureParagraph(method, failure, look)),
    ...CAUSES.flatMap((cause) => undecidedParagraphs([method], cause, look)),
  ]);
}

export function joinParagraphs(paragraphs: readonly Paragraph[]): string {
  return paragraphs
    .filter((paragraph) => paragraph.length > 0)
    .map(joinLines)
    .join("\n");
}

export function problemParagraph(problem: Problem, look: Appearance): Paragraph {
  const { severity, location, message, hint, related, comparison } = problem;
  const tone = severity === "error" ? "bad" : "doubtful";
  return [
    heading(location, tone, severity, message, look),
    ...indented([
      ...snippet(location, tone, look),
      ...related.flatMap((other) => relatedLines(other.message, other.location, look)),
      ...(comparison ? sideBySide(comparison, look.columns - 2) : []),
      ...(hint ? [printable(hint)] : []),
    ]),
  ];
}

function failureParagraph(method: MethodResult, failure: Failure, look: Appearance): Paragraph {
  const { location, message, kind, clause, falseParts = [], advice = [] } = failure;
  const path = pathLines(failure, look);
  const isConfirmed = failure.confirmation?.label === "confirmed";
  return [
    `${heading(location, "bad", "failed", message, look)} ${paint(look, "faint", `[${printable(kind)}]`)}`,
    ...indented([
      `in ${methodTitle(method)}`,
      ...snippet(location, "bad", look),
      ...falseParts.flatMap((part) => relatedLines("this is false", part.location, look)),
      ...(clause && place(clause) !== place(location) && falseParts.length === 0
        ? relatedLines("required here", clause, look)
        : []),
      ...explanationLines(failure),
      ...(path.length > 0 ? path : inputLines(failure)),
      ...advice.map((text) => `${paint(look, "good", "advice:")} ${printable(text)}`),
      ...confirmationLines(failure, (label) => paint(look, isConfirmed ? "bad" : "doubtful", label)),
    ]),
  ];
}

const CAUSE_TITLES: Readonly<Record<Undecided["cause"], string>> = {
  unsupported: "not supported",
  budget: "out of budget",
  internal: "internal error",
  proof: "stored proof",
};

const CAUSES: readonly Undecided["cause"][] = ["unsupported", "budget", "proof", "internal"];

function undecidedParagraphs(
  methods: readonly MethodResult[],
  cause: Undecided["cause"],
  look: Appearance,
): Paragraph[] {
  const label = `undecided (${CAUSE_TITLES[cause]})`;
  return methods.flatMap((method) =>
    method.undecided
      .filter((entry) => entry.cause === cause)
      .map(({ location, message }) => [
        method.boundedBy === undefined
          ? heading(location, "doubtful", label, message, look)
          : heading(
              location,
              "doubtful",
              "bounded",
              `no failure within ${counted(method.boundedBy, "iteration")}, but the loop may run on`,
              look,
            ),
        ...indented([`in ${methodTitle(method)}`, ...snippet(location, "doubtful", look)]),
      ]),
  );
}

function brittleParagraph({ location, signature, verdict, varies, runs }: BrittleProof, look: Appearance): Paragraph {
  const message = `the ${varies} depends on the solver's seed`;
  return [
    heading(location, "doubtful", "brittle", message, look),
    ...indented([
      `in ${printable(signature)}, which is reported as ${verdict}`,
      ...runs.map((run) => `seed ${run.seed}: ${run.verdict}, effort ${run.effort}`),
    ]),
  ];
}

function stabilityLines({ stability }: VerifyResult, look: Appearance): string[] {
  if (!stability) return [];
  const { seeds, brittle } = stability;
  const count = counted(brittle.length, "brittle proof");
  return [`With ${counted(seeds, "other seed")}: ${brittle.length > 0 ? paint(look, "doubtful", count) : count}`];
}

function trustParagraph(assumptions: readonly Assumption[], look: Appearance): Paragraph {
  if (assumptions.length === 0) return [];
  const entries = assumptions.map(({ kind, message, location }) => {
    const where = location ? ` ${paint(look, "faint", `(${place(location)})`)}` : "";
    return `${TRUST_KINDS[kind].noun}: ${printable(message)}${where}`;
  });
  return [paint(look, "strong", "Taken on trust:"), ...indented(entries)];
}

function problemCounts(problems: readonly Problem[], look: Appearance): string {
  const errors = countSeverity(problems, "error");
  const warnings = countSeverity(problems, "warning");
  const first = errors > 0 ? paint(look, "bad", counted(errors, "error")) : paint(look, "good", "No errors");
  return warnings > 0 ? `${first}, ${paint(look, "doubtful", counted(warnings, "warning"))}` : first;
}

function verdictCounts(methods: readonly MethodResult[], look: Appearance): string {
  const part = (verdict: ReturnType<typeof statusOf>, tone: Tone): string => {
    const count = methods.filter((method) => statusOf(method) === verdict).length;
    return count > 0 ? paint(look, tone, `${count} ${verdict}`) : `0 ${verdict}`;
  };
  const parts = [part("verified", "good"), part("failed", "bad"), part("undecided", "doubtful")];
  if (methods.some((method) => statusOf(method) === "bounded")) parts.push(part("bounded", "doubtful"));
  const confirmations = confirmationCounts(methods);
  return `${counted(methods.length, methods[0]?.kind === "procedure" ? "procedure" : "method")}: ${parts.join(", ")}${confirmations ? `; ${confirmations}` : ""}`;
}

function trustCounts(assumptions: readonly Assumption[], options: TextOptions): string {
  if (assumptions.length === 0) return "Taken on trust: nothing";
  const counts = new Map<Assumption["kind"], number>();
  for (const { kind } of assumptions) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const parts = [...counts].map(([kind, count]) => counted(count, TRUST_KINDS[kind].noun));
  const hint = options.listTrusted ? "" : ` ${paint(options, "faint", "(list with --trusted)")}`;
  return `Taken on trust: ${parts.join(", ")}${hint}`;
}

function refusalLines({ refused = [] }: VerifyResult, look: Appearance): string[] {
  if (refused.length === 0) return [];
  const unplaced = refused.filter(({ location }) => !location).map(({ message }) => printable(message));
  return [
    paint(look, "bad", `Strict run failed: it rests on ${counted(refused.length, "assumption")} of your own`),
    ...indented(unplaced),
  ];
}

export function heading(location: Location, tone: Tone, label: string, message: string, look: Appearance): string {
  return `${place(location)}: ${paint(look, tone, `${label}:`)} ${paint(look, "strong", printable(message))}`;
}

export function relatedLines(message: string, location: Location, look: Appearance): string[] {
  return [`${place(location)}: ${printable(message)}`, ...snippet(location, "strong", look)];
}

export function snippet(location: Location, tone: Tone, look: Appearance): string[] {
  const { text, indent, width } = markedLine(location);
  if (text === "") return [];
  const number = String(location.line).padStart(4);
  return [
    `${paint(look, "faint", `${number} |`)} ${text}`,
    `${paint(look, "faint", `${" ".repeat(number.length)} |`)} ${indent}${paint(look, tone, "^".repeat(width))}`,
  ];
}

export function methodTitle({ kind, signature }: Pick<MethodResult, "kind" | "signature">): string {
  return `${kind} ${printable(signature)}`;
}

export function place({ path, line, column }: Location): string {
  return `${printable(path)}:${line}:${column}`;
}
