import type { Candidate, Change, CompatibilityResult, MatchResult, Obstacle, QueryResult } from "./match-results.js";
import type { Problem } from "./results.js";
import { type Appearance, counted, paint, printable } from "./terminal-text.js";
import { heading, joinParagraphs, place, problemParagraph, snippet } from "./text-format.js";
import { countSeverity, indented } from "./wording.js";

type Paragraph = readonly string[];

function report(problems: readonly Problem[], look: Appearance, body: () => Paragraph[]): string {
  const errors = countSeverity(problems, "error");
  return joinParagraphs([
    ...problems.map((problem) => problemParagraph(problem, look)),
    ...(errors > 0 ? [[`${paint(look, "bad", counted(errors, "error"))}; nothing was compared`]] : body()),
  ]);
}

export function formatMatches({ problems, queries }: MatchResult, look: Appearance): string {
  return report(problems, look, () => queries.flatMap((query) => queryParagraphs(query, look)));
}

function queryParagraphs(query: QueryResult, look: Appearance): Paragraph[] {
  const { signature, location, verdict, reason, candidates } = query;
  if (reason)
    return [[heading(location, "doubtful", `${verdict} query`, signature, look), ...indented([printable(reason)])]];
  const shown = candidates.filter((each) => each.standsIn || each.verdict === "vacuous");
  const listed = (verdict: Candidate["verdict"], title: string): Paragraph => {
    const rest = candidates.filter((each) => each.verdict === verdict && !shown.includes(each));
    return rest.length > 0 ? [title, ...indented(rest.map(({ signature }) => printable(signature)))] : [];
  };
  return [
    [heading(location, "strong", "query", signature, look)],
    ...shown.map((each) => candidateParagraph(each, look)),
    listed("match", "Only specialized:"),
    listed("unknown", "Unknown, as neither a match nor its absence was proved:"),
    [querySummary(query, look)],
  ];
}

function candidateParagraph(candidate: Candidate, look: Appearance): Paragraph {
  const { signature, location, verdict, reason, matches, unknown, call, paired, standsIn, obstacles } = candidate;
  const [strongest, ...weaker] = matches;
  const label = strongest ?? (verdict === "none" ? "no match" : verdict);
  const tone = standsIn === "yes" ? "good" : verdict === "none" ? "bad" : "doubtful";
  const pairs = paired.map((each) => `${each.candidate} for ${each.query}`);
  const answers = {
    yes: "It can stand in.",
    no: "It cannot stand in:",
    unknown: "Whether it can stand in is unknown:",
  };
  return [
    `${paint(look, tone, `${label}:`)} ${paint(look, "strong", printable(signature))}${location ? ` at ${place(location)}` : ""}`,
    ...indented([
      printable(`As ${call}${pairs.length > 0 ? `, with ${pairs.join(", ")}` : ""}`),
      ...(weaker.length > 0 ? [`Also: ${weaker.join(", ")}`] : []),
      ...(unknown.length > 0 ? [`Undecided: ${unknown.join(", ")}`] : []),
      ...(reason && !obstacles.some(({ message }) => message === reason) ? [printable(reason)] : []),
      ...(standsIn ? [answers[standsIn]] : []),
      ...indented(obstacles.flatMap((each) => obstacleLines(each, look))),
    ]),
  ];
}

function obstacleLines({ message, clause, counterexample }: Obstacle, look: Appearance): string[] {
  const values = counterexample?.values.map(({ name, value }) => `${name} = ${value}`) ?? [];
  const title = counterexample?.confirmed ? "Counterexample" : "Possible counterexample";
  return [
    printable(message),
    ...(clause ? [`${place(clause)}:`, ...snippet(clause, "strong", look)] : []),
    ...(values.length > 0 ? [printable(`${title}: ${values.join(", ")}`)] : []),
  ];
}

function querySummary({ examined, candidates }: QueryResult, look: Appearance): string {
  const count = (verdict: Candidate["verdict"]): number => candidates.filter((each) => each.verdict === verdict).length;
  const standing = candidates.filter(({ verdict, standsIn }) => verdict === "match" && standsIn === "yes").length;
  const others = [
    [count("unknown"), "unknown"],
    [count("vacuous"), "vacuous"],
    [count("none"), "no match"],
  ].flatMap(([number, label]) => (number === 0 ? [] : `; ${number} ${label}`));
  const matches = `${count("match")} ${count("match") === 1 ? "match" : "matches"}`;
  const standIns = paint(look, standing > 0 ? "good" : "bad", `${standing} can stand in`);
  return `${candidates.length} of ${counted(examined, "signature")} fit: ${matches}, of which ${standIns}${others.join("")}`;
}

export function formatCompatibility(result: CompatibilityResult, look: Appearance): string {
  const { problems, breaks, cautions } = result;
  return report(problems, look, () => [
    ...breaks.map((each) => changeParagraph(each, each.verdict === "broken" ? "break" : "undecided", look)),
    ...cautions.map((each) => changeParagraph(each, "caution", look)),
    compatibilitySummary(result, look),
  ]);
}

function changeParagraph(change: Change, label: string, look: Appearance): Paragraph {
  const { location, subject, aspect, clients } = change;
  return [
    heading(location, label === "break" ? "bad" : "doubtful", label, `${subject} (${aspect}, for ${clients})`, look),
    ...indented(obstacleLines(change, look)),
  ];
}

function compatibilitySummary({ compared, breaks, cautions }: CompatibilityResult, look: Appearance): Paragraph {
  const broken = breaks.filter(({ verdict }) => verdict === "broken").length;
  const open = breaks.length - broken;
  const counts = [broken > 0 ? counted(broken, "break") : [], open > 0 ? `${open} undecided` : []].flat();
  const verdict =
    breaks.length === 0
      ? paint(look, "good", "Compatible")
      : paint(look, "bad", `${broken > 0 ? "Not compatible" : "Not known to be compatible"}: ${counts.join(", ")}`);
  return [
    `${verdict} (${counted(compared, "declaration")} compared)`,
    ...(cautions.length > 0
      ? [`${counted(cautions.length, "caution")} for subclasses that override; --subclasses counts them as breaks`]
      : []),
  ];
}
