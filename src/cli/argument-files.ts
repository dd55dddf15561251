import { readFileSync } from "node:fs";
import { withoutByteOrderMark } from "../source/decode.js";
import { accessing } from "../workspace/file-access.js";
import { UsageError } from "./exit-code.js";

/** Puts the arguments in `FILE` in the place of each `@FILE`. As for javac, files do not nest, and `@@` stands for `@`. */
export function withArgumentFiles(args: readonly string[]): string[] {
  return args.flatMap((argument) => {
    if (!argument.startsWith("@") || argument === "@") return argument;
    const path = argument.slice(1);
    return path.startsWith("@") ? path : argumentsIn(path, readText(path));
  });
}

export function readText(path: string): string {
  return withoutByteOrderMark(accessing(path, () => readFileSync(path, "utf8")));
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f" };
const QUOTED = String.raw`(["'])((?:\\\r\n|\\[^]|(?!\1)[^\\\r\n])*)\1`;

/** White space separates arguments, and `#` starts a comment. A backslash escapes only between quotes. */
function argumentsIn(path: string, text: string): string[] {
  const args: string[] = [];
  const piece = new RegExp(String.raw`${QUOTED}|[^\s"']+`, "y");
  const gap = /(?:\s|#[^\r\n]*)*/y;
  const afterGap = (at: number): number => {
    gap.lastIndex = at;
    return at + (gap.exec(text)?.[0].length ?? 0);
  };
  for (let at = afterGap(0); at < text.length; at = afterGap(at)) {
    let argument = "";
    while (/\S/.test(text.charAt(at))) {
      piece.lastIndex = at;
      const [whole, , quoted] = piece.exec(text) ?? [];
      if (!whole) throw new UsageError(`${path}:${text.slice(0, at).split(/\r\n?|\n/).length}: a quote is not closed`);
      argument += quoted === undefined ? whole : unescaped(quoted);
      at += whole.length;
    }
    args.push(argument);
  }
  return args;
}

function unescaped(text: string): string {
  return text.replace(/\\(?:[\r\n]\s*|(.))/g, (_, sign = "") => ESCAPES[sign] ?? sign);
}
