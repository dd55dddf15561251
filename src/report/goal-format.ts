import type { CoqGoal, ProveResult } from "../workspace/proofs/options.js";
import { type Appearance, counted, printable, type Tone } from "./terminal-text.js";
import { heading, joinParagraphs, problemParagraph, relatedLines } from "./text-format.js";
import { countSeverity, indented } from "./wording.js";

const TONES: Readonly<Record<CoqGoal["status"], Tone>> = {
  proved: "good",
  new: "doubtful",
  stale: "bad",
  refused: "bad",
  unchecked: "doubtful",
  inexpressible: "bad",
};

export function formatGoals({ problems, methods, goals }: ProveResult, look: Appearance): string {
  const opening = problems.map((problem) => problemParagraph(problem, look));
  const errors = countSeverity(problems, "error");
  if (errors > 0) return joinParagraphs([...opening, [`${counted(errors, "error")}; no goal was written`]]);
  const counts = Object.keys(TONES).flatMap((status) => {
    const count = goals.filter((goal) => goal.status === status).length;
    return count > 0 ? `${count} ${status}` : [];
  });
  const unproved = (signature: string): boolean =>
    goals.some((goal) => goal.signature === signature && goal.status !== "proved");
  const others = methods.filter(
    ({ signature, verdict, failures }) =>
      verdict !== "verified" && (!unproved(signature) || failures.some(({ inputsConfirmed }) => inputsConfirmed)),
  );
  const inferred = methods.filter(({ signature, inferred = [] }) => inferred.length > 0 && unproved(signature));
  return joinParagraphs([
    ...opening,
    ...goals.map((goal) => goalParagraph(goal, look)),
    [
      goals.length > 0 ? `${counted(goals.length, "goal")}: ${counts.join(", ")}` : "No obligation is open",
      ...others.map(
        ({ signature }) => `${printable(signature)} has a fault that no proof can mend; 'almagest verify' shows it`,
      ),
      ...inferred.map(
        ({ signature }) => `The goals of ${printable(signature)} have only the loop invariants that are written`,
      ),
    ],
  ]);
}

function goalParagraph(goal: CoqGoal, look: Appearance): string[] {
  const { location, clause, status, kind, signature, split, message, goalFile, proofFile } = goal;
  return [
    heading(location, TONES[status], status, `${kind} in ${signature}${split ? `, split ${split}` : ""}`, look),
    ...indented([
      ...(clause && status !== "proved" ? relatedLines("required here", clause, look) : []),
      ...[message, goalFile && `goal:  ${goalFile}`, proofFile && `proof: ${proofFile}`].flatMap((line) =>
        line ? printable(line) : [],
      ),
    ]),
  ];
}
