import type { BinaryOperator } from "../model.js";
import { parseAtom } from "./atoms.js";
import type { Cursor } from "./cursor.js";
import type { ExpressionNode } from "./tree.js";
import { parseType } from "./types.js";

/** Loosest first. */
const LEVELS = ["<==>", "==> <==", "&& ||", "== != < <= > >= <:", "++", "+ -", "* / % div mod", "**"];
const LEVEL_OF = new Map(LEVELS.flatMap((level, i) => level.split(" ").map((operator) => [operator, i] as const)));
const [IMPLICATION, JUNCTION, COMPARISON] = [1, 2, 3];

/** A longer chain of `&&` or `||` becomes a balanced tree, so that its length costs no later phase its stack. */
const LONGEST_CHAIN = 64;

/** Reads operators from the level `loosest` on. */
export function parseExpression(cursor: Cursor, loosest = 0): ExpressionNode {
  const start = cursor.start;
  let left = parseUnary(cursor);
  if (cursor.acceptWord("is")) {
    left = { kind: "is", operand: left, name: cursor.name("a constructor"), span: cursor.from(start) };
  }
  for (;;) {
    const operator = cursor.symbol;
    const level = LEVEL_OF.get(operator) ?? -1;
    if (level < loosest) return left;
    if (level === IMPLICATION || level === JUNCTION) {
      left = parseChain(cursor, { node: left, span: cursor.from(start) }, level);
      continue;
    }
    if (operator === "++" || operator === "**") cursor.onlyCurrent(`'${operator}'`);
    if (operator === "%" && cursor.isCurrent) cursor.fail("today's Boogie has no '%'; the remainder is 'mod'");
    cursor.next();
    const right = parseExpression(cursor, operator === "**" ? level : level + 1);
    left = { kind: "binary", operator: operator as BinaryOperator, left, right, span: cursor.from(start) };
    if (level === COMPARISON && LEVEL_OF.get(cursor.symbol) === level) {
      cursor.fail("comparisons do not chain; join them with '&&', or add parentheses");
    }
  }
}

export function parseExpressions(cursor: Cursor): ExpressionNode[] {
  return cursor.list(() => parseExpression(cursor));
}

/** The span has the operand's parentheses too. */
interface Operand {
  readonly node: ExpressionNode;
  readonly span: ExpressionNode["span"];
}

function parseChain(cursor: Cursor, first: Operand, level: number): ExpressionNode {
  const written = cursor.symbol;
  if (written === "<==") cursor.onlyCurrent("'<=='");
  const operands = [first];
  let isMixed = false;
  while (LEVEL_OF.get(cursor.symbol) === level) {
    if (cursor.symbol !== written && !isMixed) {
      isMixed = true;
      const message = `mixing '${written}' and '${cursor.symbol}' needs parentheses`;
      if (written === "==>") cursor.note(cursor.here(), message);
      else cursor.fail(message);
    }
    cursor.next();
    const start = cursor.start;
    operands.push({ node: parseExpression(cursor, level + 1), span: cursor.from(start) });
  }
  const operator = written === "&&" || written === "||" ? written : "==>";
  const join = (left: Operand, right: Operand): Operand => {
    const [start, end] = [Math.min(left.span.start, right.span.start), Math.max(left.span.end, right.span.end)];
    const span = { file: cursor.file, start, end };
    return { node: { kind: "binary", operator, left: left.node, right: right.node, span }, span };
  };
  const balanced = (part: readonly Operand[]): Operand => {
    if (part.length <= LONGEST_CHAIN) return part.reduce(join);
    return join(balanced(part.slice(0, part.length >> 1)), balanced(part.slice(part.length >> 1)));
  };
  if (level === JUNCTION) return balanced(operands).node;
  if (written === "==>") operands.reverse();
  return operands.reduce((conclusion, premise) => join(premise, conclusion)).node;
}

function parseUnary(cursor: Cursor): ExpressionNode {
  const { symbol, start } = cursor;
  if (symbol === "-" || symbol === "!") {
    cursor.next();
    return { kind: "unary", operator: symbol, operand: parseUnary(cursor), span: cursor.from(start) };
  }
  let operand = parseAtom(cursor);
  while (cursor.at("[") || cursor.at("->")) operand = parseSuffix(cursor, operand, start);
  while (cursor.at(":")) {
    cursor.onlyCurrent("coercions or bit-vectors");
    cursor.next();
    if (cursor.peek().kind === "integer") operand = parseBounds(cursor, operand, start);
    else operand = { kind: "coercion", operand, type: parseType(cursor), span: cursor.from(start) };
  }
  return operand;
}

function parseBounds(cursor: Cursor, upper: ExpressionNode, start: number): ExpressionNode {
  const low = Number(cursor.next().text);
  const literal = upper.kind === "literal" ? upper.literal : undefined;
  const high = literal?.kind === "integer" && literal.type.kind === "int" ? Number(literal.value) : undefined;
  if (high === undefined) cursor.note(upper.span, "the bounds of a bit-vector's part must be integer literals");
  return { kind: "bounds", high: high ?? low, low, span: cursor.from(start) };
}

/** One `[…]` or `->…` after `operand`, which begins at `start`. */
export function parseSuffix(cursor: Cursor, operand: ExpressionNode, start: number): ExpressionNode {
  if (cursor.at("->")) {
    cursor.onlyCurrent("datatypes");
    cursor.next();
    if (!cursor.accept("(")) return { kind: "field", operand, name: cursor.name("a field"), span: cursor.from(start) };
    const name = cursor.name("a field");
    cursor.expect(":=");
    const value = parseExpression(cursor);
    cursor.expect(")");
    return { kind: "field", operand, name, value, span: cursor.from(start) };
  }
  cursor.expect("[");
  const keys = cursor.at("]") || cursor.at(":=") ? [] : parseExpressions(cursor);
  if (cursor.at(":=")) cursor.onlyCurrent("map updates");
  const value = cursor.accept(":=") ? parseExpression(cursor) : undefined;
  cursor.expect("]");
  const span = cursor.from(start);
  const bounds = [...keys, value].find((part) => part?.kind === "bounds");
  if (!bounds) return { kind: "index", operand, keys, value, span };
  if (value) cursor.note(bounds.span, "a part of a bit-vector cannot be updated");
  else if (keys.length > 1) cursor.note(bounds.span, "the bounds of a bit-vector's part must be alone in the brackets");
  return { kind: "extract", operand, high: bounds.high, low: bounds.low, span };
}
