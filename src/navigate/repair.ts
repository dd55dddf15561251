import { sourceFile } from "../source/source-file.js";
import type { Token } from "../syntax/lexer/token.js";
import { type ParseOptions, parse } from "../syntax/parse.js";
import { isIdentifier, walkSyntax } from "./syntax-walk.js";

/** Stands for the word that is being typed, which may be missing, or may look like a keyword so far. */
export const PLACEHOLDER = "word$being$typed";

export interface Hole {
  readonly path: string;
  readonly before: string;
  readonly after: string;
  /** Those of `before`. */
  readonly tokens: readonly Token[];
}

const MOST_CLOSERS = 6;
/** They end a call, an expression, a declaration, a statement's head, a binding, a block, a `case`, a type and a `represents`. */
const ENDINGS = ["();", ";", " x;", " {}", " do x;", "();}", ";}", ":", "> x;", " = x;"];
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "?": ":0" };
/** An error further on than this many characters is taken to have another cause. */
const NEARBY = 200;

/**
 * The text with the placeholder between its two parts, and with whatever ending leaves the fewest syntax errors. The
 * parser drops an unfinished statement or clause, and the checker would then never look the name up.
 */
export function repaired({ path, before, after, tokens }: Hole, parsing: ParseOptions): string {
  const endings = closingsOf(tokens).flatMap((closing) => ENDINGS.map((ending) => closing + ending));
  // At the end of a line, `a.b` would take the next line's first word for a variable of that type.
  const isAtEnd = /^[ \t]*(?:[\r\n]|$)/.test(after);
  // A lambda whose body is `a.b` does not fit a void method, and its parameter would get no type.
  const asIs = tokens.at(-1)?.text === "." && !after.startsWith("(") ? ["()", ""] : ["", "()"];
  const suffixes = new Set([...(isAtEnd ? endings.slice(0, 2) : []), ...asIs, ...endings, "; true);", ";;);"]);
  let best = { text: before + PLACEHOLDER + after, errors: Number.POSITIVE_INFINITY };
  for (const suffix of suffixes) {
    const text = before + PLACEHOLDER + suffix + after;
    const { unit, diagnostics } = parse(sourceFile(path, text), parsing);
    const errors = diagnostics.filter(({ severity, span }) => severity === "error" && span.end >= before.length);
    if (errors.length >= best.errors || !hasPlaceholder(unit)) continue;
    best = { text, errors: errors.length };
    if (errors.every(({ span }) => span.start > before.length + PLACEHOLDER.length + NEARBY)) break;
  }
  return best.text;
}

/** What closes all that is open in the statement or clause, and then less and less of it. */
function closingsOf(tokens: readonly Token[]): string[] {
  const open: string[] = [];
  for (const { kind, text } of tokens) {
    const closer = kind === "symbol" ? CLOSERS[text] : undefined;
    if (closer) open.push(closer);
    else if (text === ":" && open.at(-1) === ":0") open.pop();
    else if (text === ")" || text === "]") open.length = Math.max(open.lastIndexOf(text), 0);
    else if (text === "{" || text === "}" || (text === ";" && !open.includes(")"))) open.length = 0;
  }
  const innermost = open.toReversed().slice(0, MOST_CLOSERS);
  return [...innermost.map((_, index) => innermost.slice(0, innermost.length - index).join("")), ""];
}

function hasPlaceholder(unit: object): boolean {
  let isThere = false;
  walkSyntax(unit, (part) => {
    isThere ||= isIdentifier(part) && part.name === PLACEHOLDER;
  });
  return isThere;
}
