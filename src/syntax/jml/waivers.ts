import { type Diagnostic, error } from "../../source/diagnostic.js";
import { positionAt, type SourceFile } from "../../source/source-file.js";
import type { Token } from "../lexer/token.js";
import type { Waiver } from "../tree/waivers.js";
import { isJmlKeyword } from "./words.js";

// A waiver speaks of its line, and so may stand anywhere, even inside an expression. The parser never sees it.

const KEYWORDS: readonly Waiver["keyword"][] = ["nowarn", "allow", "forbid", "ignore"];

interface Separated {
  readonly tokens: readonly Token[];
  readonly waivers: readonly Waiver[];
  readonly diagnostics: readonly Diagnostic[];
}

export function withoutWaivers(file: SourceFile, all: readonly Token[]): Separated {
  const tokens: Token[] = [];
  const waivers: Waiver[] = [];
  const diagnostics: Diagnostic[] = [];
  let resume = 0;
  for (const [at, token] of all.entries()) {
    if (at < resume) continue;
    const previous = tokens.at(-1);
    const startsClause = token.inJml && (previous?.kind === "jmlStart" || previous?.text === ";");
    const found = startsClause ? waiverAt(file, all, at) : undefined;
    if (found) {
      const { keyword, names, span } = found.waiver;
      if (keyword !== "nowarn" && names.length === 0)
        diagnostics.push(error(span, `'${keyword}' needs the name of an exception`));
      waivers.push(found.waiver);
      resume = found.next;
    } else if (token.kind === "jmlEnd" && previous?.kind === "jmlStart") tokens.pop();
    else tokens.push(token);
  }
  return { tokens, waivers, diagnostics };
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
  if (!names.every((name) => /^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(name) && !isJmlKeyword(name))) return undefined;
  if (onLine(next)) next++;
  const span = { file, start: first.start, end: tokens[next - 1]?.end ?? first.end };
  return { waiver: { keyword, names, span, line: positionAt(file, first.start).line }, next };
}
