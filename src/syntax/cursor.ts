import { type Diagnostic, error, warning } from "../source/diagnostic.js";
import type { SourceFile, Span } from "../source/source-file.js";
import { pairBrackets } from "./lexer/brackets.js";
import type { Token } from "./lexer/token.js";
import type { Erroneous, Identifier, Unsupported } from "./tree/names.js";

/** What surrounds the construct being read. */
export interface Context {
  /** The enclosing braces are themselves in a JML comment. */
  readonly isModelCode: boolean;
  /** The kind of abstract code, in which specification statements may stand alone. */
  readonly algorithm?: "modelProgram" | "assumes";
  /** A predicate of Ptolemy's: a JML expression outside any comment, which ends at the next clause's keyword. */
  readonly isPredicate: boolean;
  /** The index of the `->` that ends the current case label, and so starts no lambda. */
  readonly caseArrow?: number;
  /** The index at which `this(…)` or `super(…)` may stand. */
  readonly constructorCallAt?: number;
}

// Every later phase recurses over the tree, so its depth is bounded here. A link of a chain such as `a + b + c`
// takes less stack than a level of nesting.
const MAX_DEPTH = 1000;
const NESTING_COST = 5;

/**
 * A position in the tokens, with the errors so far.
 *
 * After `fail`, the cursor shows only the end of the file. Every production then returns at once, consuming and
 * reporting nothing, until a list of statements, clauses or members calls `resume`.
 */
export class Cursor {
  readonly diagnostics: Diagnostic[] = [];
  token: Token;
  index = 0;
  failed = false;
  context: Context = { isModelCode: false, isPredicate: false };
  private readonly end: Token;
  private readonly partners: Int32Array;
  private depth = 0;
  /** The depth of the deepest part of the current `nested`, which each later link pushes further down. */
  private deepest = 0;
  private wasTooDeep = false;
  private lastErrorAt = -1;
  /** Errors found before this offset are taken to follow from an earlier one. */
  private quietUntil = 0;
  private bracesBalance?: boolean;

  constructor(
    readonly file: SourceFile,
    readonly tokens: readonly Token[],
    readonly keys: ReadonlySet<string>,
  ) {
    const length = file.text.length;
    this.end = { kind: "end", text: "", start: length, end: length, inJml: false, startsLine: true };
    this.partners = pairBrackets(tokens);
    this.token = this.tokenAt(0);
  }

  /** Whether JML's expressions are allowed here. */
  get inSpec(): boolean {
    return this.token.inJml || this.context.isPredicate;
  }

  get previous(): Token {
    return this.tokens[this.index - 1] ?? this.end;
  }

  tokenAt(index: number): Token {
    return this.failed ? this.end : (this.tokens[index] ?? this.end);
  }

  peek(ahead = 1): Token {
    return this.tokenAt(this.index + ahead);
  }

  /** The index after the bracket that closes the one at `index`; if there is none, the next index. */
  after(index: number): number {
    return (this.partners[index] || index) + 1;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  atKind(kind: Token["kind"]): boolean {
    return this.token.kind === kind;
  }

  advance(): Token {
    const token = this.token;
    if (token.kind !== "end") this.token = this.tokenAt(++this.index);
    return token;
  }

  moveTo(index: number): void {
    if (this.failed) return;
    this.index = Math.min(index, this.tokens.length - 1);
    this.token = this.tokenAt(this.index);
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.advance();
    return true;
  }

  /** A closer that was plainly just left out is reported, and reading goes on as if it were there. */
  expect(text: string): void {
    if (this.accept(text)) return;
    const isLeftOut =
      text === ";"
        ? this.at("}") || (this.token.startsLine && !this.atKind("symbol"))
        : text === ")" && (this.at("{") || (this.at(";") && this.peek().startsLine));
    if (isLeftOut) this.missing(`'${text}' expected`);
    else this.failExpecting(`'${text}'`);
  }

  identifier(): Identifier {
    if (!this.atKind("name")) {
      this.failExpecting("<identifier>");
      return { name: "", span: this.spanFrom(this.token) };
    }
    return this.word();
  }

  /** The current token as a name, whatever its kind. */
  word(): Identifier {
    const token = this.advance();
    return { name: token.text, span: this.spanOf(token) };
  }

  separated<Item>(separator: string, item: (cursor: Cursor) => Item): Item[] {
    const items = [item(this)];
    while (this.accept(separator)) items.push(item(this));
    return items;
  }

  /** `(a, b)` or `()`. */
  parenthesizedList<Item>(item: (cursor: Cursor) => Item): Item[] {
    this.expect("(");
    const items = this.at(")") ? [] : this.separated(",", item);
    this.expect(")");
    return items;
  }

  within<Result>(change: Partial<Context>, parse: (cursor: Cursor) => Result): Result {
    const outer = this.context;
    this.context = { ...outer, ...change };
    const result = parse(this);
    this.context = outer;
    return result;
  }

  /** Every recursion of the grammar passes through here. `tooDeep` stands in for what is not read. */
  nested<Result>(parse: (cursor: Cursor) => Result, tooDeep: (cursor: Cursor) => Result, cost = NESTING_COST): Result {
    const { depth, deepest } = this;
    this.deepest = depth;
    this.deepen(cost);
    const result = this.failed ? tooDeep(this) : parse(this);
    this.depth = depth;
    this.deepest = this.failed ? deepest : Math.max(deepest, this.deepest);
    return result;
  }

  /** Counts a link of a chain, until the enclosing `nested` returns. */
  deepen(cost = 1): void {
    this.depth += cost;
    this.deepest += cost;
    if (this.deepest <= MAX_DEPTH || this.failed) return;
    if (this.wasTooDeep) this.lastErrorAt = this.index;
    this.wasTooDeep = true;
    this.fail("this is nested too deeply, or is a chain longer than the limit; split it into smaller parts");
  }

  spanOf(token: Token): Span {
    return { file: this.file, start: token.start, end: token.end };
  }

  /** From `first` to the last token consumed. */
  spanFrom(first: { readonly start: number }): Span {
    const end = this.index > 0 ? this.previous.end : 0;
    return { file: this.file, start: Math.min(first.start, end), end };
  }

  unsupported(first: { readonly start: number }, construct: string): Unsupported {
    return { kind: "unsupported", span: this.spanFrom(first), construct };
  }

  /** Reports an error after which reading can go on. */
  report(span: Span, message: string): void {
    if (!this.failed && this.token.start >= this.quietUntil) this.diagnostics.push(error(span, message));
  }

  warn(span: Span, message: string): void {
    if (!this.failed) this.diagnostics.push(warning(span, message));
  }

  /** Reports that something should follow the last token, unless that follows from an earlier error. */
  missing(message: string): void {
    this.reportOnce(this.spanFrom(this.end), message);
  }

  fail(message: string, span = this.spanOf(this.token)): Erroneous {
    this.reportOnce(span, message);
    if (!this.failed && this.token.start >= this.quietUntil) this.quietUntil = this.endOfLine();
    this.failed = true;
    this.token = this.end;
    return erroneous(this);
  }

  failExpecting(what: string): Erroneous {
    if (this.atKind("jmlStart")) return this.fail("a JML annotation is not allowed here");
    return this.fail(`${what} expected`, this.spanFrom(this.end));
  }

  resume(): void {
    this.failed = false;
    this.token = this.tokenAt(this.index);
  }

  /**
   * Called where the error just reported may come from a brace too many or too few. If the file's braces do not
   * balance, what follows would be read at the wrong level, so nothing more is reported.
   */
  doubtStructure(): void {
    const surplus = (sum: number, { text }: Token): number => sum + Number(text === "{") - Number(text === "}");
    this.bracesBalance ??= this.tokens.reduce(surplus, 0) === 0;
    if (!this.bracesBalance) this.quietUntil = Number.POSITIVE_INFINITY;
  }

  /** Keeps quiet about whatever is wrong with the current token, which recovery may have chosen badly. */
  excuseToken(): void {
    this.lastErrorAt = this.index;
  }

  /** The end of the last token on the current token's line. */
  private endOfLine(): number {
    let last = this.index;
    while (!this.tokenAt(last + 1).startsLine) last++;
    return this.tokenAt(last).end;
  }

  private reportOnce(span: Span, message: string): void {
    if (this.failed) return;
    const isKnown = this.index === this.lastErrorAt || this.atKind("invalid") || this.previous.kind === "invalid";
    this.lastErrorAt = this.index;
    if (isKnown) return;
    if (this.atKind("end")) this.report(this.spanFrom(this.end), "reached end of file while parsing");
    else this.report(span, message);
  }
}

export function erroneous(cursor: Cursor): Erroneous {
  return { kind: "error", span: cursor.spanFrom(cursor.token) };
}
