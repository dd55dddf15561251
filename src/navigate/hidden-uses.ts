import type { Span } from "../source/source-file.js";
import type * as syntax from "../types/syntax-tree.js";
import { startWithSpecification } from "./outline.js";
import type { Survey } from "./survey.js";

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const CONDITIONAL_JML = /^\/[/*](?:[+-][A-Za-z_][\w.]*)+@/;
const WORD = /(?<!\\)[\p{L}\p{N}\p{Sc}\p{Pc}]+/gu;

/** Where the word stands in JML that only other keys turn on, such as `//+RAC@`. To the lexer that is a comment. */
export function usesInUnreadJml(survey: Survey, unit: syntax.CompilationUnit, word: string): Span[] {
  const { file } = unit;
  const found: Span[] = [];
  let from = 0;
  for (const token of survey.tokensOf(unit)) {
    for (const comment of file.text.slice(from, token.start).matchAll(COMMENT)) {
      const words = CONDITIONAL_JML.test(comment[0]) ? [...comment[0].matchAll(WORD)] : [];
      for (const { index } of words.filter(([text]) => text === word)) {
        const start = from + comment.index + index;
        found.push({ file, start, end: start + word.length });
      }
    }
    from = token.end;
  }
  return found;
}

/**
 * The member of a class that has the place, with its specification and whatever an error made the parser drop around it.
 * For a place in a class's header, that class.
 */
export function memberRegion(unit: syntax.CompilationUnit, place: Span): Span {
  const narrowed = (region: Span, members: readonly syntax.Member[]): Span => {
    const index = members.findIndex(({ span }) => place.end <= span.end);
    const [before, member, after] = [members[index - 1], members[index], members[index + 1]];
    if (!member) return region;
    const own = {
      ...region,
      start: before?.span.end ?? region.start,
      end: after ? startWithSpecification(after) : region.end,
    };
    if (member.kind !== "class") return own;
    const isInHeader = [...member.typeParameters, ...member.components].some(({ span }) => place.end <= span.end);
    return isInHeader ? own : narrowed(own, member.members);
  };
  return narrowed({ file: unit.file, start: 0, end: unit.file.text.length }, unit.types);
}
