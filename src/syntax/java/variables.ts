import { type Cursor, erroneous } from "../cursor.js";
import { skipModifiers, skipType } from "../lookahead.js";
import { rejectThunk } from "../ptolemy/legacy.js";
import type { Parameter, Variable } from "../tree/declarations.js";
import type { ArrayInitializer, Expression } from "../tree/expressions.js";
import type { Modifiers } from "../tree/modifiers.js";
import type { TypeNode } from "../tree/types.js";
import { expression } from "./expressions.js";
import { checkedModifiers } from "./modifier-placement.js";
import { bracedList, modifiers } from "./modifiers.js";
import { arrayOf, localType, type, typeModifiers, withDimensions } from "./types.js";

export function variableModifiers(c: Cursor): Modifiers {
  const own = checkedModifiers(c, modifiers(c), "variable");
  rejectGhostInJava(c, own);
  return own;
}

/** Such a variable would be real to the compiler and imaginary to the verifier. */
export function rejectGhostInJava(c: Cursor, own: Modifiers): void {
  const mark = own.keywords.find(({ name }) => name === "ghost" || name === "model");
  if (mark && !c.token.inJml) c.report(mark.span, `a ${mark.name} declaration must be wholly inside a JML comment`);
}

/** `a = 1, b[]`, after their type. A variable whose value is malformed is kept, so that its uses still resolve. */
export function declarators(c: Cursor, own: Modifiers, base: TypeNode): Variable[] {
  const variables = c.separated(",", (): Variable => {
    const name = c.identifier();
    const whole = withDimensions(c, base);
    const value = c.accept("=") ? initialValue(c) : undefined;
    const span = c.spanFrom(base.span);
    return { kind: "variable", span, modifiers: own, type: whole, name, value: c.failed ? erroneous(c) : value };
  });
  const second = variables[1];
  if (base.kind === "var" && second) c.report(second.name.span, "'var' is not allowed in a compound declaration");
  return variables.filter((variable) => variable.name.name !== "");
}

/** Modifiers, a type and declarators, with no semicolon. */
export function localVariables(c: Cursor): Variable[] {
  const own = variableModifiers(c);
  return declarators(c, own, localType(c));
}

function initialValue(c: Cursor): Expression {
  return c.at("{") ? c.nested<Expression>(arrayInitializer, erroneous) : expression(c);
}

export function arrayInitializer(c: Cursor): ArrayInitializer {
  const first = c.token;
  const elements = bracedList(c, initialValue);
  return { kind: "arrayInitializer", span: c.spanFrom(first), elements };
}

export function parameterList(c: Cursor): Parameter[] {
  const parameters = c.parenthesizedList(() => (skipReceiver(c) ? [] : [parameter(c, type)])).flat();
  const early = parameters.slice(0, -1).find((each) => each.isVarargs);
  if (early) c.report(early.span, "varargs parameter must be the last parameter");
  return parameters;
}

/** `C this` or `C C.this`, which exists only to be annotated. */
function skipReceiver(c: Cursor): boolean {
  if (c.previous.text !== "(") return false;
  let end = skipType(c, c.index);
  if (end < 0) return false;
  if (c.tokenAt(end + 1).text === ".") end += 2;
  if (c.tokenAt(end).text !== "this") return false;
  c.moveTo(end + 1);
  return true;
}

export function parameter(c: Cursor, readType: (cursor: Cursor) => TypeNode): Parameter {
  const own = variableModifiers(c);
  rejectThunk(c);
  let declared = readType(c);
  const isVarargs = c.tokenAt(skipModifiers(c, c.index)).text === "...";
  if (isVarargs) {
    const marks = typeModifiers(c);
    c.advance();
    declared = arrayOf(c, declared, [marks]);
  }
  const name = c.identifier();
  if (!isVarargs) declared = withDimensions(c, declared);
  return { kind: "variable", span: c.spanFrom(declared.span), modifiers: own, type: declared, name, isVarargs };
}
