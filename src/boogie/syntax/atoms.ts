import { parseAttributes, parseAttributesAndTriggers } from "./attributes.js";
import type { Cursor } from "./cursor.js";
import { parseExpression, parseExpressions } from "./expressions.js";
import { parseLiteral } from "./literals.js";
import { parseBlocks } from "./statements.js";
import type { ExpressionNode } from "./tree.js";
import { parseType, parseTypeParameters } from "./types.js";
import { parseGroups, parseVariables } from "./variables.js";

export function parseAtom(cursor: Cursor): ExpressionNode {
  const { symbol, start } = cursor;
  if (cursor.accept("(")) {
    const first = cursor.symbol;
    if (first === "forall" || first === "exists" || first === "lambda") return parseBinder(cursor, first, start);
    if (first === "var") return parseLet(cursor, start);
    const inner = parseExpression(cursor);
    if (inner.kind === "bounds") cursor.note(inner.span, "the bounds of a bit-vector's part cannot be in parentheses");
    cursor.expect(")");
    return inner;
  }
  const literal = parseLiteral(cursor);
  if (literal) return { kind: "literal", literal, span: literal.span };
  if (!cursor.atName()) return parseKeywordForm(cursor, symbol, start);
  const name = cursor.name();
  if (!cursor.accept("(")) return { kind: "name", name, span: name.span };
  const args = cursor.at(")") ? [] : parseExpressions(cursor);
  cursor.expect(")");
  return { kind: "apply", name, args, span: cursor.from(start) };
}

function parseKeywordForm(cursor: Cursor, symbol: string, start: number): ExpressionNode {
  switch (symbol) {
    case "null": {
      const span = cursor.here();
      return { kind: "name", name: { text: cursor.next().text, span }, span };
    }
    case "old":
    case "int":
    case "real":
    case "cast": {
      if (symbol === "int") cursor.onlyCurrent("conversion to 'int'");
      cursor.next();
      cursor.expect("(");
      const operand = parseExpression(cursor);
      if (symbol === "cast") {
        cursor.expect(",");
        const type = parseType(cursor);
        cursor.expect(")");
        return { kind: "cast", operand, type, span: cursor.from(start) };
      }
      cursor.expect(")");
      const span = cursor.from(start);
      return symbol === "old" ? { kind: "old", operand, span } : { kind: "unary", operator: symbol, operand, span };
    }
    case "if": {
      cursor.next();
      const test = parseExpression(cursor);
      cursor.expect("then");
      const ifTrue = parseExpression(cursor);
      cursor.expect("else");
      return { kind: "conditional", test, ifTrue, ifFalse: parseExpression(cursor), span: cursor.from(start) };
    }
    case "|{": {
      cursor.onlyCurrent("code expressions");
      cursor.next();
      const locals = parseVariables(cursor);
      const statements = parseBlocks(cursor, "}|");
      cursor.next();
      return { kind: "code", locals, statements, span: cursor.from(start) };
    }
    case "forall":
    case "exists":
    case "lambda":
      return cursor.fail(`'${symbol}' needs parentheses around it and its body`);
    default:
      return cursor.expected("an expression");
  }
}

function parseBinder(cursor: Cursor, kind: "forall" | "exists" | "lambda", start: number): ExpressionNode {
  if (kind === "lambda") cursor.onlyCurrent("'lambda'");
  cursor.next();
  const typeParameters = parseTypeParameters(cursor);
  const variables = typeParameters.length > 0 && cursor.at("::") ? [] : parseGroups(cursor, "a bound variable");
  cursor.expect("::");
  const { attributes, triggers } = parseAttributesAndTriggers(cursor);
  const trigger = triggers[0] ?? attributes.find(({ name }) => name === "nopats");
  if (trigger && kind === "lambda") cursor.note(trigger.span, "a lambda cannot have a trigger");
  const body = parseExpression(cursor);
  cursor.expect(")");
  return { kind, typeParameters, variables, attributes, triggers, body, span: cursor.from(start) };
}

function parseLet(cursor: Cursor, start: number): ExpressionNode {
  cursor.onlyCurrent("'var' in expressions");
  cursor.next();
  const variables = cursor.list(() => ({ attributes: parseAttributes(cursor), name: cursor.name() }));
  cursor.expect(":=");
  const values = parseExpressions(cursor);
  cursor.expect(";");
  const attributes = parseAttributes(cursor);
  const body = parseExpression(cursor);
  cursor.expect(")");
  return { kind: "let", variables, values, attributes, body, span: cursor.from(start) };
}
