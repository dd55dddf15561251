import { CONTRACT_WORDS } from "../../../src/syntax/lookahead.js";
import { JML_SCOPE, SPECIFICATION_SYMBOLS } from "./jml.js";
import { anyOf, type Grammar, NAME, type Rule, re } from "./rule.js";

// As in the parser, each form is known by a sequence that Java does not have, so a variable named `event` stays one.

const KEYWORD: Rule = { name: "keyword.other.ptolemy" };
const CONTROL: Rule = { name: "keyword.control.ptolemy" };
const EVENT_NAME: Rule = { name: "entity.name.type.event.ptolemy" };
const JAVA: Rule = { include: "source.java#code" };

const QUALIFIED = re`${NAME}(?:\.${NAME})*`;
const CLAUSE = anyOf([...CONTRACT_WORDS, "refining"]);
const OPERAND = re`\s+(?!instanceof\b)(?:[\w$\\("']|[-+!~][\w$\\(!])`;

/** It starts at the modifiers, before Java's grammar can take the line for a method's heading. */
const EVENT: Rule = {
  name: "meta.event.ptolemy",
  begin: re`(?<![\w$.])((?:[\w$][\w$.<>\[\],?]*\s+){0,6}?)(event)\s+(?!instanceof\b)(${NAME})(?=\s*(?:extends\b|throws\b|\{|//|$))`,
  beginCaptures: { 1: { patterns: [JAVA] }, 2: { name: "storage.type.event.ptolemy" }, 3: EVENT_NAME },
  end: re`\}|(?=;)`,
  patterns: [
    { match: anyOf(["extends", "throws"]), name: "storage.modifier.ptolemy" },
    { begin: re`\{`, end: re`(?=\})`, patterns: [{ match: re`${CLAUSE}(?=\()`, ...KEYWORD }, JAVA] },
    JAVA,
  ],
};

export const PTOLEMY_INJECTION: Grammar = {
  scopeName: "ptolemy.injection",
  injectionSelector: `L:source.java -comment -string -meta.module -${JML_SCOPE}`,
  patterns: [
    EVENT,
    {
      match: re`(${anyOf(["when"])})\s+(${QUALIFIED})\s+(do)\b(?:\s+(${NAME}))?`,
      captures: { 1: KEYWORD, 2: EVENT_NAME, 3: KEYWORD, 4: { name: "entity.name.function.ptolemy" } },
    },
    { match: re`(${anyOf(["announce"])})\s+(${QUALIFIED})(?=\s*\()`, captures: { 1: CONTROL, 2: EVENT_NAME } },
    { match: re`${anyOf(["either", "or"])}(?=\s*\{)`, ...CONTROL },
    { match: re`${CLAUSE}(?=${OPERAND})|${anyOf(["assumes"])}(?=\s*\{)`, ...KEYWORD },
    { match: re`^\s*(${CLAUSE})(?=\s*(?://|$))`, captures: { 1: KEYWORD } },
    ...SPECIFICATION_SYMBOLS,
  ],
};
