import type { Cursor } from "../cursor.js";
import { backslashExpression } from "../jml/expressions.js";
import { isBuiltInType, skipType, skipTypeArguments } from "../lookahead.js";
import { announce, atAnnounce } from "../ptolemy/statements.js";
import type { Expression } from "../tree/expressions.js";
import { NO_MODIFIERS } from "../tree/modifiers.js";
import type { NamedTypeNode, TypeNode } from "../tree/types.js";
import { creation } from "./creation.js";
import { argumentList, expression, parenthesized } from "./expressions.js";
import { booleanLiteral, numberLiteral, quotedLiteral } from "./literals.js";
import { switchParts } from "./switches.js";
import { typeArguments, typeOrVoid } from "./types.js";

export function postfix(c: Cursor): Expression {
  let operand = primary(c);
  for (let next = suffix(c, operand); next; next = suffix(c, operand)) operand = next;
  return operand;
}

/** `operand` with the one selection, call, index or increment that follows it, if any does. */
export function suffix(c: Cursor, operand: Expression): Expression | undefined {
  const operator = c.token.text;
  if (operator !== "." && operator !== "[" && operator !== "::" && operator !== "++" && operator !== "--") return;
  if (operator === "." && atConstructorCall(c, c.index + 1)) return;
  c.advance();
  c.deepen(2);
  if (operator === ".") return selection(c, operand);
  if (operator === "[") return element(c, operand);
  if (operator === "::") return methodReference(c, operand);
  return { kind: "increment", span: c.spanFrom(operand.span), operator, isPrefix: false, operand };
}

/** Whether `this(` or `super(`, perhaps after type arguments, is at `index`. */
export function atConstructorCall(c: Cursor, index: number): boolean {
  const at = c.tokenAt(index).text === "<" ? skipTypeArguments(c, index) : index;
  const { text } = c.tokenAt(at);
  return (text === "this" || text === "super") && c.tokenAt(at + 1).text === "(";
}

export function primary(c: Cursor): Expression {
  const first = c.token;
  switch (first.kind) {
    case "name":
      if (atAnnounce(c)) return announce(c);
      return atTypeOperand(c) ? typeOperand(c) : member(c, undefined);
    case "number":
      return numberLiteral(c);
    case "char":
    case "string":
      return quotedLiteral(c);
    case "backslash":
      return backslashExpression(c);
    case "informal":
      return c.unsupported(c.advance(), "an informal predicate (* … *)");
    case "keyword":
      return keywordExpression(c);
    default: {
      if (!c.at("(")) return notAnExpression(c);
      const operand = parenthesized(c);
      return { kind: "parenthesized", span: c.spanFrom(first), operand };
    }
  }
}

function notAnExpression(c: Cursor): Expression {
  return c.token.text === "" ? c.failExpecting("an expression") : c.fail("illegal start of expression");
}

function keywordExpression(c: Cursor): Expression {
  const first = c.token;
  switch (first.text) {
    case "true":
    case "false":
      return booleanLiteral(c.spanOf(c.advance()), first.text === "true");
    case "null":
      return { kind: "literal", span: c.spanOf(c.advance()), type: "null", value: null };
    case "this":
    case "super":
      return self(c, undefined);
    case "new":
      return creation(c, undefined);
    case "switch": {
      const parts = switchParts(c, "expression");
      return { kind: "switch", span: c.spanFrom(first), ...parts };
    }
    default:
      return isBuiltInType(first) || c.at("void") ? typeOperand(c) : notAnExpression(c);
  }
}

function self(c: Cursor, qualifier: NamedTypeNode | undefined): Expression {
  const keyword = c.advance();
  const span = c.spanFrom(qualifier?.span ?? keyword);
  if (keyword.text === "this") return { kind: "this", span, qualifier };
  return c.at(".") || c.at("::") ? { kind: "super", span, qualifier } : c.failExpecting("'.'");
}

/** Whether a type that cannot be read as an expression comes next, as in `T[].class` and `List<T>::size`. */
function atTypeOperand(c: Cursor): boolean {
  const next = c.peek().text;
  if (next !== "." && next !== "<" && next !== "[") return false;
  const end = skipType(c, c.index);
  if (end < 0) return false;
  const last = c.tokenAt(end - 1).text;
  return last === "]" || (last === ">" && c.tokenAt(end).text === "::");
}

function typeOperand(c: Cursor): Expression {
  const type = typeOrVoid(c);
  if (c.at("::")) return { kind: "type", span: type.span, type };
  if (!c.accept(".") || !c.at("class")) return c.failExpecting("'.class'");
  return classLiteral(c, type);
}

function classLiteral(c: Cursor, type: TypeNode): Expression {
  c.advance();
  return { kind: "classLiteral", span: c.spanFrom(type.span), type };
}

/** What follows a dot. */
function selection(c: Cursor, target: Expression): Expression {
  if (c.at("new")) return creation(c, target);
  if (!c.at("class") && !c.at("this") && !c.at("super")) return member(c, target);
  const type = asTypeName(target);
  if (!type) return c.failExpecting("<identifier>");
  return c.at("class") ? classLiteral(c, type) : self(c, type);
}

function member(c: Cursor, target: Expression | undefined): Expression {
  const explicit = typeArguments(c);
  const name = c.identifier();
  const start = target?.span ?? name.span;
  if (c.at("(") || explicit.length > 0) {
    const args = argumentList(c);
    return { kind: "call", span: c.spanFrom(start), target, typeArguments: explicit, name, args };
  }
  if (target) return { kind: "select", span: c.spanFrom(start), target, name };
  return { kind: "name", span: name.span, name: name.name };
}

function asTypeName(node: Expression): NamedTypeNode | undefined {
  const common = { kind: "named", span: node.span, modifiers: NO_MODIFIERS } as const;
  if (node.kind === "name") return { ...common, name: { name: node.name, span: node.span } };
  if (node.kind !== "select") return undefined;
  const qualifier = asTypeName(node.target);
  return qualifier && { ...common, qualifier, name: node.name };
}

function element(c: Cursor, array: Expression): Expression {
  const index = expression(c);
  const isRange = c.inSpec && c.accept("..");
  if (isRange && !c.at("]")) expression(c);
  c.expect("]");
  if (isRange) return c.unsupported(array.span, "a range of elements as a value");
  return { kind: "element", span: c.spanFrom(array.span), array, index };
}

function methodReference(c: Cursor, target: Expression): Expression {
  const explicit = typeArguments(c);
  const name = c.at("new") ? c.word() : c.identifier();
  return { kind: "methodReference", span: c.spanFrom(target.span), target, typeArguments: explicit, name };
}
