import {
  failureMessages,
  type Message,
  type MessageOptions,
  problemMessage,
  undecidedMessage,
} from "./openjml-messages.js";
import type { Failure, MethodResult, Problem, Skipped, SplitResult } from "./results.js";
import { counted, printable } from "./terminal-text.js";
import { confirmationCounts, countVerdict, joinLines } from "./wording.js";

// OpenJML's output, for the scripts and editors that parse it. Success is silent.

export interface OpenJmlFormatOptions extends MessageOptions {
  readonly solver?: "embedded" | "z3" | "cvc5";
  /** Name each class and method, around its messages. */
  readonly progress?: boolean;
  /** With `progress`, give each verdict before its messages too. */
  readonly verbose?: boolean;
  /** With `progress`, end with the counts of verdicts. On unless false. */
  readonly summary?: boolean;
  /** With `progress`, name the methods in `skipped`. On unless false. */
  readonly showSkipped?: boolean;
  readonly skipped?: readonly Skipped[];
  /** Warnings about the command line. */
  readonly notices?: readonly string[];
  readonly maxFailuresPerMethod?: number;
}

const OUTCOMES = { verified: "no warnings", failed: "with warnings", undecided: "undecided" };
const SPLIT_OUTCOMES = { verified: "Verified", failed: "Not verified", undecided: "Undecided" };
const SKIP_CAUSES = { method: "-method", exclude: "-exclude", skipesc: "skipesc" };

export function formatAsOpenJml(
  problems: readonly Problem[],
  methods: readonly MethodResult[],
  options: OpenJmlFormatOptions = {},
): string {
  const { notices = [], progress, summary = true, testing } = options;
  const shown = methods.map((method) => ({
    ...method,
    failures: method.failures.slice(0, options.maxFailuresPerMethod),
  }));
  const messages: Message[] = [
    ...notices.map((notice): Message => ({ counts: "warning", lines: [printable(`warning: ${notice}`)] })),
    ...problems.map(problemMessage),
    ...(progress ? progressMessages(shown, options) : shown.flatMap((method) => findings(method, options))),
    ...(progress && summary && !testing && shown.length > 0 ? [summaryMessage(shown, options)] : []),
  ];
  return joinLines([...messages.flatMap(({ lines }) => lines), ...trailer(messages, shown)]);
}

function plain(...lines: string[]): Message {
  return { lines: lines.map(printable) };
}

function progressMessages(methods: readonly MethodResult[], options: OpenJmlFormatOptions): Message[] {
  const { skipped = [], showSkipped = true } = options;
  const classes = new Map<string, (MethodResult | Skipped)[]>();
  for (const method of [...methods, ...(showSkipped ? skipped : [])]) {
    const members = classes.get(method.className) ?? [];
    members.push(method);
    classes.set(method.className, members);
  }
  return [...classes].flatMap(([className, members]) => [
    plain(`Proving methods in ${className}`),
    ...members
      .sort((a, b) => a.location.line - b.location.line)
      .flatMap((method) =>
        "reason" in method
          ? plain(`Skipping proof of ${method.signature} (excluded by ${SKIP_CAUSES[method.reason]})`)
          : proofMessages(method, options),
      ),
    plain(`Completed proving methods in ${className}`),
  ]);
}

function proofMessages(method: MethodResult, options: OpenJmlFormatOptions): Message[] {
  const { signature, verdict, splits } = method;
  const proof = `proof of ${signature} with prover ${options.testing ? "!!!!" : options.solver === "cvc5" ? "cvc5" : "z3"}`;
  const announcesVerdict = options.verbose && verdict !== "undecided";
  return [
    plain(`Starting ${proof}`),
    ...(announcesVerdict ? [plain(`Method assertions are ${verdict === "verified" ? "validated" : "INVALID"}`)] : []),
    ...(splits ? splitMessages(method, splits, options) : findings(method, options)),
    plain(`Completed ${proof} - ${isInfeasible(method) ? "INFEASIBLE" : OUTCOMES[verdict]}`),
  ];
}

function splitMessages(method: MethodResult, splits: readonly SplitResult[], options: MessageOptions): Message[] {
  const tried = splits.filter(({ verdict }) => verdict !== "skipped");
  const left = splits.length - tried.length;
  const isInSplit = ({ split }: Failure): boolean => tried.some(({ label }) => label === split);
  return [
    ...splits.flatMap(({ label, verdict }) => {
      if (verdict === "skipped") return plain(`Skipping proof attempt for split ${label}`);
      const failures = method.failures.filter(({ split }) => split === label);
      return [
        plain(`Proof attempt for split ${label}`),
        ...failures.flatMap((failure) => failureMessages(method, failure, options)),
        plain(`Result of split ${label} is ${SPLIT_OUTCOMES[verdict]}`),
      ];
    }),
    ...findings({ ...method, failures: method.failures.filter((failure) => !isInSplit(failure)) }, options),
    plain(`Composite result ${SPLIT_OUTCOMES[method.verdict]}${left ? ` with ${counted(left, "split")} skipped` : ""}`),
  ];
}

function findings(method: MethodResult, options: MessageOptions): Message[] {
  return [
    ...method.failures.flatMap((failure) => failureMessages(method, failure, options)),
    ...method.undecided.map((undecided) => undecidedMessage(method, undecided)),
  ];
}

function isInfeasible({ failures }: MethodResult): boolean {
  return failures.length > 0 && failures.every(({ kind }) => kind.startsWith("Infeasible"));
}

function summaryMessage(methods: readonly MethodResult[], { skipped = [] }: OpenJmlFormatOptions): Message {
  const infeasible = methods.filter(isInfeasible).length;
  return plain(
    "Summary:",
    `  Valid:      ${countVerdict(methods, "verified")}`,
    `  Invalid:    ${countVerdict(methods, "failed") - infeasible}`,
    `  Infeasible: ${infeasible}`,
    `  Undecided:  ${countVerdict(methods, "undecided")}`,
    `  Skipped:    ${skipped.length}`,
  );
}

function trailer(messages: readonly Message[], methods: readonly MethodResult[]): string[] {
  const total = (kind: Message["counts"]): number => messages.filter(({ counts }) => counts === kind).length;
  const totals: [number, string][] = [
    [total("error"), "error"],
    [total("warning"), "warning"],
    [countVerdict(methods, "undecided"), "undecided method"],
    [total("verify"), "verification failure"],
  ];
  const counts = totals.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  const confirmations = confirmationCounts(methods);
  return confirmations ? [confirmations, ...counts] : counts;
}
