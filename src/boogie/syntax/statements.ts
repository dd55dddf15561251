import { parseAttributes } from "./attributes.js";
import type { Cursor } from "./cursor.js";
import { parseExpression, parseExpressions, parseSuffix } from "./expressions.js";
import type { ClauseNode, ExpressionNode, Measure, StatementNode } from "./tree.js";

/** Up to the closing brace, which is left to read. */
export function parseStatements(cursor: Cursor): StatementNode[] {
  const statements: StatementNode[] = [];
  while (!cursor.at("}")) statements.push(parseStatement(cursor));
  return statements;
}

/** Labelled blocks that each end in a jump, up to `closer`: a body of 2005, or that of a code expression. */
export function parseBlocks(cursor: Cursor, closer: "}" | "}|"): StatementNode[] {
  const statements: StatementNode[] = [];
  do {
    if (!atLabel(cursor)) cursor.expected("a label, to start a block");
    statements.push(parseCommand(cursor));
    while (!cursor.at("goto") && !cursor.at("return")) {
      if (cursor.at(closer)) cursor.expected("'goto' or 'return', to end the block");
      if (atLabel(cursor)) cursor.fail("the block before this label must end in 'goto' or 'return'");
      statements.push(parseCommand(cursor));
    }
    statements.push(parseJump(cursor, closer === "}|"));
  } while (!cursor.at(closer));
  return statements;
}

function atLabel(cursor: Cursor): boolean {
  return cursor.atName() && cursor.at(":", 1);
}

function parseStatement(cursor: Cursor): StatementNode {
  const { symbol, start } = cursor;
  if (symbol === "goto" || symbol === "return") return parseJump(cursor, false);
  if (symbol === "if") return parseIf(cursor);
  if (symbol === "while") return parseWhile(cursor);
  if (!cursor.accept("break")) return parseCommand(cursor);
  const label = cursor.atName() ? cursor.name() : undefined;
  return { kind: "break", label, span: finish(cursor, start) };
}

/** Reads the semicolon, and gives the span of all that it ends. */
export function finish(cursor: Cursor, start: number): StatementNode["span"] {
  cursor.expect(";");
  return cursor.from(start);
}

function parseJump(cursor: Cursor, returnsValue: boolean): StatementNode {
  const { text, start } = cursor.next();
  const attributes = parseAttributes(cursor);
  if (text === "goto") return { kind: "goto", attributes, labels: cursor.names(), span: finish(cursor, start) };
  const value = returnsValue ? parseExpression(cursor) : undefined;
  return { kind: "return", attributes, value, span: finish(cursor, start) };
}

function parseBraced(cursor: Cursor): StatementNode[] {
  cursor.expect("{");
  const statements = parseStatements(cursor);
  cursor.next();
  return statements;
}

function parseGuard(cursor: Cursor): ExpressionNode | undefined {
  cursor.expect("(");
  const test = cursor.accept("*") ? undefined : parseExpression(cursor);
  cursor.expect(")");
  return test;
}

function parseIf(cursor: Cursor): StatementNode {
  const { start } = cursor.next();
  const attributes = parseAttributes(cursor);
  const test = parseGuard(cursor);
  const ifTrue = parseBraced(cursor);
  let ifFalse: StatementNode[] = [];
  if (cursor.accept("else")) ifFalse = cursor.at("if") ? [parseIf(cursor)] : parseBraced(cursor);
  return { kind: "if", attributes, test, ifTrue, ifFalse, span: cursor.from(start) };
}

function parseWhile(cursor: Cursor): StatementNode {
  const { start } = cursor.next();
  const test = parseGuard(cursor);
  const invariants: ClauseNode[] = [];
  const measures: Measure[] = [];
  while (!cursor.at("{")) {
    const isFree = cursor.accept("free");
    if (cursor.at("invariant")) invariants.push(parseClause(cursor, isFree));
    else if (cursor.atWord("measure") && !isFree) measures.push(parseMeasure(cursor));
    else cursor.expected(isFree ? "'invariant'" : "'invariant' or '{'");
  }
  return { kind: "while", test, invariants, measures, body: parseBraced(cursor), span: cursor.from(start) };
}

/** From its keyword on. */
export function parseClause(cursor: Cursor, isFree: boolean): ClauseNode {
  const { text, start } = cursor.next();
  const attributes = parseAttributes(cursor);
  if (cursor.at("call") && cursor.isCurrent) cursor.refuseCivl(`'${text} call'`);
  return { isFree, attributes, condition: parseExpression(cursor), span: finish(cursor, start) };
}

export function parseMeasure(cursor: Cursor): Measure {
  const { start } = cursor.next();
  const attributes = parseAttributes(cursor);
  return { kind: "measure", attributes, terms: parseExpressions(cursor), span: finish(cursor, start) };
}

function parseCommand(cursor: Cursor): StatementNode {
  const { symbol, start } = cursor;
  if (symbol === "assert" || symbol === "assume") {
    cursor.next();
    const attributes = parseAttributes(cursor);
    return { kind: symbol, attributes, condition: parseExpression(cursor), span: finish(cursor, start) };
  }
  if (cursor.accept("havoc")) return { kind: "havoc", targets: cursor.names(), span: finish(cursor, start) };
  if (symbol === "call" || symbol === "free") return parseCall(cursor);
  if (symbol === "var") cursor.fail("local variables must be declared at the start of the body");
  if (!cursor.atName()) cursor.expected("a statement");
  if (!atLabel(cursor)) return parseWordCommand(cursor) ?? parseAssignment(cursor);
  const name = cursor.name();
  cursor.next();
  return { kind: "label", name, span: name.span };
}

/** One that starts with a word that is not reserved, unless that word is the target of an assignment. */
function parseWordCommand(cursor: Cursor): StatementNode | undefined {
  const { text: word, start } = cursor.peek();
  if (!cursor.atWord(word) || [":=", ",", "[", "->"].some((symbol) => cursor.at(symbol, 1))) return undefined;
  if (word === "measure") return parseMeasure(cursor);
  if (cursor.at("(", 1)) return undefined;
  if (word === "async") cursor.refuseCivl("'async call'");
  if (word === "par" || word === "yield") cursor.refuseCivl(`'${word}'`);
  if (!["hide", "reveal", "push", "pop"].includes(word)) return undefined;
  cursor.next();
  const takesName = word === "hide" || word === "reveal";
  const name = takesName && !cursor.accept("*") ? cursor.name("a function or '*'") : undefined;
  return { kind: "visibility", word, name, span: finish(cursor, start) };
}

function parseCall(cursor: Cursor): StatementNode {
  const start = cursor.start;
  const isFree = cursor.accept("free");
  cursor.expect("call");
  const attributes = parseAttributes(cursor);
  if (cursor.at("forall")) cursor.fail("'call forall' is no longer part of Boogie");
  const targets = cursor.at("(", 1) || cursor.at(";", 1) ? [] : cursor.names();
  if (targets.length > 0) cursor.expect(":=");
  const name = cursor.name("a procedure");
  cursor.expect("(");
  const args = cursor.listUntil(")", () => parseExpression(cursor));
  if (cursor.at("|")) cursor.refuseCivl("a parallel call");
  return { kind: "call", name, isFree, attributes, args, targets, span: finish(cursor, start) };
}

function parseAssignment(cursor: Cursor): StatementNode {
  const start = cursor.start;
  if (cursor.at("(", 1) && cursor.isCurrent) return parseUnpacking(cursor);
  const targets = cursor.list(() => parseTarget(cursor));
  if (targets.length > 1) cursor.onlyCurrent("parallel assignment");
  cursor.expect(":=");
  const attributes = parseAttributes(cursor);
  return { kind: "assign", attributes, targets, values: parseExpressions(cursor), span: finish(cursor, start) };
}

function parseTarget(cursor: Cursor): ExpressionNode {
  const name = cursor.name("a variable");
  let target: ExpressionNode = { kind: "name", name, span: name.span };
  while (cursor.at("[") || cursor.at("->")) {
    target = parseSuffix(cursor, target, name.span.start);
    if (target.kind === "extract") cursor.fail("a part of a bit-vector cannot be assigned", target.span);
    if ("value" in target && target.value) cursor.fail("an update cannot be assigned", target.span);
  }
  return target;
}

function parseUnpacking(cursor: Cursor): StatementNode {
  const name = cursor.name();
  let ahead = 1;
  while (cursor.atName(ahead) && cursor.at(",", ahead + 1)) ahead += 2;
  if (!cursor.at(")", ahead + 1) || !cursor.at(":=", ahead + 2)) {
    cursor.fail("a call must start with 'call'; to unpack a datatype, write 'C(x, y) := e'", name.span);
  }
  cursor.next();
  const targets = cursor.listUntil(")", () => cursor.name());
  cursor.next();
  const attributes = parseAttributes(cursor);
  const value = parseExpression(cursor);
  return { kind: "unpack", name, attributes, targets, value, span: finish(cursor, name.span.start) };
}
