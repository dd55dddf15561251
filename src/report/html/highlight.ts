import { lineText, type SourceFile } from "../../source/source-file.js";
import { tokenize } from "../../syntax/lexer/lexer.js";
import type { Token } from "../../syntax/lexer/token.js";
import { keysOf } from "../../syntax/parse.js";
import { type Content, markup } from "../markup.js";

interface Run {
  readonly end: number;
  readonly style?: "keyword" | "literal" | "jml" | "comment";
}

/** Each line of a file, with its keywords, literals, comments and JML marked for the style sheet. */
export function highlightedLines(file: SourceFile): Content[] {
  const runs = runsOf(file);
  let next = 0;
  return file.lineStarts.map((start, index) => {
    const lineEnd = start + lineText(file, index + 1).length;
    const pieces: Content[] = [];
    for (let at = start; at < lineEnd; ) {
      while ((runs[next]?.end ?? Infinity) <= at) next++;
      const { end, style } = runs[next] ?? { end: lineEnd };
      const text = file.text.slice(at, Math.min(end, lineEnd));
      pieces.push(style ? markup`<span class="${style}">${text}</span>` : text);
      at = end;
    }
    return pieces;
  });
}

function runsOf(file: SourceFile): Run[] {
  const runs: Run[] = [];
  const add = (end: number, style: Run["style"]): void => {
    if (runs.length > 0 && runs.at(-1)?.style === style) runs.pop();
    runs.push({ end, style });
  };
  let previous: Token | undefined;
  for (const token of tokenize(file, keysOf({})).tokens) {
    if (token.kind === "jmlStart" || token.kind === "jmlEnd") continue;
    // What lies between tokens is blank, a comment, or the marks around JML.
    const gap = file.text.slice(previous?.end ?? 0, token.start);
    const isJmlMark = (token.inJml || previous?.inJml) && /^[\s@]*(\*\/)?\s*(\/[/*]@+\s*)?$/.test(gap.slice(0, 200));
    if (gap !== "") add(token.start, isJmlMark ? "jml" : gap.trim() === "" ? undefined : "comment");
    add(token.end, styleOf(token));
    previous = token;
  }
  return runs;
}

function styleOf({ kind, inJml }: Token): Run["style"] {
  if (inJml) return "jml";
  if (kind === "keyword") return "keyword";
  return kind === "number" || kind === "string" || kind === "char" ? "literal" : undefined;
}
