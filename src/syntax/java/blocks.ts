import { type Cursor, erroneous } from "../cursor.js";
import { jmlStatements } from "../jml/statements.js";
import { words } from "../lexer/token.js";
import { atClassDeclaration, atMethodDeclaration } from "../lookahead.js";
import { atAnnounce } from "../ptolemy/statements.js";
import { recover } from "../recovery.js";
import type { Block, Statement } from "../tree/statements.js";
import { statement } from "./statements.js";

const MEMBER_STARTERS = words("public protected private");

export function block(c: Cursor): Block {
  const first = c.token;
  const statements = braced(c, () => statementList(c, () => false));
  return { kind: "block", span: c.spanFrom(first), statements };
}

/** Reads `{`, a list and `}`. The braces are both in Java or both in JML. */
export function braced<Item>(c: Cursor, list: (cursor: Cursor) => Item[]): Item[] {
  const isModelCode = c.token.inJml;
  c.expect("{");
  return c.nested(
    () => {
      const items = c.within({ isModelCode, isPredicate: false }, list);
      if (!c.accept("}")) c.missing("'}' expected");
      return items;
    },
    () => [],
    // Each statement or member inside counts for itself.
    0,
  );
}

/** Steps into or out of a JML comment. Code that is itself in JML cannot leave it. */
export function crossJmlBoundary(c: Cursor): boolean {
  const isBoundary = c.atKind("jmlStart") || (c.atKind("jmlEnd") && !c.context.isModelCode);
  if (isBoundary) c.advance();
  return isBoundary;
}

/** Whether the next token, past any boundary of JML, ends the enclosing braces. */
export function atClosingBrace(c: Cursor): boolean {
  crossJmlBoundary(c);
  return c.atKind("end") || c.atKind("jmlEnd") || (c.at("}") && c.token.inJml === c.context.isModelCode);
}

/** The next member ends a block too, since it shows that a closing brace is missing. */
export function atBlockEnd(c: Cursor): boolean {
  if (atClosingBrace(c)) return true;
  if (c.token.inJml || !c.token.startsLine || atClassDeclaration(c)) return false;
  const isMember =
    MEMBER_STARTERS.has(c.token.text) ||
    c.at("static") ||
    (!atAnnounce(c) && !c.at("record") && atMethodDeclaration(c));
  return isMember && opensBody(c);
}

function opensBody(c: Cursor): boolean {
  let at = c.index;
  while (!/^([;={}]|)$/.test(c.tokenAt(at).text) || c.tokenAt(at).kind === "jmlStart") at = c.after(at);
  return c.tokenAt(at).text === "{" && !CONTRACT_STARTERS.has(c.token.text);
}

const CONTRACT_STARTERS = words("refining requires ensures establishes preserves yield");

export function statementList(c: Cursor, stops: (cursor: Cursor) => boolean): Statement[] {
  const statements: Statement[] = [];
  while (!atBlockEnd(c) && !stops(c)) {
    const start = c.index;
    const found = nextStatements(c, true);
    if (c.failed) {
      recover(c, start);
      statements.push(...found.filter((each) => each.kind === "declare"), erroneous(c));
    } else statements.push(...found);
  }
  return statements;
}

/**
 * One statement; JML may put others before it. `inList` is false for the sole statement of an `if`, a loop or a
 * label.
 */
export function nextStatements(c: Cursor, inList: boolean): Statement[] {
  return c.nested(
    () => (c.token.inJml ? jmlStatements(c, inList) : [statement(c)]),
    () => [erroneous(c)],
  );
}

/** Whether the statement just read is one that the enclosing code can see. */
export function endedInCode(c: Cursor): boolean {
  return c.failed || c.previous.inJml === c.context.isModelCode;
}

/** The next statement of the code, after the JML statements that precede it. */
export function annotatedStatement(c: Cursor): Statement[] {
  const statements: Statement[] = [];
  do {
    crossJmlBoundary(c);
    statements.push(...nextStatements(c, false));
  } while (!endedInCode(c));
  return statements;
}

export function subStatement(c: Cursor): Statement {
  const statements = annotatedStatement(c);
  const last = statements.at(-1);
  if (last?.kind === "declare") c.report(last.span, "variable declaration not allowed here");
  if (last?.kind === "localClass") c.report(last.span, "class, interface or enum declaration not allowed here");
  return asOneStatement(c, statements);
}

export function asOneStatement(c: Cursor, statements: readonly Statement[]): Statement {
  const [first] = statements;
  if (first && statements.length === 1) return first;
  return { kind: "block", span: c.spanFrom(first?.span ?? c.token), statements };
}
