import type { InferResult, InferredMethod } from "./infer-results.js";
import { clausesOf } from "./infer-results.js";
import type { InferredLoop } from "./results.js";
import { type Appearance, counted, paint, printable } from "./terminal-text.js";
import { formatCheck, joinParagraphs, methodTitle, place, problemParagraph } from "./text-format.js";

function methodParagraph(method: InferredMethod, look: Appearance): string[] {
  const { loops, suggestions, isVerified, location } = method;
  const annotation = (text: string): string => `    ${printable(`//@ ${text}`)}`;
  const linesOf = (loop: InferredLoop): string[] =>
    method.kind === "procedure"
      ? loop.invariants.map((each) => `    invariant ${printable(each)};`)
      : clausesOf(loop).map(annotation);
  const verdict = isVerified
    ? ""
    : ` ${paint(look, "bad", loops.length > 0 ? "does not verify, even with these" : "does not verify")}`;
  return [
    `${paint(look, "strong", place(location))}: ${methodTitle(method)}${verdict}`,
    ...loops.flatMap((loop) => [`  the loop at line ${loop.location.line}:`, ...linesOf(loop)]),
    ...(suggestions.length > 0 ? ["  suggested, and not assumed:", ...suggestions.map(annotation)] : []),
  ];
}

export function formatInference(result: InferResult, look: Appearance): string {
  const { problems, methods, written } = result;
  if (problems.some(({ severity }) => severity === "error")) return formatCheck(result, look);
  const shown = methods.filter(
    ({ loops, suggestions, isVerified }) => loops.length + suggestions.length > 0 || !isVerified,
  );
  const loops = methods.flatMap(({ isVerified, loops }) => (isVerified ? loops : [])).length;
  const open = methods.filter(({ isVerified }) => !isVerified).length;
  return joinParagraphs([
    ...problems.map((problem) => problemParagraph(problem, look)),
    ...shown.map((method) => methodParagraph(method, look)),
    [
      `Inferred the annotations of ${counted(loops, "loop")}${open > 0 ? `; ${counted(open, "method")} did not verify` : ""}`,
      ...written.map((path) => `Wrote ${printable(path)}`),
    ],
  ]);
}
