import {
  BEHAVIOR_WORDS,
  CLASS_CLAUSE_WORDS,
  CLAUSE_WORDS,
  LOOP_WORDS,
  MODIFIER_WORDS,
  REDUNDANT_SECTION_WORDS,
  STATEMENT_WORDS,
} from "../../../src/syntax/jml/words.js";
import { KEYWORDS, PRIMITIVE_TYPES } from "../../../src/syntax/lexer/token.js";
import { JML_PRIMITIVE_TYPES, JML_VALUE_TYPES } from "../../../src/syntax/lookahead.js";
import { JAVA_MODIFIERS } from "../../../src/syntax/tree/modifiers.js";
import { anyOf, type Grammar, NAME, type Rule, re } from "./rule.js";

// No rule of Java's grammar is used inside a comment: an unclosed bracket would carry it past the comment's end.

/** Editors complete words in `meta.embedded`, as they do not in `comment`. */
export const JML_SCOPE = "meta.embedded.jml";

const MARKER: Rule = { name: "comment.other.marker.jml" };
const KEYS = re`(?:[+-][A-Za-z_][\w.]*)*`;
const COMMENT_END = re`\s*(?:$|@*\*/)`;

/** What the lexer leaves alone after an `@`: Java that was commented out, other tools' tags, and prose. */
const NOT_JML = [
  re`@[A-Z][\w.]*(?:\s*\([^;]*?)?${COMMENT_END}`,
  re`@(?!.*\b(?:ghost|model)\b)[A-Z]\w* +[\w.<>?*\[\], ]+ \w+;`,
  re`@(?:formatter:|(?:author|deprecated|param|return|see|since|throws|todo|version)\b)[^;]*$`,
].join("|");
const OPENING = `(?!${NOT_JML})${KEYS}@+`;

const MODIFIERS = [...MODIFIER_WORDS.keys(), ...JAVA_MODIFIERS];
/** These may stand before another keyword. */
const HEADINGS = [...BEHAVIOR_WORDS.keys(), ...REDUNDANT_SECTION_WORDS, "also", "code", "model_program", "refining"];
const CLAUSES = [CLAUSE_WORDS, CLASS_CLAUSE_WORDS, LOOP_WORDS, STATEMENT_WORDS].flatMap((table) => [...table.keys()]);

const CLAUSE_START = re`(?:^|(?<=[@;{}])|(?<=\{\|))\s*`;
const AS_VARIABLE = re`\s*(?:[.,)\[\]=<>?&|^%]|!=|[-+]\s|\+\+|--|\*(?!/)|/(?![/*])|instanceof\b)`;

/** JML reserves no word, so `end` or `set` is a keyword only where a clause can start. */
const CLAUSE_HEAD: Rule = {
  match: re`${CLAUSE_START}((?:${anyOf([...MODIFIERS, ...HEADINGS])}\s+)*)(${anyOf([...CLAUSES, ...HEADINGS])})(?!${AS_VARIABLE})`,
  captures: {
    1: {
      patterns: [
        { match: anyOf(HEADINGS), name: "keyword.other.jml" },
        { match: re`\S+`, name: "storage.modifier.jml" },
      ],
    },
    2: { name: "keyword.other.jml" },
  },
};

/** What Java cannot have, and so means the same in Ptolemy's predicates. */
export const SPECIFICATION_SYMBOLS: readonly Rule[] = [
  { match: anyOf([...JML_PRIMITIVE_TYPES, ...JML_VALUE_TYPES]), name: "storage.type.jml" },
  { match: re`\\(?!u+\h{4})[A-Za-z_]\w*`, name: "keyword.other.backslash.jml" },
  { match: "<=!=>|<==>?|==>", name: "keyword.operator.logical.jml" },
];

const CONTENT: readonly Rule[] = [
  { match: re`/[/*]${KEYS}@+|@+\s*$`, ...MARKER },
  { match: re`//.*?(?=\*/|$)`, name: "comment.line.double-slash.jml" },
  { match: re`"(?:(?!\*/)(?:\\.|[^"\\]))*"?`, name: "string.quoted.double.jml" },
  { match: re`'(?:\\[^']+|\\'|[^'\\])'`, name: "string.quoted.single.jml" },
  CLAUSE_HEAD,
  {
    match: re`(?<![=<>&|!] )${anyOf(MODIFIERS)}(?=\s+(?!instanceof\b)[\p{L}_$\\@]|\s+<\w|\s*//|${COMMENT_END})`,
    name: "storage.modifier.jml",
  },
  { match: re`${anyOf(["also"])}(?!${AS_VARIABLE}|\s*;)`, name: "keyword.other.jml" },
  { match: re`${anyOf(["choose", "choose_if", "or"])}(?=\s*\{)`, name: "keyword.control.jml" },
  ...SPECIFICATION_SYMBOLS,
  { match: anyOf([...PRIMITIVE_TYPES, "void"]), name: "storage.type.primitive.jml" },
  { match: anyOf(["true", "false", "null"]), name: "constant.language.jml" },
  { match: anyOf(["this", "super"]), name: "variable.language.jml" },
  { match: anyOf(KEYWORDS), name: "keyword.control.jml" },
  { match: re`@\p{Lu}[\w.]*`, name: "storage.type.annotation.jml" },
  { match: re`${NAME}(?=\()`, name: "entity.name.function.jml" },
  { match: re`\p{Lu}[\w$]*?\p{Ll}[\w$]*`, name: "entity.name.type.jml" },
  { match: NAME, name: "variable.other.jml" },
  { match: re`(?:\d|(?<!\.)\.\d)(?:[eEpP][+-]|\w|\.(?!\.))*`, name: "constant.numeric.jml" },
  { match: re`\{\||\|\}`, name: "keyword.other.jml" },
  { match: re`<:=?|<#=?|\.\.|&&|\|\||[-+*/%&|^!=<>]=?|[~?:]`, name: "keyword.operator.jml" },
];

const INFORMAL = "string.other.informal.jml";

const LINE_COMMENT: Rule = {
  name: JML_SCOPE,
  begin: `//${OPENING}`,
  end: "$",
  beginCaptures: { 0: MARKER },
  patterns: [
    { match: re`\(\*.*?(?:\*\)|$)`, name: INFORMAL },
    { match: re`/\*(?!${KEYS}@).*?(?:\*/|$)`, name: "comment.block.jml" },
    { match: re`@*\*/`, ...MARKER },
    { include: "#content" },
  ],
};

const BLOCK_COMMENT: Rule = {
  name: JML_SCOPE,
  begin: re`/\*${OPENING}`,
  end: re`@*\*/`,
  captures: { 0: MARKER },
  patterns: [
    { match: re`^\s*@+`, ...MARKER },
    { begin: re`\(\*(?!/)`, end: re`\*\)|(?=\*/)`, name: INFORMAL },
    { include: "#content" },
  ],
};

export const JML_INJECTION: Grammar = {
  scopeName: "jml.injection",
  injectionSelector: ["java", "jml"].map((each) => `L:source.${each} -comment -string -${JML_SCOPE}`).join(", "),
  patterns: [LINE_COMMENT, BLOCK_COMMENT],
  repository: { content: { patterns: CONTENT } },
};

/** A specification file is Java without the bodies. */
export const JML_FILE: Grammar = { scopeName: "source.jml", patterns: [{ include: "source.java" }] };
