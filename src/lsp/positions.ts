import { resolve } from "node:path";
import type { Position, Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Location } from "../report/results.js";
import { positionAt, type SourceFile, type Span } from "../source/source-file.js";

// Both sides count in UTF-16 code units, and end a line at CR, LF or both. The protocol counts from 0.

export function positionOf(file: SourceFile, offset: number): Position {
  const { line, column } = positionAt(file, offset);
  return { line: line - 1, character: column - 1 };
}

export function rangeOfSpan({ file, start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

export function rangeOfLocation({ line, column, endLine, endColumn }: Location): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

/** Ranges that only touch count, as a cursor at the end of a word is on it. */
export function overlap(a: Range, b: Range): boolean {
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}

/** Absent for a document that is no file, such as an untitled one. */
export function filePathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? resolve(URI.parse(uri).fsPath) : undefined;
}
