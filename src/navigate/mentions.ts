import type * as syntax from "../types/syntax-tree.js";
import { walkSyntax } from "./syntax-walk.js";

// What the text or the syntax of a file shows, which decides whether it is worth checking.

const DISGUISE = /\\u|\p{Cf}|[^\P{Cc}\s]/u;
const ESCAPE = /\\u+([0-9a-fA-F]{4})/g;
const IGNORABLE = /\p{Cf}|[^\P{Cc}\s]/gu;

/** Whether one of the names may stand in the text. It can be written with escapes, or with characters that Java ignores. */
export function mayMention(text: string, ...names: readonly string[]): boolean {
  if (names.some((name) => hasWord(text, name))) return true;
  if (!DISGUISE.test(text)) return false;
  const plain = text
    .replace(ESCAPE, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(IGNORABLE, "");
  return names.some((name) => hasWord(plain, name));
}

function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0 && word !== ""; at = text.indexOf(word, at + 1)) {
    if (!/[A-Za-z_$]/.test(text[at - 1] ?? "") && !/[\w$]/.test(text[at + word.length] ?? "")) return true;
  }
  return false;
}

export interface Descent {
  readonly heir: string;
  readonly parent: string;
}

/** By their simple names. Local classes count, and anonymous ones, which have no heirs, do not. */
export function descentsIn(unit: syntax.CompilationUnit): Descent[] {
  const found: Descent[] = [];
  walkSyntax(unit, (part) => {
    if (!isTypeDeclaration(part)) return;
    const parents = part.kind === "event" ? [part.parent] : [part.superclass, ...part.interfaces];
    for (const each of parents)
      if (each?.kind === "named") found.push({ heir: part.name.name, parent: each.name.name });
  });
  return found;
}

function isTypeDeclaration(part: { readonly kind?: string }): part is syntax.TypeDeclaration {
  return part.kind === "event" || (part.kind === "class" && "members" in part);
}
