import type { Diagnostic } from "vscode-languageserver";
import { lineText, positionAt, type SourceFile, type Span } from "../../source/source-file.js";
import { tokenize } from "../../syntax/lexer/lexer.js";
import type { Token } from "../../syntax/lexer/token.js";
import { keysOf } from "../../syntax/parse.js";
import type { CheckOptions } from "../../workspace/options.js";
import { parseOptionsOf } from "../../workspace/parsing.js";

/** Puts the text in the span's place. */
export interface Patch extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly patches: readonly Patch[];
  /** What it mends. */
  readonly diagnostic?: Diagnostic;
}

export function insertion(file: SourceFile, at: number, text: string): Patch {
  return { file, start: at, end: at, text };
}

export function lineEndOf({ text }: SourceFile): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** What stands before the offset on its line. */
export function marginAt(file: SourceFile, offset: number): string {
  const { line, column } = positionAt(file, offset);
  return lineText(file, line).slice(0, column - 1);
}

export function indentAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(marginAt(file, offset))?.[0] ?? "";
}

/** Those that have text. */
export function tokensOf(file: SourceFile, options: CheckOptions): Token[] {
  return tokenize(file, keysOf(parseOptionsOf(options))).tokens.filter(({ text }) => text !== "");
}

/** Parts two pieces of JML at an offset: a new line in the comment's own style if the line starts there, or else a space. */
export function jmlBreakAt(file: SourceFile, offset: number): string {
  const margin = marginAt(file, offset);
  if (!/^\s*(?:\/[/*][\w.+-]*@+|@*)\s*$/.test(margin)) return " ";
  return lineEndOf(file) + margin.replace(/\/\*[\w.+-]*/, (opener) => " ".repeat(opener.length));
}

/** A string in it must not end the comment that it goes into. */
export function asJml(text: string): string {
  return text.replaceAll("*/", "*\\057").replace(/\s*[\r\n]\s*/g, " ");
}
