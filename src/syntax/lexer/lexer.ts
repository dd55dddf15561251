import { type Diagnostic, error, warning } from "../../source/diagnostic.js";
import type { SourceFile, Span } from "../../source/source-file.js";
import { type Annotations, roleOfComment, roleOfUnread } from "./comment-markers.js";
import { illegalCharacterMessage } from "./lookalikes.js";
import { KEYWORDS, type Token, type TokenKind } from "./token.js";
import { type Translated, translateEscapes } from "./unicode-escapes.js";

export type Range = Pick<Span, "start" | "end">;

/** The last token is always `end`. JML's operators and words are read everywhere, since Ptolemy's code has them. */
export function tokenize(
  file: SourceFile,
  keys: ReadonlySet<string>,
  only?: readonly Range[],
  annotations: Annotations = "all",
): { tokens: Token[]; diagnostics: Diagnostic[] } {
  return new Lexer(file, keys, annotations, only ? blankedOutside(file.text, only) : file.text).run();
}

/** The ranges are in order, and keep their offsets. */
function blankedOutside(text: string, ranges: readonly Range[]): string {
  return ranges.reduce((kept, { start, end }) => kept.padEnd(start) + text.slice(start, end), "");
}

const ASCII_NAME = /[A-Za-z_$][\w$]*/y;
const NAME = /[\p{L}\p{Nl}\p{Sc}\p{Pc}](?:[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]|[^\P{Cc}\s])*/uy;
const IGNORABLE = /[\p{Cf}\p{Cc}]/gu;
const BACKSLASH_WORD = /\\[A-Za-z_]\w*/y;
// Generous, so that a malformed number is one token. A dot before another belongs to JML's `..`.
const NUMBER = /0[xX](?:[pP][+-]|\w|\.(?!\.))*|(?:[eE][+-]|\w|\.(?!\.))+/y;
const SYMBOL =
  /<=!=>|<==>?|==>|<:=?|<#=?|<<=?|\.\.\.?|\{\||\|\}|->|::|\+\+|--|&&|\|\||[-+*/%&|^!=<]=?|[(){}[\];,.@~?:>]/y;
const BLANKS = /[ \t\f]+/y;
const LINE_END = /[\r\n]/g;
const MARGIN = /@+/y;
const NESTED_CLOSER = /@*\*\//y;

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly source: Translated;
  /** Inside a JML comment this stops where the comment does, so that no token can run out of it. */
  private text: string;
  private at = 0;
  private startsLine = true;
  private inJml = false;
  /** Whether a `/*@` is open inside the current JML comment. */
  private inNestedJml = false;

  constructor(
    private readonly file: SourceFile,
    private readonly keys: ReadonlySet<string>,
    private readonly annotations: Annotations,
    text: string,
  ) {
    this.source = translateEscapes(text);
    // JLS 3.5 lets a file end with Ctrl-Z.
    this.text = this.source.text.endsWith("\x1a") ? this.source.text.slice(0, -1) : this.source.text;
  }

  run(): { tokens: Token[]; diagnostics: Diagnostic[] } {
    for (const start of this.source.malformed) {
      this.diagnostics.push(error({ file: this.file, start, end: start + 2 }, "illegal unicode escape"));
    }
    this.scan();
    this.emit("end", this.at);
    return { tokens: this.tokens, diagnostics: this.diagnostics };
  }

  private scan(): void {
    const text = this.text;
    while (this.at < text.length) {
      const char = text[this.at];
      if (char === " " || char === "\t" || char === "\f") this.at = this.endOf(BLANKS);
      else if (isLineEnd(char)) {
        this.startsLine = true;
        this.at++;
      } else if (char === "/" && (text[this.at + 1] === "/" || text[this.at + 1] === "*")) this.comment();
      else if (char === '"' || char === "'") this.quoted(char);
      else if (!(this.inJml && this.jmlPunctuation(char))) this.plainToken();
    }
  }

  private plainToken(): void {
    const { text, at } = this;
    const asciiEnd = this.endOf(ASCII_NAME);
    const following = text.charCodeAt(Math.max(asciiEnd, at));
    const unicodeEnd = following > 126 || (following < 28 && !/\s/.test(text.charAt(asciiEnd))) ? this.endOf(NAME) : -1;
    if (unicodeEnd > 0) this.name(unicodeEnd, text.slice(at, unicodeEnd).replace(IGNORABLE, ""));
    else if (asciiEnd > 0) this.name(asciiEnd, text.slice(at, asciiEnd));
    else if (isDigit(text[text[at] === "." ? at + 1 : at])) this.emit("number", this.endOf(NUMBER));
    else if (!this.match("symbol", SYMBOL) && !this.match("backslash", BACKSLASH_WORD)) this.illegalCharacter();
  }

  private match(kind: TokenKind, pattern: RegExp): boolean {
    const end = this.endOf(pattern);
    if (end > 0) this.emit(kind, end);
    return end > 0;
  }

  private name(end: number, text: string): void {
    this.emit(KEYWORDS.has(text) ? "keyword" : "name", end, text);
  }

  private illegalCharacter(): void {
    const char = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0);
    const end = this.at + char.length;
    const previous = this.tokens.at(-1);
    if (previous?.kind === "invalid" && !this.startsLine) this.emit("invalid", end);
    else this.invalid(end, illegalCharacterMessage(char));
  }

  /** Reads margins, closing `@` signs and informal predicates. */
  private jmlPunctuation(char: string | undefined): boolean {
    if (char === "(" && this.text[this.at + 1] === "*") {
      const close = this.text.indexOf("*)", this.at + 2);
      if (close < 0) this.invalid(this.text.length, "unclosed informal predicate");
      else this.emit("informal", close + 2);
      return true;
    }
    if (char !== "@" && char !== "*") return false;
    let end = this.inNestedJml ? this.endOf(NESTED_CLOSER) : -1;
    if (end > 0) this.inNestedJml = false;
    else {
      end = this.endOf(MARGIN);
      if (end < 0 || !(end === this.text.length || this.isFirstOnLine())) return false;
    }
    this.at = end;
    return true;
  }

  private isFirstOnLine(): boolean {
    let before = this.at - 1;
    while (this.text[before] === " " || this.text[before] === "\t") before--;
    return isLineEnd(this.text[before]);
  }

  private comment(): void {
    const { text, at: start } = this;
    const isLine = text[start + 1] === "/";
    let close = isLine ? this.lineEnd() : text.indexOf("*/", start + 2);
    // JML that opens again inside JML may share the outer comment's end.
    if (close < 0 && this.inJml && text[start + 2] === "@") close = text.length;
    if (close < 0) {
      this.invalid(text.length, "unclosed comment");
      return;
    }
    const end = isLine ? close : close + 2;
    const last = this.tokens.at(-1);
    const body = text.slice(start + 2, close);
    const role =
      roleOfUnread(body, this.annotations) ?? roleOfComment(body, this.keys, last?.inJml === true && last.text !== ";");
    if (role.kind === "plain") {
      if (role.warning) this.diagnostics.push(warning(this.span(start, end), role.warning));
      this.at = end;
      return;
    }
    this.at = start + 2 + role.markerLength;
    if (this.inJml) {
      this.inNestedJml ||= !isLine;
      return;
    }
    this.text = text.slice(0, close);
    this.inJml = true;
    this.scan();
    this.inJml = this.inNestedJml = false;
    this.text = text;
    this.at = end;
  }

  private quoted(quote: string): void {
    const text = this.text;
    const isBlock = text.startsWith('"""', this.at);
    const delimiter = isBlock ? '"""' : quote;
    let next = this.at + delimiter.length;
    for (; next < text.length && (isBlock || !isLineEnd(text[next])); next++) {
      if (text[next] === "\\" && !isLineEnd(text[next + 1])) next++;
      else if (text[next] === quote && text.startsWith(delimiter, next)) {
        this.emit(quote === "'" ? "char" : "string", next + delimiter.length);
        return;
      }
    }
    const what = isBlock ? "text block" : quote === "'" ? "character literal" : "string literal";
    this.invalid(Math.min(next, text.length), `unclosed ${what}`);
  }

  private lineEnd(): number {
    LINE_END.lastIndex = this.at;
    return LINE_END.test(this.text) ? LINE_END.lastIndex - 1 : this.text.length;
  }

  /** Where `pattern` ends if it matches here, or -1. */
  private endOf(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  private invalid(end: number, message: string): void {
    this.diagnostics.push(error(this.span(this.at, this.at + 1), message));
    this.emit("invalid", end);
  }

  private emit(kind: TokenKind, stop: number, text = this.text.slice(this.at, stop)): void {
    const { inJml, startsLine, tokens } = this;
    const start = this.original(this.at);
    const last = tokens[tokens.length - 1];
    if (inJml && !last?.inJml) tokens.push({ kind: "jmlStart", text: "", start, end: start, inJml: false, startsLine });
    if (!inJml && last?.inJml) {
      tokens.push({ kind: "jmlEnd", text: "", start: last.end, end: last.end, inJml: true, startsLine });
    }
    tokens.push({ kind, text, start, end: this.original(stop), inJml, startsLine });
    this.startsLine = false;
    this.at = stop;
  }

  private original(offset: number): number {
    return this.source.offsets?.[offset] ?? offset;
  }

  private span(start: number, end: number): Span {
    return { file: this.file, start: this.original(start), end: this.original(end) };
  }
}

function isDigit(char: string | undefined): boolean {
  return char !== undefined && char >= "0" && char <= "9";
}

function isLineEnd(char: string | undefined): boolean {
  return char === "\n" || char === "\r";
}
