import { type Diagnostic, warning } from "../../source/diagnostic.js";
import type { SourceFile } from "../../source/source-file.js";
import { type Token, words } from "../lexer/token.js";
import { MODIFIER_WORDS } from "./words.js";

const EXPRESSIONS = words("\\exception \\key \\choosex \\lbl \\values \\index");
const STATEMENTS = words(`
  check show havoc halt split reachable use comment inlined_loop allow forbid ignore behaviors behaviours`);
const MODIFIERS = words("skipesc skiprac skip_esc skip_rac inline query secret");

/** A warning for each word that OpenJML adds to standard JML. */
export function extensionWarnings(file: SourceFile, tokens: readonly Token[]): Diagnostic[] {
  return tokens
    .filter((token, index) => token.inJml && isExtension(token, tokens[index - 1], tokens[index + 1]))
    .map(({ text, start, end }) =>
      warning({ file, start, end }, `${text} is an extension of OpenJML's, not standard JML`),
    );
}

/** None of the words is reserved, so each counts only where no variable or method of that name could stand. */
function isExtension({ kind, text }: Token, before: Token | undefined, after: Token | undefined): boolean {
  if (kind === "backslash") return EXPRESSIONS.has(text);
  if (kind !== "name") return false;
  const startsClause = before?.kind === "jmlStart" || before?.text === ";";
  const isBeforeWord = after?.kind === "name" || after?.kind === "keyword";
  if (MODIFIERS.has(text)) {
    const isAfterModifier = MODIFIER_WORDS.has(before?.text ?? "");
    return after?.kind === "jmlEnd" ? startsClause || isAfterModifier : isBeforeWord && after.text !== "instanceof";
  }
  return STATEMENTS.has(text) && startsClause && (after?.kind !== "symbol" || /^[;!]$/.test(after.text));
}
