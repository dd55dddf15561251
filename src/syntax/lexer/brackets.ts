import type { Token } from "./token.js";

/**
 * For each opening bracket and each `jmlStart`, the index of the token that closes it; 0 for every other token.
 * A bracket that is still open where it cannot be, as at the end of a statement, has no partner.
 */
export function pairBrackets(tokens: readonly Token[]): Int32Array {
  const partners = new Int32Array(tokens.length);
  const open: number[] = [];
  const innermost = (): Token | undefined => tokens[open[open.length - 1] ?? -1];
  const close = (index: number): void => {
    partners[open.pop() ?? 0] = index;
  };
  const inParentheses = (): boolean => innermost()?.text === "(" || innermost()?.text === "[";
  const inHeader = (): boolean => /^(for|try)$/.test(tokens[(open.at(-1) ?? 0) - 1]?.text ?? "");

  tokens.forEach(({ kind, text, inJml }, index) => {
    if (kind === "jmlStart") open.push(index);
    else if (kind === "jmlEnd") {
      while (innermost()?.inJml) open.pop();
      close(index);
    } else if (kind !== "symbol") return;
    else if (text === "(" || text === "[" || text === "{" || text === "{|") open.push(index);
    else if (text === ")" || text === "]") {
      if (innermost()?.text === (text === ")" ? "(" : "[")) close(index);
    } else if (text === "}" || text === "|}") {
      while (inParentheses()) open.pop();
      if (innermost()?.text === (text === "}" ? "{" : "{|")) close(index);
    } else if (text === ";" && !inJml) {
      while (inParentheses() && !inHeader() && tokens[(open.at(-1) ?? 0) + 1]?.kind !== "backslash") open.pop();
    }
  });
  return partners;
}
