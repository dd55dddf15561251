import type { Problem } from "./numbers.js";

const ESCAPE = /\\([0-3][0-7]{2}|[0-7]{1,2}|.)/gs;
const ESCAPED: Readonly<Record<string, string>> = {
  b: "\b",
  s: " ",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  '"': '"',
  "'": "'",
  "\\": "\\",
  "\n": "",
  // A malformed Unicode escape, which the lexer has reported.
  u: "",
};

/** As `Character.isWhitespace` has it: no non-breaking space, but the four separator controls. */
function isBlank(char: string): boolean {
  return /[^\S\u00a0\u2007\u202f\ufeff]/.test(char) || (char >= "\x1c" && char <= "\x1f");
}

/** The value of a string, a text block or a character literal, given with its quotes. */
export function quotedValue(written: string): string | Problem {
  if (!written.startsWith('"""')) return withEscapesRead(written.slice(1, -1));
  const [opening = "", ...lines] = written.slice(3, -3).split(/\r\n?|\n/);
  if (lines.length === 0 || /[^ \t\f]/.test(opening)) {
    return { problem: 'a text block must start on the line after its opening """' };
  }
  return withEscapesRead(withoutIndentation(lines));
}

/** JLS 3.10.6. The last line counts even if it is blank, because the closing delimiter is on it. */
function withoutIndentation(lines: readonly string[]): string {
  const margin = lines.reduce((least, line, index) => {
    const indent = indentOf(line);
    return indent < line.length || index === lines.length - 1 ? Math.min(least, indent) : least;
  }, Number.POSITIVE_INFINITY);
  return lines.map((line) => line.slice(margin, contentEnd(line))).join("\n");
}

function indentOf(line: string): number {
  let indent = 0;
  while (isBlank(line.charAt(indent))) indent++;
  return indent;
}

function contentEnd(line: string): number {
  let end = line.length;
  while (isBlank(line.charAt(end - 1))) end--;
  return end;
}

function withEscapesRead(text: string): string | Problem {
  let isLegal = true;
  const value = text.replace(ESCAPE, (_, code: string) => {
    const meaning = /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : ESCAPED[code];
    isLegal &&= meaning !== undefined;
    return meaning ?? "";
  });
  return isLegal ? value : { problem: "illegal escape character" };
}
