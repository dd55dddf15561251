import { BACKSLASH_WORDS } from "../syntax/jml/expressions.js";
import { isJmlKeyword } from "../syntax/jml/words.js";
import { KEYWORDS, PRIMITIVE_TYPES, type Token, words } from "../syntax/lexer/token.js";
import { MATHEMATICAL_TYPES } from "../syntax/lookahead.js";
import { JML_MODIFIERS } from "../syntax/tree/modifiers.js";
import { PTOLEMY_WORDS } from "./keywords.js";

// The keywords that completion offers: one spelling of each, and none that is only read and not verified.

const JML_STARTERS = words(`
  requires ensures assignable signals signals_only accessible diverges measured_by old forall also
  behavior normal_behavior exceptional_behavior model_program
  invariant constraint initially axiom represents in maps
  loop_invariant decreases loop_assigns assert assume check set unreachable show refining
  public protected private static`);
const IN_EXPRESSIONS = words("true false null this super new instanceof");
const BACKSLASHED = [
  ...BACKSLASH_WORDS,
  ...MATHEMATICAL_TYPES,
  ...words("\\nothing \\everything \\bigint \\real \\TYPE"),
];
const BEFORE_CLAUSE = words("; { } {| |} also public protected private static");

export function backslashWords(): readonly string[] {
  return BACKSLASHED;
}

/** Whether a clause or a modifier of JML may start at that token. */
export function startsAnnotation(tokens: readonly Token[], index: number): boolean {
  const previous = tokens[index - 1];
  if (!previous || !tokens[index]?.inJml) return false;
  const from = tokens.findLastIndex(({ kind }, at) => at < index && kind === "jmlStart");
  const depth = tokens
    .slice(from, index)
    .reduce((sum, { text }) => sum + Number(text === "(") - Number(text === ")"), 0);
  const isModifier = JML_MODIFIERS.some((each) => each === previous.text) || /^\w*behaviou?r$/.test(previous.text);
  return (
    depth <= 0 &&
    (previous.kind === "jmlStart" || BEFORE_CLAUSE.has(previous.text) || (isModifier && isJmlKeyword(previous.text)))
  );
}

export function keywordsAt(tokens: readonly Token[], index: number, isSpec: boolean, hasEvents: boolean): string[] {
  if (startsAnnotation(tokens, index)) return [...JML_STARTERS, ...JML_MODIFIERS, ...PRIMITIVE_TYPES];
  const ofPtolemy = hasEvents && !tokens[index]?.inJml ? [...PTOLEMY_WORDS, "invoke", "register", "unregister"] : [];
  if (!isSpec && !tokens[index]?.inJml)
    return [...KEYWORDS, "var", "record", "event", ...ofPtolemy].filter((word) => word !== "goto" && word !== "const");
  return [...IN_EXPRESSIONS, ...PRIMITIVE_TYPES, ...BACKSLASHED, ...ofPtolemy];
}
