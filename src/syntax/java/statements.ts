import type { Cursor } from "../cursor.js";
import { endClause } from "../jml/clauses.js";
import type { Token } from "../lexer/token.js";
import { PRIMITIVE_TYPES, words } from "../lexer/token.js";
import { atClassDeclaration, declaredNameAt, isUsedAsVariable, skipModifiers } from "../lookahead.js";
import { endsWithAnnounceBody, ptolemyStatement } from "../ptolemy/statements.js";
import type { Expression } from "../tree/expressions.js";
import type { Modifiers } from "../tree/modifiers.js";
import type { Statement } from "../tree/statements.js";
import { asOneStatement, block, subStatement } from "./blocks.js";
import { classDeclaration } from "./classes.js";
import { argumentList, expression, parenthesized } from "./expressions.js";
import { doLoop, forLoop, whileLoop } from "./loops.js";
import { checkedModifiers } from "./modifier-placement.js";
import { ModifierList } from "./modifiers.js";
import { atConstructorCall } from "./primaries.js";
import { switchParts } from "./switches.js";
import { tryStatement } from "./try.js";
import { localType, typeArguments } from "./types.js";
import { declarators, rejectGhostInJava } from "./variables.js";

const ORPHANS: ReadonlyMap<string, string> = new Map([
  ["else", "'else' without 'if'"],
  ["catch", "'catch' without 'try'"],
  ["finally", "'finally' without 'try'"],
  ["case", "orphaned case"],
  ["default", "orphaned default"],
]);
const DECLARATION_STARTERS = words("final abstract static strictfp public protected private @");
const STATEMENT_EXPRESSIONS = words("assign increment call new announce error unsupported");

/** One statement of Java's or Ptolemy's. */
export function statement(c: Cursor): Statement {
  const first = c.token;
  if (first.kind === "name") {
    if (c.peek().text === ":") return labelled(c);
    if (atYield(c)) return withValue(c, "yield");
    return ptolemyStatement(c) ?? declarationOrExpression(c);
  }
  switch (first.text) {
    case "{":
      return block(c);
    case ";":
      return { kind: "empty", span: c.spanOf(c.advance()) };
    case "if":
      return ifStatement(c);
    case "while":
      return whileLoop(c);
    case "do":
      return doLoop(c);
    case "for":
      return forLoop(c);
    case "try":
      return tryStatement(c);
    case "switch": {
      const parts = switchParts(c, "statement");
      return { kind: "switch", span: c.spanFrom(first), ...parts };
    }
    case "synchronized": {
      c.advance();
      const lock = parenthesized(c);
      const body = block(c);
      return { kind: "synchronized", span: c.spanFrom(first), lock, body };
    }
    case "return":
      return c.peek().text === ";" ? jump(c, "return") : withValue(c, "return");
    case "throw":
      return withValue(c, "throw");
    case "break":
    case "continue":
      return jump(c, first.text);
    case "assert":
      return javaAssert(c);
    default: {
      const orphan = ORPHANS.get(first.text);
      return orphan ? c.fail(orphan) : declarationOrExpression(c);
    }
  }
}

/** Reads the semicolon, and gives the span of the statement that began at `first`. */
function finish(c: Cursor, first: Token | Statement["span"]): Statement["span"] {
  c.expect(";");
  return c.spanFrom(first);
}

/** The semicolon is optional after an announcement's body. */
function finishAfter(c: Cursor, first: Token | Statement["span"], last: Expression | undefined): Statement["span"] {
  return last && !c.at(";") && endsWithAnnounceBody(c, last) ? c.spanFrom(first) : finish(c, first);
}

function atYield(c: Cursor): boolean {
  return c.at("yield") && !isUsedAsVariable(c, c.index);
}

function withValue(c: Cursor, kind: "return" | "yield" | "throw"): Statement {
  const first = c.advance();
  const value = expression(c);
  return { kind, span: finishAfter(c, first, value), value };
}

function jump(c: Cursor, kind: "return" | "break" | "continue"): Statement {
  const first = c.advance();
  if (kind === "return") return { kind, span: finish(c, first) };
  const label = c.atKind("name") ? c.identifier() : undefined;
  return { kind, span: finish(c, first), label };
}

function javaAssert(c: Cursor): Statement {
  const first = c.advance();
  const test = expression(c);
  const message = c.accept(":") ? expression(c) : undefined;
  return { kind: "javaAssert", span: finish(c, first), test, message };
}

/** JML between a label and its loop goes before the label, which `continue` needs to find on the loop. */
function labelled(c: Cursor): Statement {
  const label = c.identifier();
  c.advance();
  const isBraced = c.tokenAt(c.atKind("jmlStart") ? c.after(c.index) : c.index).text === "{";
  const body = subStatement(c);
  const span = c.spanFrom(label.span);
  const last = body.kind === "block" && !isBraced ? body.statements.at(-1) : undefined;
  if (body.kind !== "block" || (last?.kind !== "loop" && last?.kind !== "forEach")) {
    return { kind: "labelled", span, label, body };
  }
  return asOneStatement(c, [...body.statements.slice(0, -1), { kind: "labelled", span, label, body: last }]);
}

/** A chain of `else if` is read by a loop, so that it may be longer than statements may be nested. */
function ifStatement(c: Cursor): Statement {
  const branches: { first: Token; test: Expression; ifTrue: Statement }[] = [];
  let rest: Statement | undefined;
  do {
    const first = c.advance();
    if (branches.length > 0) c.deepen(2);
    branches.push({ first, test: parenthesized(c), ifTrue: subStatement(c) });
    if (c.atKind("jmlStart") && c.tokenAt(c.after(c.index)).text === "else") {
      c.report(c.spanOf(c.peek()), "a JML annotation cannot stand before 'else'; move it inside one of the branches");
      c.moveTo(c.after(c.index));
    }
    if (!c.accept("else")) break;
    if (!c.at("if")) rest = subStatement(c);
  } while (!rest);
  const chain = branches.reduceRight<Statement | undefined>(
    (ifFalse, { first, test, ifTrue }) => ({ kind: "if", span: c.spanFrom(first), test, ifTrue, ifFalse }),
    rest,
  );
  return chain ?? asOneStatement(c, []);
}

export function atLocalDeclaration(c: Cursor): boolean {
  if (DECLARATION_STARTERS.has(c.token.text) || skipModifiers(c, c.index) > c.index) return true;
  if (startsPrimitiveDeclaration(c)) return true;
  return atClassDeclaration(c) || declaredNameAt(c) > 0;
}

function startsPrimitiveDeclaration(c: Cursor): boolean {
  return PRIMITIVE_TYPES.has(c.token.text) && c.peek().text !== "." && c.peek().text !== "[";
}

function declarationOrExpression(c: Cursor): Statement {
  if (atLocalDeclaration(c)) return localDeclaration(c, new ModifierList().readAll(c).take(c));
  const start = c.index;
  if (atConstructorCall(c, start)) return constructorCall(c, start, undefined);
  const value = expression(c);
  if (c.accept(".")) return constructorCall(c, start, value);
  if (!c.at(";") && !isStatementExpression(value)) return c.fail("not a statement", value.span);
  return { ...expressionStatement(c, value), span: finishAfter(c, value.span, value) };
}

export function isStatementExpression(value: Expression): boolean {
  return STATEMENT_EXPRESSIONS.has(value.kind);
}

export function expressionStatement(c: Cursor, value: Expression): Statement {
  if (!isStatementExpression(value)) c.report(value.span, "not a statement");
  return { kind: "expression", span: value.span, expression: value };
}

/** A local variable or class, after its modifiers. */
export function localDeclaration(c: Cursor, own: Modifiers): Statement {
  const first = c.token;
  rejectGhostInJava(c, own);
  if (atClassDeclaration(c)) {
    const declaration = classDeclaration(c, checkedModifiers(c, own, "localClass"));
    return { kind: "localClass", span: declaration.span, declaration };
  }
  const variables = declarators(c, checkedModifiers(c, own, "variable"), localType(c));
  if (!first.inJml) return { kind: "declare", span: finishAfter(c, first, variables.at(-1)?.value), variables };
  endClause(c);
  return { kind: "declare", span: c.spanFrom(first), variables };
}

function constructorCall(c: Cursor, start: number, outer: Expression | undefined): Statement {
  const first = c.tokenAt(start);
  const explicit = typeArguments(c);
  if (!c.at("super") && (outer || !c.at("this"))) return c.failExpecting("<identifier>");
  const which = c.advance().text === "this" ? "this" : "super";
  const args = argumentList(c);
  const span = finish(c, first);
  if (start === c.context.constructorCallAt) {
    return { kind: "constructorCall", span, which, outer, typeArguments: explicit, args };
  }
  c.report(span, `call to ${which} must be first statement in constructor`);
  return { kind: "error", span };
}
