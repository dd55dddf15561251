import type { Location, Problem } from "../report/results.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { lineText, positionAt, type Span, textOf } from "../source/source-file.js";

export function locationOf({ file, start, end }: Span): Location {
  const { line, column } = positionAt(file, start);
  const last = positionAt(file, end);
  return {
    path: file.path,
    line,
    column,
    endLine: last.line,
    endColumn: last.column,
    sourceLine: lineText(file, line),
  };
}

/** A span's text, with later lines moved left by as much as the first was indented. */
function dedented(span: Span): string {
  const margin = /^\s*/.exec(locationOf(span).sourceLine)?.[0].length ?? 0;
  return textOf(span).replace(new RegExp(`(\r\n?|\n)[ \t]{0,${margin}}`, "g"), "\n");
}

export function problemOf({ severity, span, message, hint, related = [], comparison }: Diagnostic): Problem {
  return {
    severity,
    message,
    ...(hint && { hint }),
    location: locationOf(span),
    related: related.map((each) => ({ message: each.message, location: locationOf(each.span) })),
    ...(comparison && {
      comparison: comparison.map((side) => ({ title: side.title, text: side.span ? dedented(side.span) : "" })),
    }),
  };
}
