import type { SourceFile, Span } from "../../source/source-file.js";
import { roleOfComment } from "../../syntax/lexer/comment-markers.js";

/** Text that may depend on what the rest of a method turns out to need. */
export type Text = string | (() => string);

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: Text;
}

const LITERAL_OR_COMMENT =
  /"""(?:\\[\s\S]|[^\\])*?"""|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'|\/\/[^\r\n]*|\/\*[\s\S]*?\*\//g;
const JML_COMMENT = /^\/[/*](?:[+-][\w.]*)*@/;
const KEYS = new Set(["OPENJML", "ALMAGEST", "RAC"]);
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "{": "}", "[": "]" };

function blanked(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

/**
 * Edits to a user's file. None adds or removes a line, so that javac's messages and stack traces keep their numbers.
 * Insertions at one offset appear in the order in which they were made.
 */
export class Rewrite {
  /** The text with every comment and the inside of every literal blanked, for finding punctuation. */
  readonly code: string;
  readonly hasJml: boolean;
  private readonly base: string;
  private readonly edits: Edit[] = [];

  constructor(readonly file: SourceFile) {
    this.code = file.text.replace(LITERAL_OR_COMMENT, (text) =>
      text.startsWith("/") ? blanked(text) : `"${blanked(text.slice(1, -1))}"`,
    );
    this.base = file.text.replace(LITERAL_OR_COMMENT, (text) => (JML_COMMENT.test(text) ? blanked(text) : text));
    this.hasJml = (file.text.match(LITERAL_OR_COMMENT) ?? []).some(
      (text) => JML_COMMENT.test(text) && roleOfComment(text.slice(2).replace(/\*\/$/, ""), KEYS, false).kind === "jml",
    );
  }

  /** The first Unicode escape in the code that is not part of a name. Finding punctuation would pass over it. */
  get escapedPunctuation(): Span | undefined {
    const isInName = (digits = ""): boolean => /[\w$]/.test(String.fromCharCode(Number.parseInt(digits, 16)));
    const found = [...this.code.matchAll(/\\u+(00[0-7][\da-f])/gi)].find(([, digits]) => !isInName(digits));
    return found && { file: this.file, start: found.index, end: found.index + found[0].length };
  }

  insert(at: number, text: Text): void {
    this.replace(at, at, text);
  }

  replace(start: number, end: number, text: Text): void {
    this.edits.push({ start, end, text });
  }

  /** The edits that `inside` makes end up between the two texts. */
  wrap({ start, end }: Pick<Span, "start" | "end">, before: Text, inside: () => void, after: Text): void {
    this.insert(start, before);
    inside();
    this.insert(end, after);
  }

  /** The next offset of this punctuation or word in the code. */
  find(token: string, from: number): number {
    const at = this.code.indexOf(token, from);
    if (at < 0) throw new Error(`no '${token}' after offset ${from} of ${this.file.path}`);
    return at;
  }

  /** The first offset from here on that holds code. */
  skipSpace(from: number): number {
    let at = from;
    while (/\s/.test(this.code[at] ?? "")) at++;
    return at;
  }

  /** The bracket that matches the one at this offset. */
  partner(at: number): number {
    const own = this.code[at] ?? "";
    const other = CLOSERS[own] ?? Object.keys(CLOSERS).find((opener) => CLOSERS[opener] === own);
    const step = own in CLOSERS ? 1 : -1;
    for (let i = at, depth = 0; i >= 0 && i < this.code.length; i += step) {
      if (this.code[i] === own) depth++;
      else if (this.code[i] === other && --depth === 0) return i;
    }
    throw new Error(`no bracket matches offset ${at} of ${this.file.path}`);
  }

  /** The next offset of this punctuation that is in no further brackets. */
  findOutside(token: string, from: number): number {
    let at = from;
    while (at < this.code.length && this.code[at] !== token)
      at = ((this.code[at] ?? "") in CLOSERS ? this.partner(at) : at) + 1;
    return at;
  }

  isInComment(at: number): boolean {
    return this.code[at] === " " && this.file.text[at] !== " ";
  }

  render(): string {
    const parts: string[] = [];
    let at = 0;
    for (const { start, end, text } of this.edits.toSorted((a, b) => a.start - b.start)) {
      const lineEnds = this.base.slice(Math.max(at, start), end).replace(/[^\r\n]/g, "");
      parts.push(this.base.slice(at, start), typeof text === "string" ? text : text(), lineEnds);
      at = Math.max(at, end);
    }
    return parts.join("") + this.base.slice(at);
  }
}
