import type { Cursor } from "./cursor.js";
import { block } from "./java/blocks.js";
import { classBody } from "./java/members.js";
import { type Token, words } from "./lexer/token.js";
import { declaredNameAt, isJmlKeywordAt } from "./lookahead.js";

const STARTERS = words(`
  if for while do switch try return throw break continue assert case default
  public protected private static abstract void class interface enum import package`);
const CONTINUATIONS = words("else catch finally ; , . ) ] ensures assumes or");
/** What a `{` opens, by the last of these words before it. After any other it opens a block. */
const CLASS_WORDS = words("class interface record");
const OPAQUE_WORDS = words("enum switch new event evtype assumes provides module");

/**
 * Resumes after a failure in the statement, clause or member that began at `start`, at the start of the next.
 * Bodies on the way are still read, for the errors in them.
 */
export function recover(c: Cursor, start: number): void {
  const failedAt = c.index;
  c.resume();
  const inJml = c.tokenAt(start).inJml;
  let introducer = "";
  const pass = (): void => {
    if (CLASS_WORDS.has(c.token.text) || OPAQUE_WORDS.has(c.token.text)) introducer = c.token.text;
    // A construct that began in JML may have gone on in Java, as a loop does after its invariants.
    c.moveTo(c.after(c.index));
  };

  c.moveTo(start);
  while (c.index < failedAt) pass();
  while (!atCloser(c, inJml) && !(c.index > start && atStart(c))) {
    if (c.accept(";")) {
      if (!c.at("else") && endsConstruct(c)) break;
    } else if (c.at("{")) {
      body(c, introducer);
      if (!CONTINUATIONS.has(c.token.text)) break;
    } else pass();
  }
  if (c.index === start) c.advance();
  if (c.at("}")) c.doubtStructure();
  if (c.previous.text !== ";") c.excuseToken();
}

function atCloser(c: Cursor, inJml: boolean): boolean {
  return c.atKind("end") || c.at("}") || (inJml && c.at("|}")) || c.atKind("jmlEnd");
}

function atStart(c: Cursor): boolean {
  if (!c.token.startsLine || c.previous.text === "else") return false;
  if (c.atKind("jmlStart") || STARTERS.has(c.token.text) || isJmlKeywordAt(c, c.index)) return true;
  return !c.token.inJml && !isOpenEnded(c.previous) && declaredNameAt(c) > 0;
}

function isOpenEnded(token: Token): boolean {
  return token.text === "," || token.text === "(";
}

/** A quantifier has semicolons of its own. */
function endsConstruct(c: Cursor): boolean {
  return !c.token.inJml || c.context.isModelCode || c.atKind("keyword") || isJmlKeywordAt(c, c.index);
}

/** An array's initialiser has no semicolon. */
function holdsStatements(c: Cursor, end: number): boolean {
  for (let at = c.index; at < end; at++) if (c.tokenAt(at).text === ";") return true;
  return false;
}

function body(c: Cursor, introducer: string): void {
  const end = c.after(c.index);
  c.doubtStructure();
  if (OPAQUE_WORDS.has(introducer) || !holdsStatements(c, end)) c.moveTo(end);
  else if (CLASS_WORDS.has(introducer)) classBody(c, {});
  else c.within({ constructorCallAt: c.index + 1 }, block);
  if (!c.failed) return;
  c.resume();
  c.moveTo(Math.max(end, c.index));
}
