import { type Cursor, erroneous } from "../cursor.js";
import { isDecimalInteger } from "../lexer/numbers.js";
import { words } from "../lexer/token.js";
import { endsPredicate, isBuiltInType, skipModifiers, skipType, startsOperand } from "../lookahead.js";
import type { ArithmeticOperator, BinaryOperator, Expression, Literal } from "../tree/expressions.js";
import type { TypeNode } from "../tree/types.js";
import { atLambda, lambda } from "./lambdas.js";
import { numberLiteral } from "./literals.js";
import { atPattern, pattern } from "./patterns.js";
import { postfix } from "./primaries.js";
import { type } from "./types.js";

/** From the loosest to the tightest. */
const LEVELS = [
  "<==> <=!=>",
  "==> <==",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== !=",
  "< <= > >= instanceof <: <:= <# <#=",
  "<< >> >>>",
  "+ -",
  "* / %",
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(" ").map((each) => [each, index + 1] as const)),
);
const JML_OPERATORS = words("<==> <=!=> ==> <== <: <:= <# <#=");
const ASSIGNMENTS = words("= += -= *= /= %= &= |= ^= <<= >>= >>>=");
const ORDERINGS = words("< <= > >=");

export function expression(c: Cursor): Expression {
  return c.nested(assignment, erroneous);
}

export function parenthesized(c: Cursor): Expression {
  c.expect("(");
  const inner = expression(c);
  c.expect(")");
  return inner;
}

export function argumentList(c: Cursor): Expression[] {
  return c.parenthesizedList(expression);
}

function assignment(c: Cursor): Expression {
  const target = conditional(c);
  const written = operatorHere(c);
  if (!ASSIGNMENTS.has(written)) return target;
  passOperator(c, written);
  const value = expression(c);
  const operator = written === "=" ? undefined : (written.slice(0, -1) as ArithmeticOperator);
  return { kind: "assign", span: c.spanFrom(target.span), operator, target, value };
}

export function conditional(c: Cursor): Expression {
  const test = binary(c, 1);
  if (!c.accept("?")) return test;
  const ifTrue = expression(c);
  c.expect(":");
  const ifFalse = c.nested(conditional, erroneous);
  return { kind: "conditional", span: c.spanFrom(test.span), test, ifTrue, ifFalse };
}

/** The current token's text, joined with the `>` and `=` that touch it. */
function operatorHere(c: Cursor): string {
  let text = c.token.text;
  if (text !== ">") return text;
  for (let ahead = 1; c.peek(ahead).start === c.peek(ahead - 1).end; ahead++) {
    const next = c.peek(ahead).text;
    if (next === "=") return `${text}=`;
    if (next !== ">" || ahead > 2) break;
    text += next;
  }
  return text;
}

function passOperator(c: Cursor, operator: string): void {
  c.moveTo(c.index + (operator.startsWith(">") ? operator.length : 1));
}

function binary(c: Cursor, loosest: number): Expression {
  let left = unary(c);
  // The comparison just read, which the next may continue as a chain.
  let link: { readonly operator: string; readonly right: Expression } | undefined;
  for (;;) {
    const operator = operatorHere(c);
    const precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence < loosest) return left;
    const { inSpec } = c;
    if (!inSpec && JML_OPERATORS.has(operator)) return c.fail(`${operator} can only be used in a specification`);
    const operatorSpan = c.spanOf(c.token);
    passOperator(c, operator);
    if (operator === "instanceof") {
      c.deepen();
      left = instanceOf(c, left);
      link = undefined;
      continue;
    }
    const right = operator === "==>" ? implied(c, precedence) : binary(c, precedence + 1);
    if (operator === "==>" ? c.at("<==") : operator === "<==" && c.at("==>")) {
      return c.fail("==> and <== cannot be mixed without parentheses");
    }
    if (link && ORDERINGS.has(operator)) {
      if (link.operator[0] !== operator[0]) c.report(operatorSpan, "a chain of comparisons must go in one direction");
      left = combine(c, "&&", left, combine(c, operator, link.right, right));
    } else left = combine(c, operator, left, right);
    link = inSpec && ORDERINGS.has(operator) ? { operator, right } : undefined;
  }
}

/** What follows `==>`, which groups to the right. */
function implied(c: Cursor, precedence: number): Expression {
  const left = binary(c, precedence + 1);
  if (!c.accept("==>")) return left;
  const right = c.nested(() => implied(c, precedence), erroneous);
  return combine(c, "==>", left, right);
}

function combine(c: Cursor, written: string, left: Expression, right: Expression): Expression {
  // A long text is written as a chain of literals, which would otherwise be as deep as it is long.
  if (written === "+" && isString(left) && isString(right)) {
    return { ...left, span: c.spanFrom(left.span), value: left.value + right.value };
  }
  c.deepen();
  if (written.startsWith("<#")) return c.unsupported(left.span, "the lock ordering operator <#");
  const operator = (written === "<:=" ? "<:" : written) as BinaryOperator;
  return { kind: "binary", span: c.spanFrom(left.span), operator, left, right };
}

function isString(node: Expression): node is Literal & { readonly type: "string" } {
  return node.kind === "literal" && node.type === "string";
}

function instanceOf(c: Cursor, operand: Expression): Expression {
  const matched = atPattern(c) ? pattern(c) : undefined;
  const tested = matched ? matched.type : type(c);
  return { kind: "instanceof", span: c.spanFrom(operand.span), operand, type: tested, pattern: matched };
}

function unary(c: Cursor): Expression {
  const first = c.token;
  if (atLambda(c)) return lambda(c);
  if (first.kind !== "symbol") return postfix(c);
  const operator = first.text;
  if (operator === "-" && c.peek().kind === "number" && isDecimalInteger(c.peek().text)) return numberLiteral(c);
  if (operator === "+" || operator === "-" || operator === "~" || operator === "!") {
    c.advance();
    const operand = c.nested(unary, erroneous);
    return { kind: "unary", span: c.spanFrom(first), operator, operand };
  }
  if (operator === "++" || operator === "--") {
    c.advance();
    const operand = c.nested(unary, erroneous);
    return { kind: "increment", span: c.spanFrom(first), operator, isPrefix: true, operand };
  }
  return operator === "(" && atCast(c) ? cast(c) : postfix(c);
}

/** JLS 15.16: only a cast to a primitive type may be followed by a sign. */
function atCast(c: Cursor): boolean {
  let end = skipType(c, c.index + 1);
  while (end > 0 && c.tokenAt(end).text === "&") end = skipType(c, end + 1);
  if (end < 0 || c.tokenAt(end).text !== ")") return false;
  if (isBuiltInType(c.tokenAt(skipModifiers(c, c.index + 1)))) return true;
  const next = c.tokenAt(end + 1);
  return startsOperand(next) && !endsPredicate(c, next);
}

function cast(c: Cursor): Expression {
  const first = c.advance();
  const start = c.token;
  const parts = c.separated("&", type);
  const target: TypeNode =
    parts.length === 1 && parts[0] ? parts[0] : { kind: "intersection", span: c.spanFrom(start), parts };
  c.expect(")");
  const operand = c.nested(unary, erroneous);
  return { kind: "cast", span: c.spanFrom(first), type: target, operand };
}
