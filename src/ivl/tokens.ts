import { isReserved, PLAIN_NAME } from "./notation.js";

interface Token {
  /** A reserved word is a symbol. */
  readonly kind: "name" | "number" | "symbol" | "end";
  readonly text: string;
  readonly offset: number;
}

export class IvlSyntaxError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

const TOKEN = new RegExp(
  [
    "(?<comment>//.*)",
    String.raw`(?<quoted>"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")`,
    String.raw`(?<number>\d+(?:\.\d+)?(?:e[+-]?\d+)?)`,
    `(?<word>${PLAIN_NAME.source})`,
    String.raw`==>|[=!<>:]=|::|&&|\|\||\S`,
  ].join("|"),
  "g",
);

/** A cursor over the tokens of a program's text. */
export class Tokens {
  readonly #tokens: Token[] = [];
  readonly #end: Token;
  #position = 0;

  constructor(source: string) {
    this.#end = { kind: "end", text: "the end", offset: source.length };
    for (const { 0: text, index: offset, groups = {} } of source.matchAll(TOKEN)) {
      if (groups.comment) continue;
      const isName = groups.quoted || (groups.word && !isReserved(text));
      const kind = isName ? "name" : groups.number ? "number" : "symbol";
      this.#tokens.push({ kind, text: groups.quoted ? JSON.parse(text) : text, offset });
    }
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#position + ahead] ?? this.#end;
  }

  next(): Token {
    const token = this.peek();
    this.#position++;
    return token;
  }

  at(symbol: string): boolean {
    return this.peek().kind === "symbol" && this.peek().text === symbol;
  }

  accept(symbol: string): boolean {
    const found = this.at(symbol);
    if (found) this.next();
    return found;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.expected(`'${symbol}'`);
  }

  name(): string {
    if (this.peek().kind !== "name") throw this.expected("a name");
    return this.next().text;
  }

  integer(): bigint {
    const sign = this.accept("-") ? -1n : 1n;
    if (this.peek().kind !== "number" || !/^\d+$/.test(this.peek().text)) throw this.expected("an integer");
    return sign * BigInt(this.next().text);
  }

  /** Items with commas between them, up to and including `close`. */
  list<T>(item: () => T, close: string): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      if (items.length > 0 && !this.accept(",")) throw this.expected(`',' or '${close}'`);
      items.push(item());
    }
    return items;
  }

  expected(what: string): IvlSyntaxError {
    return new IvlSyntaxError(`expected ${what}, not ${this.peek().text}`, this.peek().offset);
  }
}
