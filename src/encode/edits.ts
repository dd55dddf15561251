import { lineText, positionAt, type Span } from "../source/source-file.js";

/** Replaces the range `[start, end)` of a file. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replacement({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

/** Replaces a span with lines that keep the indentation of the line on which it starts. */
export function replacementByLines(span: Span, lines: readonly string[]): Edit {
  const margin = marginAt(span);
  return replacement(span, lines.map((line, i) => (i > 0 && line ? margin + line : line)).join("\n"));
}

export function marginAt({ file, start }: Span): string {
  return /^\s*/.exec(lineText(file, positionAt(file, start).line))?.[0] ?? "";
}

/** The span's text after the edits. The checked tree shares some nodes, so an edit may be listed twice. */
export function edited({ file, start, end }: Span, edits: readonly Edit[]): string {
  const distinct = new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  let text = "";
  let at = start;
  for (const edit of [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < at || edit.end > end) throw new Error(`overlapping edits in ${file.path} at offset ${edit.start}`);
    text += file.text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return text + file.text.slice(at, end);
}

/** All later lines move left by the same amount, which keeps the value of a text block. */
export function linesOf(text: string): string[] {
  const [first = "", ...rest] = text.split(/\r\n?|\n/);
  const margin = Math.min(...rest.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return [first, ...rest.map((line) => line.slice(margin))];
}

export function nested(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

export function braced(heading: string, lines: readonly string[]): string[] {
  return [heading ? `${heading} {` : "{", ...nested(lines), "}"];
}

/** Puts text before the first line and after the last. */
export function wrapped(before: string, lines: readonly string[], after = ""): string[] {
  return lines.map((line, i) => (i === 0 ? before : "") + line + (i === lines.length - 1 ? after : ""));
}

/** Continues the last line of `first` with `second`. */
export function chained(first: readonly string[], second: readonly string[]): string[] {
  return [...first.slice(0, -1), ...wrapped(`${first.at(-1)} `, second)];
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.file === outer.file && inner.start >= outer.start && inner.end <= outer.end;
}
