import { eastAsianWidth } from "get-east-asian-width";

/** Controls other than tab, line separators, lone surrogates, and the marks that reorder text. */
const UNSAFE = /[^\P{Cc}\t]|[\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** One line that a terminal can only display. Everything else is spelled as in Java and JSON: `\u001b`. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

/** The number of terminal cells that printable text takes. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Cuts printable text into pieces no wider than `width`. There is always at least one. */
export function wrapToWidth(text: string, width: number): string[] {
  const pieces: string[] = [];
  let piece = "";
  for (const character of text) {
    if (piece !== "" && displayWidth(piece + character) > width) {
      pieces.push(piece);
      piece = "";
    }
    piece += character;
  }
  return [...pieces, piece];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export type Tone = "bad" | "doubtful" | "good" | "strong" | "faint";

/** How a report is to look. */
export interface Appearance {
  readonly colour: boolean;
  readonly columns: number;
}

const ANSI_CODES: Readonly<Record<Tone, string>> = {
  bad: "1;31",
  doubtful: "1;33",
  good: "1;32",
  strong: "1",
  faint: "2",
};

export function paint(appearance: Appearance, tone: Tone, text: string): string {
  return appearance.colour ? `\u001b[${ANSI_CODES[tone]}m${text}\u001b[0m` : text;
}
