import { abridged } from "../../common/abridged.js";
import { type Diagnostic, error } from "../../source/diagnostic.js";
import type { SourceFile, Span } from "../../source/source-file.js";
import type { Dialect } from "../model.js";
import { ONLY_2005, ONLY_CURRENT, type Token, tokenize } from "./lexer.js";
import type { Name } from "./tree.js";

/** Ends the parse of a file. */
export class SyntaxFault extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** A place in the tokens of one file. */
export class Cursor {
  /** Those after which the parse goes on. */
  readonly errors: Diagnostic[] = [];
  /** Whether the dialect is today's. */
  readonly isCurrent: boolean;
  /** Whether something was read that only the 2005 dialect has. */
  saw2005 = false;
  private readonly tokens: readonly Token[];
  private index = 0;
  private lastEnd = 0;

  constructor(
    readonly file: SourceFile,
    dialect: Dialect,
    defined: string,
  ) {
    this.isCurrent = dialect === "current";
    this.tokens = tokenize(file, dialect, defined, this.errors);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)] as Token;
  }

  get start(): number {
    return this.peek().start;
  }

  /** The next token's text if it is a symbol, and otherwise empty. */
  get symbol(): string {
    const { kind, text } = this.peek();
    return kind === "symbol" ? text : "";
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    this.lastEnd = token.end;
    if (!this.isCurrent && token.kind === "symbol") this.saw2005 ||= ONLY_2005.has(token.text) || token.text === "%";
    return token;
  }

  at(symbol: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return text === symbol && kind === "symbol";
  }

  /** For a word of today's dialect that is not reserved. */
  atWord(word: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return text === word && kind === "name" && this.isCurrent;
  }

  atName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "name" || kind === "quoted";
  }

  accept(symbol: string): boolean {
    return this.at(symbol) && Boolean(this.next());
  }

  acceptWord(word: string): boolean {
    return this.atWord(word) && Boolean(this.next());
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.expected(`'${symbol}'`);
  }

  name(what = "a name"): Name {
    if (!this.atName()) this.expected(what);
    const span = this.here();
    return { text: this.next().text, span };
  }

  names(): Name[] {
    return this.list(() => this.name());
  }

  /** One or more, between commas. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** Any number between commas, and then `closer`. */
  listUntil<Item>(closer: string, item: () => Item): Item[] {
    const items = this.at(closer) ? [] : this.list(item);
    this.expect(closer);
    return items;
  }

  here(): Span {
    const { start, end } = this.peek();
    return { file: this.file, start, end };
  }

  /** Up to the end of the last token that was read. */
  from(start: number): Span {
    return { file: this.file, start, end: this.lastEnd };
  }

  note(span: Span, message: string): void {
    this.errors.push(error(span, message));
  }

  fail(message: string, span = this.here()): never {
    throw new SyntaxFault(error(span, message));
  }

  expected(what: string): never {
    const { kind, text } = this.peek();
    if (kind === "invalid") this.fail(text);
    if (!this.isCurrent) {
      const near = [this.peek(), this.tokens[this.index - 1]];
      const newer = near.find((token) => token?.kind === "name" && ONLY_CURRENT.has(token.text));
      if (newer) this.lacks(`'${newer.text}'`, { file: this.file, start: newer.start, end: newer.end });
    }
    this.fail(`expected ${what}, but ${kind === "end" ? "the file ends" : `found '${abridged(text, 40)}'`}`);
  }

  /** Refuses a construct of today's Boogie in the 2005 dialect. */
  onlyCurrent(construct: string): void {
    if (!this.isCurrent) this.lacks(construct, this.here());
  }

  refuseCivl(construct: string, span = this.here()): never {
    this.fail(`${construct} belongs to Civl, Boogie's extension for concurrency, which is not supported`, span);
  }

  private lacks(construct: string, span: Span): never {
    this.fail(`the 2005 dialect has no ${construct}`, span);
  }
}
