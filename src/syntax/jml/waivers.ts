import { type Diagnostic, warning } from "../../source/diagnostic.js";
import { positionAt, type SourceFile } from "../../source/source-file.js";
import type { Token } from "../lexer/token.js";
import type { Waiver } from "../tree/waivers.js";
import { isJmlKeyword } from "./words.js";

// A waiver speaks of its line, and so may stand anywhere, even inside an expression. The parser never sees it.

const KEYWORDS: readonly Waiver["keyword"][] = ["nowarn", "allow", "forbid", "ignore"];

/** What the JVM's own checks throw, with their superclasses. */
const IMPLICIT_EXCEPTION =
  /^(java\.lang\.)?(Throwable|(NullPointer|(Array)?IndexOutOfBounds|NegativeArraySize|Arithmetic|ClassCast|ArrayStore|Runtime)?Exception)$/;

interface Separated {
  readonly tokens: readonly Token[];
  readonly waivers: readonly Waiver[];
}

export function withoutWaivers(file: SourceFile, all: readonly Token[]): Separated {
  const tokens: Token[] = [];
  const waivers: Waiver[] = [];
  let resume = 0;
  // Within JML's own parentheses, a semicolon is a quantifier's.
  let depth = 0;
  for (const [at, token] of all.entries()) {
    if (at < resume) continue;
    const previous = tokens.at(-1);
    if (token.inJml && token.text === "(") depth++;
    if (token.inJml && token.text === ")") depth = Math.max(0, depth - 1);
    const startsClause = token.inJml && depth === 0 && (previous?.kind === "jmlStart" || previous?.text === ";");
    const found = startsClause ? waiverAt(file, all, at) : undefined;
    if (found) {
      waivers.push(found.waiver);
      resume = found.next;
    } else if (token.kind === "jmlEnd" && previous?.kind === "jmlStart") tokens.pop();
    else tokens.push(token);
  }
  return { tokens, waivers };
}

/** A misspelt `forbid` would otherwise lose its check unnoticed. */
export function idleNamesIn({ keyword, names, span }: Waiver): Diagnostic[] {
  return (keyword === "nowarn" ? [] : names)
    .filter((name) => !IMPLICIT_EXCEPTION.test(name))
    .map((name) => warning(span, `no check of the JVM's throws ${name}, so '${keyword}' has no effect on it`));
}

function waiverAt(
  file: SourceFile,
  tokens: readonly Token[],
  at: number,
): { waiver: Waiver; next: number } | undefined {
  const first = tokens[at];
  const keyword = KEYWORDS.find((each) => each === first?.text);
  if (!first || !keyword) return undefined;
  const onLine = (index: number): Token | undefined => {
    const token = tokens[index];
    return token?.inJml && token.kind !== "jmlEnd" && !token.startsLine ? token : undefined;
  };
  let next = at + 1;
  let list = "";
  for (let token = onLine(next); token && token.text !== ";"; token = onLine(++next)) list += ` ${token.text}`;
  const names = list === "" ? [] : list.split(",").map((name) => name.trim().replaceAll(" . ", "."));
  // Anything else uses the word as a name.
  if (names.length === 0 && keyword !== "nowarn") return undefined;
  if (!names.every((name) => /^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(name) && !isJmlKeyword(name))) return undefined;
  if (onLine(next)) next++;
  const span = { file, start: first.start, end: tokens[next - 1]?.end ?? first.end };
  return { waiver: { keyword, names, span, line: positionAt(file, first.start).line }, next };
}
