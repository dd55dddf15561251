import { groupedBy } from "../common/grouping.js";
import { type Appearance, counted, paint, printable, type Tone } from "./terminal-text.js";
import type { TestedMethod, TestFailure, TestResult } from "./test-results.js";
import {
  formatCheck,
  heading,
  joinParagraphs,
  methodTitle,
  place,
  problemParagraph,
  relatedLines,
  snippet,
} from "./text-format.js";
import { countSeverity, indented } from "./wording.js";

type Failed = TestedMethod & { readonly failure: TestFailure };

/** A paragraph for each broken check and for each method that is untested, then a summary. */
export function formatTests(result: TestResult, look: Appearance): string {
  const { problems, methods } = result;
  if (countSeverity(problems, "error") > 0) return formatCheck(result, look).replace(/\n$/, "; nothing was tested\n");
  const failed = methods.filter((method): method is Failed => method.failure !== undefined);
  const byCheck = groupedBy(
    failed,
    ({ failure: { kind, location, clause } }) => `${kind} ${place(location)} ${clause && place(clause)}`,
  );
  return joinParagraphs([
    ...problems.map((problem) => problemParagraph(problem, look)),
    ...[...byCheck.values()].map((group) => failureParagraph(group, look)),
    ...methods
      .filter(({ verdict }) => verdict === "untested")
      .map((method) => [
        heading(method.location, "doubtful", "untested", method.reason ?? "", look),
        `  in ${methodTitle(method)}`,
      ]),
    summary(result, look),
  ]);
}

/** A fault in a callee fails its callers too. The method that starts nearest above the place is shown. */
function failureParagraph(group: readonly Failed[], look: Appearance): string[] {
  const own = group.findLast(
    ({ location, failure }) => location.path === failure.location.path && location.line <= failure.location.line,
  );
  const shown = own ?? group[0];
  if (!shown) return [];
  const { location, message, kind, clause, call } = shown.failure;
  return [
    `${heading(location, "bad", "failed", message, look)} ${paint(look, "faint", `[${printable(kind)}]`)}`,
    ...indented([
      `in ${methodTitle(shown)}`,
      ...snippet(location, "bad", look),
      ...(clause && place(clause) !== place(location) ? relatedLines("required here", clause, look) : []),
      "failing call:",
      ...indented(call.map(printable)),
      ...group.filter((each) => each !== shown).map((each) => `also reached from ${methodTitle(each)}`),
    ]),
  ];
}

function summary({ methods, seed, written = [] }: TestResult, look: Appearance): string[] {
  const part = (verdict: TestedMethod["verdict"], tone: Tone): string => {
    const count = methods.filter((method) => method.verdict === verdict).length;
    return count > 0 ? paint(look, tone, `${count} ${verdict}`) : `0 ${verdict}`;
  };
  const total = (count: (counts: TestedMethod["counts"]) => number): number =>
    methods.reduce((sum, { counts }) => sum + count(counts), 0);
  const unfinished = total(({ exhausted, exited }) => exhausted + exited);
  const runs = counted(
    total(({ passed, violated }) => passed + violated),
    "call",
  );
  return [
    `${counted(methods.length, "method")}: ${part("passed", "good")}, ${part("failed", "bad")}, ${part("untested", "doubtful")}`,
    `${runs} checked with seed ${seed}${unfinished > 0 ? `; ${paint(look, "doubtful", `${unfinished} more did not finish`)}` : ""}`,
    ...written.map((path) => `Wrote ${printable(path)}`),
  ];
}
