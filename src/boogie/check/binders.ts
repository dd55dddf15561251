import type { Attribute, Expression, Type, TypeVariable, Variable } from "../model.js";
import type { ExpressionNode, OfKind, Trigger } from "../syntax/tree.js";
import { BOOL, freeVariables } from "../types.js";
import { checkAttributes } from "./attributes.js";
import { expectType } from "./conversions.js";
import { checkExpression } from "./expressions.js";
import { letVariable } from "./fields.js";
import { afterInference, typeArgumentsOf } from "./inference.js";
import { counted, innerScope, lookUp, type Scope } from "./scope.js";
import { FAULTY, inOrderOfUse } from "./unifier.js";
import { bindVariable, completeVariables, declareVariables } from "./variables.js";
import { bindTypeParameters } from "./written-types.js";

export function checkBinder(scope: Scope, node: OfKind<ExpressionNode, "lambda">): Expression {
  const { checker } = scope;
  const { kind, span } = node;
  if (scope.trigger) checker.nameError(span, `a trigger cannot contain '${kind}'`);
  const { inner: outer, parameters } = bindTypeParameters(scope, node.typeParameters);
  const inner = innerScope(outer);
  const variables = completeVariables(inner, declareVariables(inner, node.variables, "bound"));
  const keys = variables.map(({ type }) => type);
  const typeParameters = inOrderOfUse(parameters, keys);
  const unused = parameters.filter((parameter) => !freeVariables(keys).includes(parameter));
  const attributes = node.attributes.flatMap((attribute): Attribute[] => {
    if (attribute.name !== "nopats") return checkAttributes(inner, { attributes: [attribute] });
    const terms = attribute.args.filter((arg) => typeof arg !== "string");
    return [{ ...attribute, args: checkTrigger(inner, { terms, span: attribute.span }, [], []) }];
  });
  const triggers = node.triggers.map((trigger) => checkTrigger(inner, trigger, variables, unused));
  const body = checkExpression(inner, node.body);
  if (kind !== "lambda") expectType(checker, body, BOOL, `the body of '${kind}'`);
  else if (unused[0]) checker.typeError(span, `the type parameter '${unused[0].name}' must occur in a variable's type`);
  const type: Type = kind === "lambda" ? { kind: "map", parameters: typeParameters, keys, value: body.type } : BOOL;
  return { kind, typeParameters, variables, attributes, triggers, body, type, span };
}

/** A match must give a value to each of `variables` and `typeParameters`. */
function checkTrigger(
  scope: Scope,
  { terms: written, span }: Trigger,
  variables: readonly Variable[],
  typeParameters: readonly TypeVariable[],
): Expression[] {
  const { checker } = scope;
  const errors = checker.nameErrors.length;
  const parts: Expression[] = [];
  const terms = written.map((term) => {
    if (term.kind === "name") checker.nameError(term.span, "a trigger must be more than a variable");
    return checkExpression({ ...scope, trigger: parts }, term);
  });
  if (checker.nameErrors.length > errors) return terms;
  const mentioned = new Set(parts.map((part) => part.kind === "variable" && part.variable));
  for (const variable of variables) {
    if (!mentioned.has(variable)) checker.nameError(span, `this trigger must mention the variable '${variable.name}'`);
  }
  for (const parameter of typeParameters) {
    afterInference(checker, () => {
      if (freeVariables(parts.flatMap((part) => [part.type, ...typeArgumentsOf(part)])).includes(parameter)) return;
      checker.typeError(span, `this trigger must involve the type '${parameter.name}', since no variable's type does`);
    });
  }
  return terms;
}

export function checkLet(scope: Scope, node: OfKind<ExpressionNode, "let">): Expression {
  const { checker } = scope;
  const { span } = node;
  const values = node.values.map((value) => checkExpression(scope, value));
  if (values.length !== node.variables.length) {
    checker.nameError(
      span,
      `this gives ${counted(values.length, "value")} to ${counted(node.variables.length, "variable")}`,
    );
  }
  const inner = innerScope(scope);
  const variables = node.variables.map(({ name, attributes }, i) => {
    const variable = letVariable(checker, name.text, values[i]?.type ?? FAULTY, name.span);
    bindVariable(inner, variable);
    variable.attributes = checkAttributes(inner, { attributes });
    if (checker.unifier.hasHoles) afterInference(checker, () => requireTypeInScope(scope, variable));
    return variable;
  });
  checkAttributes(inner, node);
  const body = checkExpression(inner, node.body);
  return { kind: "let", variables, values, body, type: body.type, span };
}

/** A use under a quantifier could give the variable a type that exists only there. */
function requireTypeInScope(scope: Scope, { name, type, span }: Variable): void {
  const stray = freeVariables([type]).find((each) => lookUp(scope.typeVariables, each.name) !== each);
  if (stray) scope.checker.typeError(span, `'${name}' would need the type '${stray.name}', which is not in scope here`);
}
