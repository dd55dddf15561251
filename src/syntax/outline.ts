import type { SourceFile } from "../source/source-file.js";
import { Cursor } from "./cursor.js";
import { memberList } from "./java/members.js";
import { CLASS_CLAUSE_WORDS } from "./jml/words.js";
import { type Range, tokenize } from "./lexer/lexer.js";
import { keysOf, parse } from "./parse.js";
import type { CompilationUnit, Member } from "./tree/declarations.js";

/** A `.jml` file whose methods are parsed only when they are asked for. */
export interface Outline {
  /** Without the methods that were put off. */
  readonly unit: CompilationUnit;
  /** Those of the methods or constructors that `unit` lacks. */
  deferred(name: string): readonly Member[];
}

/** After a blank line: line comments, then a method with no body, on one line. */
const PARAGRAPH =
  /(?<=\n\r?\n)(?: {4}\/\/.*\r?\n)* {4}(?:public|protected) [^(){}=;\n]*?(\w+)\([^(){};\n]*\)[\w ,.]*;\r?\n/g;
const CLASS_LEVEL = new RegExp(`//@.*\\b(?:ghost|model|${[...CLASS_CLAUSE_WORDS.keys()].join("|")})\\b`);
/** With a comment of several lines, or a second class, a paragraph's text does not tell where it stands. */
const LONG_COMMENT = /\/\*(?!.*\*\/)/;
const CLASS_HEADER = /^[^/\n]*\b(?:class|interface|enum|record) +(\w+)/gm;

/**
 * A program uses a few of a library class's methods, and parsing all their specifications would be most of its
 * start-up. Only a method that plainly stands alone is put off. Errors are not reported, so the file must be one
 * that is known to be right.
 */
export function outline(file: SourceFile): Outline {
  const { text } = file;
  const [header, other] = text.matchAll(CLASS_HEADER);
  const paragraphs = other || LONG_COMMENT.test(text) ? [] : [...text.matchAll(PARAGRAPH)];
  const byName = new Map<string, Range[]>();
  const rest: Range[] = [];
  let start = 0;
  for (const { 0: paragraph, 1: name = "", index } of paragraphs) {
    if (CLASS_LEVEL.test(paragraph) || followsAnnotation(text, index)) continue;
    rest.push({ start, end: index });
    start = index + paragraph.length;
    byName.set(name, [...(byName.get(name) ?? []), { start: index, end: start }]);
  }
  rest.push({ start, end: text.length });
  return {
    unit: parse(file, { only: rest }).unit,
    deferred(name) {
      const ranges = byName.get(name);
      const keys = keysOf({});
      return ranges
        ? memberList(new Cursor(file, tokenize(file, keys, ranges).tokens, keys), { name: header?.[1] })
        : [];
    },
  };
}

/** The JML before a blank line may be the start of the next method's specification. */
function followsAnnotation(text: string, index: number): boolean {
  const before = text.slice(0, index).trimEnd();
  const line = before.slice(before.lastIndexOf("\n") + 1);
  return /^\s*\/[/*]/.test(line) || !/[;{]$/.test(line);
}
