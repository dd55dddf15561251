import type { ExploredFailure, ExploreGap, ExploreResult } from "./explore-results.js";
import { scheduleTable } from "./schedule-table.js";
import { type Appearance, counted, paint, printable } from "./terminal-text.js";
import { formatCheck, heading, joinParagraphs, place, problemParagraph, relatedLines, snippet } from "./text-format.js";
import { indented, PARTIES } from "./wording.js";

const LAST_LINES_PRINTED = 10;

/** A paragraph for each failure and each gap, then a summary. */
export function formatExploration(result: ExploreResult, look: Appearance): string {
  if (!result.verdict) return formatCheck(result, look).replace(/\n$/, "; nothing was explored\n");
  return joinParagraphs([
    ...result.problems.map((problem) => problemParagraph(problem, look)),
    ...result.failures.map((failure) => failureParagraph(failure, look)),
    ...result.undecided.map((gap) => gapParagraph(gap, look)),
    summary(result, look),
  ]);
}

function failureParagraph(failure: ExploredFailure, look: Appearance): string[] {
  const { location, message, kind, clause, party, notes, method, threads, thread, output } = failure;
  const printed = output === "" ? [] : output.replace(/\r?\n$/, "").split(/\r?\n/);
  const relation = kind === "DataRace" ? "the other access" : "required here";
  return [
    `${heading(location, "bad", "failed", message, look)} ${paint(look, "faint", `[${printable(kind)}]`)}`,
    ...indented([
      printable(`in ${method ? `${method}, run by ` : ""}${threads[thread]}`),
      ...snippet(location, "bad", look),
      ...(clause && place(clause) !== place(location) ? relatedLines(relation, clause, look) : []),
      ...(party ? [PARTIES[party]] : []),
      ...notes.map(printable),
      "schedule:",
      ...indented(scheduleTable(failure, { ...look, columns: look.columns - 4 })),
      ...(printed.length > 0 ? [printed.length > LAST_LINES_PRINTED ? "printed last:" : "printed:"] : []),
      ...indented(printed.slice(-LAST_LINES_PRINTED).map(printable)),
    ]),
  ];
}

function gapParagraph({ location, message }: ExploreGap, look: Appearance): string[] {
  if (!location) return [`${paint(look, "doubtful", "undecided:")} ${paint(look, "strong", printable(message))}`];
  return [heading(location, "doubtful", "undecided", message, look), ...indented(snippet(location, "doubtful", look))];
}

function summary({ verdict, failures, search }: ExploreResult, look: Appearance): string[] {
  if (!search && verdict === "undecided") return [`${paint(look, "doubtful", "Undecided")}: the replay has not ended`];
  if (!search) return [`${paint(look, "bad", "Failed")} again, as the schedule says`];
  const size = `${counted(search.states, "state")}, ${counted(search.transitions, "transition")}`;
  if (verdict === "failed") return [`${paint(look, "bad", counted(failures.length, "failure"))} found in ${size}`];
  if (verdict === "undecided") return [`${paint(look, "doubtful", "Undecided")}: no failure in ${size}`];
  return [
    `${paint(look, "good", "No failure")} under any schedule, given sequential consistency: ${size}`,
    ...(search.assumedAway > 0 ? [`A false assume ended ${counted(search.assumedAway, "run")}`] : []),
    ...(search.races ? [] : ["Data races were not looked for"]),
    ...(search.spuriousWakeups ? [] : ["Spurious wake-ups were left out"]),
  ];
}
