import type { Span } from "../../source/source-file.js";
import { translateEscapes } from "../../syntax/lexer/unicode-escapes.js";

/** A string is the author's HTML, not yet made safe. */
export type Piece = string | Tag;

/** A block tag or an inline one. */
export interface Tag {
  readonly name: string;
  /** The first word, in a tag that names something. In `@code` and its like, the whole text. */
  readonly argument: string;
  readonly content: readonly Piece[];
  readonly span: Span;
}

export interface Comment {
  readonly description: readonly Piece[];
  readonly tags: readonly Tag[];
}

const LITERAL_TAGS = new Set(["code", "literal", "snippet"]);
const NAMING_TAGS = new Set(["link", "linkplain", "value", "see", "param", "throws", "exception", "inheritDoc"]);
const GAP = String.raw`(?:(?:\r\n?|\n)[ \t]*\*+|\s)`;
/** A word, whose parameter list may hold spaces. `@see` may have a quotation or a link in its place. */
const ARGUMENT = new RegExp(String.raw`${GAP}*((?:<[\p{L}\p{N}_$]+>|[^\s"<({}*]+(?:\([^(){}]*\))?)?)${GAP}*`, "uy");
const MOST_NESTED = 8;

/** `span` covers the comment and its delimiters. Whatever is not a well-formed tag stays text. */
export function parseComment({ file, start, end }: Span): Comment {
  const offset = start + "/**".length;
  const text = file.text.slice(offset, end - 1).replace(/(?<!\*)\*+$/, "");
  const closers = closingBraces(text);
  const plain = (from: number, to: number): string =>
    translateEscapes(text.slice(from, to).replace(/(?:\r\n?|\n)(?:[ \t]*\*+)?/g, "\n")).text;

  function pieces(from: number, to: number, depth: number): Piece[] {
    const found: Piece[] = [];
    let copied = from;
    for (const { index } of depth < MOST_NESTED ? text.slice(from, to).matchAll(/\{@[A-Za-z]/g) : []) {
      const open = from + index;
      const close = closers.get(open) ?? to;
      if (open < copied || close >= to) continue;
      found.push(plain(copied, open), tag(open + 1, close, depth + 1));
      copied = close + 1;
    }
    return [...found, plain(copied, to)];
  }

  function tag(at: number, to: number, depth: number): Tag {
    const name = /^[\w.:-]*/.exec(text.slice(at + 1, to))?.[0] ?? "";
    const from = at + 1 + name.length;
    const spanTo = (stop: number): Span => ({ file, start: offset + at, end: offset + stop });
    if (LITERAL_TAGS.has(name))
      return { name, argument: plain(from, to).replace(/^ *\n|^ /, ""), content: [], span: spanTo(from) };
    ARGUMENT.lastIndex = 0;
    const [taken = "", word = ""] = (NAMING_TAGS.has(name) && ARGUMENT.exec(text.slice(from, to))) || [];
    const wordStart = from + taken.indexOf(word);
    const argument = plain(wordStart, wordStart + word.length).replace(/\s+/g, " ");
    return { name, argument, content: pieces(from + taken.length, to, depth), span: spanTo(wordStart + word.length) };
  }

  const starts = blockTagStarts(text, closers);
  const first = /^\**/.exec(text)?.[0].length ?? 0;
  return {
    description: pieces(first, starts[0] ?? text.length, 0),
    tags: starts.map((at, i) => tag(at, starts[i + 1] ?? text.length, 0)),
  };
}

function closingBraces(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === "{") open.push(index);
    else closers.set(open.pop() ?? -1, index);
  }
  return closers;
}

/** An `@` that starts a line inside an inline tag is an annotation in an example. */
function blockTagStarts(text: string, closers: ReadonlyMap<number, number>): number[] {
  const starts: number[] = [];
  let inlineEnd = 0;
  for (const { 0: match, index } of text.matchAll(/\{@|^[ \t]*(?:\*+[ \t]*)?@(?=[A-Za-z])/gm)) {
    if (index < inlineEnd) continue;
    if (match === "{@") inlineEnd = closers.get(index) ?? 0;
    else starts.push(index + match.length - 1);
  }
  return starts;
}

export function isBlank(pieces: readonly Piece[]): boolean {
  return pieces.every((piece) => typeof piece === "string" && piece.trim() === "");
}
