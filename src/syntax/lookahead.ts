import type { Cursor } from "./cursor.js";
import { isJmlKeyword, MODIFIER_WORDS } from "./jml/words.js";
import { PRIMITIVE_TYPES, type Token, words } from "./lexer/token.js";

// Questions about the tokens ahead. Nothing here consumes or reports; the parser never backtracks.

export const JML_PRIMITIVE_TYPES = words("\\bigint \\real \\TYPE");
export const JML_VALUE_TYPES = words(
  "\\seq \\set \\map \\array \\string \\range \\locset \\datagroup \\intset \\intmap",
);
export const MATHEMATICAL_TYPES = words("\\seq \\set \\map \\string");
export const CONTRACT_WORDS = words("relies requires assignable assumes ensures establishes preserves");

const TYPE_ARGUMENT_PUNCTUATION = words(", . ? & [ ] extends super");
const MAX_TYPE_ARGUMENT_DEPTH = 250;
const OPERAND_KEYWORDS = words("this super new switch true false null void");
/** These can follow a variable, and cannot start an expression. */
const AFTER_VARIABLE = words(`
  = . [ ] ) , ? : :: -> == != < <= > * / % & | ^ && || << ==> <== <==> <=!=> <: instanceof
  += -= *= /= %= &= |= ^= <<=`);

export function isBuiltInType(token: Token): boolean {
  if (token.kind === "keyword") return PRIMITIVE_TYPES.has(token.text);
  return token.kind === "backslash" && (JML_PRIMITIVE_TYPES.has(token.text) || JML_VALUE_TYPES.has(token.text));
}

/** Whether the token can start an expression, other than by a sign or an increment. */
export function startsOperand(token: Token): boolean {
  switch (token.kind) {
    case "keyword":
      return OPERAND_KEYWORDS.has(token.text) || PRIMITIVE_TYPES.has(token.text);
    case "symbol":
      return token.text === "(" || token.text === "!" || token.text === "~";
    case "backslash":
      return token.text !== "\\into" && token.text !== "\\such_that";
    default:
      return token.text !== "";
  }
}

/** Ptolemy's clauses have no semicolons, so the next keyword is all that ends one. */
export function endsPredicate(c: Cursor, token: Token): boolean {
  return c.context.isPredicate && CONTRACT_WORDS.has(token.text);
}

/** Whether the word at `index` is followed by something that only follows a variable. */
export function isUsedAsVariable(c: Cursor, index: number): boolean {
  const next = c.tokenAt(index + 1).text;
  return AFTER_VARIABLE.has(next) || ((next === "++" || next === "--") && c.tokenAt(index + 2).text === ";");
}

export function isJmlKeywordAt(c: Cursor, index: number): boolean {
  const token = c.tokenAt(index);
  return token.inJml && isJmlKeyword(token.text) && !isUsedAsVariable(c, index);
}

export function isJmlModifierAt(c: Cursor, index: number): boolean {
  const token = c.tokenAt(index);
  if (!(token.inJml || c.context.isPredicate) || !MODIFIER_WORDS.has(token.text)) return false;
  const next = c.tokenAt(index + 1);
  if (next.kind !== "symbol") return next.text !== "instanceof" && !endsPredicate(c, next);
  if (next.text === "[") return c.tokenAt(index + 2).text === "]";
  return next.text === "@" || next.text === "..." || (next.text === "<" && isTypeParameterList(c, index + 1));
}

function isTypeParameterList(c: Cursor, index: number): boolean {
  const end = skipTypeArguments(c, index);
  return end > 0 && c.tokenAt(end).kind !== "symbol";
}

/** Whether `index` starts a JML comment with nothing but modifiers in it. */
export function isModifierComment(c: Cursor, index: number): boolean {
  if (c.tokenAt(index).kind !== "jmlStart") return false;
  return c.tokenAt(skipModifiers(c, index + 1)).kind === "jmlEnd";
}

// Each `skip…` gives the index after the construct that starts at `index`, or -1 if there is none.

export function skipName(c: Cursor, index: number): number {
  if (c.tokenAt(index).kind !== "name") return -1;
  let end = index + 1;
  while (c.tokenAt(end).text === "." && c.tokenAt(end + 1).kind === "name") end += 2;
  return end;
}

/** Annotations, `final` and JML's modifiers, of which there may be none. */
export function skipModifiers(c: Cursor, index: number): number {
  for (let at = index; ; ) {
    const token = c.tokenAt(at);
    if (token.text === "@" && c.tokenAt(at + 1).kind === "name") {
      at = skipName(c, at + 1);
      if (c.tokenAt(at).text === "(") at = c.after(at);
    } else if (token.text === "final" || isJmlModifierAt(c, at)) at++;
    else if (isModifierComment(c, at)) at = c.after(at);
    else return at;
  }
}

export function skipType(c: Cursor, index: number): number {
  let at = index;
  for (;;) {
    at = skipModifiers(c, at);
    const token = c.tokenAt(at++);
    if (token.kind !== "name" && !isBuiltInType(token)) return -1;
    if (c.tokenAt(at).text === "<") at = skipTypeArguments(c, at);
    if (at < 0) return -1;
    if (c.tokenAt(at).text !== ".") break;
    at++;
  }
  for (let end = skipDimension(c, at); end > 0; end = skipDimension(c, at)) at = end;
  return at;
}

export function skipDimension(c: Cursor, index: number): number {
  const open = skipModifiers(c, index);
  return c.tokenAt(open).text === "[" && c.tokenAt(open + 1).text === "]" ? open + 2 : -1;
}

export function skipTypeArguments(c: Cursor, index: number): number {
  let depth = 0;
  for (let at = index; depth < MAX_TYPE_ARGUMENT_DEPTH; at++) {
    // A run of JML's modifiers is a run of names, and looking at each as a modifier could recurse without bound.
    if (c.tokenAt(at).text === "@") {
      at = skipName(c, at + 1);
      if (at < 0) return -1;
      if (c.tokenAt(at).text === "(") at = c.after(at);
      at--;
      continue;
    }
    const token = c.tokenAt(at);
    if (token.kind === "jmlStart") at = c.after(at) - 1;
    else if (token.text === "<") depth++;
    else if (token.text === ">") {
      if (--depth === 0) return at + 1;
    } else if (token.kind !== "name" && !isBuiltInType(token) && !TYPE_ARGUMENT_PUNCTUATION.has(token.text)) break;
  }
  return -1;
}

/** The index of the declared name, if a type and a name come next; else -1. */
export function declaredNameAt(c: Cursor): number {
  const end = c.at("void") ? c.index + 1 : skipType(c, c.index);
  return end > 0 && c.tokenAt(end).kind === "name" ? end : -1;
}

export function atMethodDeclaration(c: Cursor): boolean {
  const name = declaredNameAt(c);
  return name > 0 && c.tokenAt(name + 1).text === "(";
}

export function atClassDeclaration(c: Cursor): boolean {
  if (c.at("class") || c.at("interface") || c.at("enum")) return true;
  if (c.at("@")) return c.peek().text === "interface";
  return c.at("record") && c.peek().kind === "name" && (c.peek(2).text === "(" || c.peek(2).text === "<");
}
