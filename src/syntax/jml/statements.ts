import type { Cursor } from "../cursor.js";
import { block, crossJmlBoundary } from "../java/blocks.js";
import { expression } from "../java/expressions.js";
import { booleanLiteral } from "../java/literals.js";
import { ModifierList, withModifier } from "../java/modifiers.js";
import { atLocalDeclaration, isStatementExpression, localDeclaration, statement } from "../java/statements.js";
import { type Token, words } from "../lexer/token.js";
import { atClassDeclaration, isJmlKeywordAt, isJmlModifierAt, startsOperand } from "../lookahead.js";
import type { Expression } from "../tree/expressions.js";
import type { Block, Statement } from "../tree/statements.js";
import { endClause, predicate } from "./clauses.js";
import { atLoopSpec, specifiedLoop } from "./loop-specs.js";
import { atSpecStatement, specStatement } from "./spec-statements.js";
import { storeRefList } from "./store-refs.js";
import { STATEMENT_WORDS, suggestion } from "./words.js";

const COMPOUND_STARTERS = words("if for while do switch try {");

/** What starts here, in a JML comment: an annotation among Java's statements, or a statement of model code. */
export function jmlStatements(c: Cursor, inList: boolean): Statement[] {
  if (atLoopSpec(c)) return specifiedLoop(c);
  if (atSpecStatement(c)) return specStatement(c, inList);
  if (STATEMENT_WORDS.has(c.token.text) && isJmlKeywordAt(c, c.index)) return [keywordStatement(c)];
  if (!c.context.isModelCode) return [ghostStatement(c)];
  const isChoice = (c.at("choose") || c.at("choose_if")) && c.peek().text === "{";
  return [isChoice ? choice(c) : statement(c)];
}

function keywordStatement(c: Cursor): Statement {
  const keyword = c.advance();
  const kind = STATEMENT_WORDS.get(keyword.text);
  switch (kind) {
    case "assert":
    case "assume":
    case "check": {
      const test = predicate(c);
      if (c.accept(":")) expression(c);
      endClause(c);
      return { kind, span: c.spanFrom(keyword), test };
    }
    case "set":
      return set(c, keyword);
    case "unreachable":
      c.accept(";");
      return { kind: "assert", span: c.spanFrom(keyword), test: booleanLiteral(c.spanOf(keyword), false) };
    case "halt":
      c.accept(";");
      return { kind: "assume", span: c.spanFrom(keyword), test: booleanLiteral(c.spanOf(keyword), false) };
    case "reachable":
    case "show":
    case "split":
    case "comment":
    case "begin":
    case "end": {
      const expressions = optionalExpressions(c);
      return { kind: "hint", span: c.spanFrom(keyword), keyword: kind, expressions };
    }
    case "nowarn":
    case "allow":
    case "forbid":
    case "ignore":
      // A well-formed one never reaches the parser.
      return c.fail(`'${kind}' takes names separated by commas, on one line`, c.spanOf(keyword));
    case "havoc": {
      const locations = storeRefList(c);
      endClause(c);
      return { kind, span: c.spanFrom(keyword), locations };
    }
    default:
      optionalExpressions(c);
      return c.unsupported(keyword, `the ${kind} statement`);
  }
}

/** A keyword that stands alone needs no semicolon. */
function optionalExpressions(c: Cursor): Expression[] {
  if (c.accept(";") || c.atKind("jmlEnd") || (c.token.startsLine && isJmlKeywordAt(c, c.index))) return [];
  const expressions = c.separated(",", expression);
  endClause(c);
  return expressions;
}

function set(c: Cursor, first: Token): Statement {
  const value = expression(c);
  let last = value;
  while (first.text === "use" && last.kind === "binary" && last.operator === "==>") last = last.right;
  if (last !== value && last.kind !== "call") return c.fail("a call of a lemma expected", last.span);
  if (!isStatementExpression(last)) return c.fail("an assignment or a call expected", value.span);
  endClause(c);
  return { kind: "set", span: c.spanFrom(first), expression: value };
}

function ghostStatement(c: Cursor): Statement {
  const first = c.token;
  if (c.at(";")) return statement(c);
  if (first.kind === "name" && c.peek().text === ":") return label(c);
  if (COMPOUND_STARTERS.has(first.text)) {
    c.within({ isModelCode: true }, statement);
    return c.unsupported(first, `a ghost ${first.text === "{" ? "block" : `${first.text} statement`}`);
  }
  if (first.kind === "name" && !isJmlModifierAt(c, c.index)) {
    if (isJmlKeywordAt(c, c.index)) return c.fail(`'${first.text}' is not allowed among statements`);
    const hint = /^[a-z]/.test(first.text) && !/^[(]$/.test(c.peek().text) ? suggestion(first.text) : "";
    if (hint && startsOperand(c.peek())) return c.fail(`unknown JML keyword '${first.text}'${hint}`);
  }
  return atLocalDeclaration(c) ? declaration(c) : set(c, first);
}

/** A ghost variable, or the JML modifiers of the Java declaration after the comment. */
function declaration(c: Cursor): Statement {
  const first = c.spanOf(c.token);
  const modifiers = new ModifierList().readAll(c);
  while (crossJmlBoundary(c)) modifiers.readAll(c);
  const isInJml = c.token.inJml;
  const own = modifiers.take(c);
  if (!isInJml) return localDeclaration(c, own);
  return localDeclaration(c, withModifier(own, atClassDeclaration(c) ? "model" : "ghost", first));
}

function label(c: Cursor): Statement {
  const name = c.identifier();
  c.advance();
  if (c.at("{") && c.peek().text === "}") c.moveTo(c.index + 2);
  else c.accept(";");
  const span = c.spanFrom(name.span);
  return { kind: "labelled", span, label: name, body: { kind: "empty", span } };
}

function choice(c: Cursor): Statement {
  const keyword = c.advance();
  const choices: Block[] = c.separated("or", block);
  if (keyword.text === "choose") return { kind: "either", span: c.spanFrom(keyword), choices };
  if (c.accept("else")) block(c);
  return c.unsupported(keyword, "the choose_if statement");
}
