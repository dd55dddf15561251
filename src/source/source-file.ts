/** Decoded text. Offsets into it are UTF-16 code units. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly lineStarts: readonly number[];
  /** One of the bundled contracts or of OpenJML's, which the user did not write. */
  readonly isStock?: boolean;
}

/** The half-open range `[start, end)` of a file. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function sourceFile(path: string, text: string): SourceFile {
  const lineStarts = [0];
  for (const end of text.matchAll(/\r\n?|\n/g)) lineStarts.push(end.index + end[0].length);
  return { path, text, lineStarts };
}

export function positionAt(file: SourceFile, offset: number): Position {
  let low = 0;
  let high = file.lineStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((file.lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (file.lineStarts[low] ?? 0) + 1 };
}

export function lineText(file: SourceFile, line: number): string {
  const whole = file.text.slice(file.lineStarts[line - 1], file.lineStarts[line]);
  // A pattern would read the whole line, for each place on it.
  const ending = whole.endsWith("\r\n") ? 2 : Number(whole.endsWith("\n") || whole.endsWith("\r"));
  return whole.slice(0, whole.length - ending);
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

/** A span's text on one line, without the margins of the JML comments that it runs through. */
export function excerptOf(span: Span): string {
  return textOf(span)
    .replace(/[\r\n]\s*(\/\/)?@*/g, " ")
    .replace(/\s+/g, " ")
    .trim();
}
