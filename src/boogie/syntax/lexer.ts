import { type Diagnostic, error } from "../../source/diagnostic.js";
import type { SourceFile } from "../../source/source-file.js";
import type { Dialect } from "../model.js";
import { includedText, pragmaFault } from "./directives.js";

export interface Token {
  /** A `symbol` is a reserved word or punctuation. A `quoted` name had a backslash, and is never a keyword. */
  readonly kind: "name" | "quoted" | "symbol" | "integer" | "bits" | "real" | "float" | "string" | "invalid" | "end";
  /** An operator in ASCII. For an `invalid` token, what is wrong with it. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const SHARED = `assert assume axiom bool call const ensures exists false forall function goto havoc implementation int
  modifies old procedure requires return returns true type var`;
export const ONLY_2005 = words("any cast name null ref");
/** Later additions, such as `datatype` and `uses`, are keywords only in their places, so older programs may use them. */
export const ONLY_CURRENT = words("break div else free if invariant lambda mod real then unique where while");
const RESERVED: Record<Dialect, ReadonlySet<string>> = {
  2005: new Set([...words(SHARED), ...ONLY_2005]),
  current: new Set([...words(SHARED), ...ONLY_CURRENT]),
};

const UNICODE: Readonly<Record<string, string>> = {
  "⇔": "<==>",
  "⇒": "==>",
  "⇐": "<==",
  "∧": "&&",
  "∨": "||",
  "¬": "!",
  "≠": "!=",
  "≤": "<=",
  "≥": ">=",
  "∀": "forall",
  "∃": "exists",
  λ: "lambda",
  "•": "::",
};

const SHAPES: readonly (readonly [Token["kind"], RegExp])[] = [
  ["name", /[A-Za-z'~#$^_.?`][\w'~#$^.?`]*/y],
  ["float", /-?0x[\da-fA-F]+\.[\da-fA-F]+e-?\d+f\d+e\d+|0(?:NaN|nan|[+-]oo)\d+e\d+/y],
  ["symbol", /<==>|==>|<==|[<>=!:]=|<:|::|&&|\|\||\+\+|\*\*|->|\|\{|\}\|(?!\|(?!\|))|[-+*/%<>=!:;,|()[\]{}]/y],
  ["bits", /\d+bv\d+/y],
  ["real", /\d+(?:\.\d+(?:e-?\d+)?|e-?\d+)/y],
  ["integer", /\d+/y],
  ["string", /"[^"\r\n]*(?:(?<=\\)"[^"\r\n]*)*"/y],
  ["quoted", /\\[A-Za-z'~#$^_.?`][\w'~#$^.?`]*/y],
];

/** The last token is the `end`, or the first that is `invalid`. */
export function tokenize(file: SourceFile, dialect: Dialect, defined: string, errors: Diagnostic[]): Token[] {
  const hasDirectives = dialect === "current";
  const text = hasDirectives ? includedText(file, defined, errors) : file.text;
  const tokens: Token[] = [];
  let at = 0;
  while (at < text.length) {
    const start = at;
    const first = text.charAt(at);
    if (" \n\t\r\f\uFEFF".includes(first)) at++;
    else if (text.startsWith("//", at)) at = lineEnd(text, at);
    else if (text.startsWith("/*", at)) {
      at = commentEnd(text, at);
      if (at < 0) return [...tokens, { kind: "invalid", text: "this comment is never closed", start, end: start + 2 }];
    } else if (first === "#" && hasDirectives && "\r\n".includes(text.charAt(at - 1))) {
      at = lineEnd(text, at);
      const fault = pragmaFault(text.slice(start, at));
      if (fault) errors.push(error({ file, start, end: at }, fault));
    } else {
      const token = tokenAt(text, at, RESERVED[dialect]);
      tokens.push(token);
      if (token.kind === "invalid") return tokens;
      at = token.end;
    }
  }
  const end = tokens.at(-1)?.end ?? 0;
  tokens.push({ kind: "end", text: "", start: end, end });
  return tokens;
}

function tokenAt(text: string, start: number, reserved: ReadonlySet<string>): Token {
  for (const [kind, shape] of SHAPES) {
    shape.lastIndex = start;
    if (!shape.test(text)) continue;
    const end = shape.lastIndex;
    const written = text.slice(kind === "quoted" ? start + 1 : start, end);
    return { kind: kind === "name" && reserved.has(written) ? "symbol" : kind, text: written, start, end };
  }
  const code = text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  const end = start + character.length;
  const ascii = UNICODE[character];
  if (ascii) return { kind: "symbol", text: ascii, start, end };
  if (character === '"') return { kind: "invalid", text: "this string is not closed on its line", start, end };
  const isVisible = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
  const shown = isVisible ? `'${character}'` : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return { kind: "invalid", text: `the character ${shown} has no meaning in Boogie`, start, end };
}

function lineEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== "\n" && text[at] !== "\r") at++;
  return at;
}

/** Comments nest. Gives -1 for one that is not closed. */
function commentEnd(text: string, from: number): number {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    const step = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
    if (step === 0) continue;
    depth += step;
    at++;
    if (depth === 0) return at + 1;
  }
  return -1;
}
