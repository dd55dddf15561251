import { CLAUSE_WORDS, isJmlKeyword, LOOP_WORDS } from "../syntax/jml/words.js";
import { type Token, words } from "../syntax/lexer/token.js";

export const PTOLEMY_WORDS = words(`
  event announce when relies requires assignable assumes ensures establishes preserves refining either or`);
const OTHER_WORDS = words("var record yield sealed permits choose choose_if");

const BEFORE_KEYWORD = words("; { } {| |} ) ] : ->");
/** A modifier or a type may follow these, and so may an operand. */
const BEFORE_EITHER = words("( , [ > <");
const AFTER_KEYWORD = words("( ! - + ~ { {| ; } @");
const BEFORE_OPERAND = words("return assert assume check set show in");

/**
 * For a word that is no name in the syntax tree. None of these words is reserved, and the tree leaves out what has an
 * error or is not checked, so its neighbours have to tell `end;` from `i < end;`.
 */
export function standsAsKeyword(tokens: readonly Token[], index: number): boolean {
  const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (before?.inJml && CLAUSE_WORDS.get(before.text) === "behaviors") return true;
  if (token?.text === "announce" && after?.kind === "name") return true;
  if (!token || !(PTOLEMY_WORDS.has(token.text) || OTHER_WORDS.has(token.text) || isJmlWord(token))) return false;
  const previous = before?.text ?? "";
  if (before?.kind === "symbol" && !BEFORE_KEYWORD.has(previous) && !BEFORE_EITHER.has(previous)) return false;
  if (after?.kind !== "symbol") return true;
  const awaitsOperand = [BEFORE_EITHER, BEFORE_OPERAND, CLAUSE_WORDS, LOOP_WORDS].some((each) => each.has(previous));
  return AFTER_KEYWORD.has(after.text) && !awaitsOperand;
}

function isJmlWord({ inJml, text }: Token): boolean {
  return inJml && isJmlKeyword(text);
}
