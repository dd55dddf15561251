import type { Variable } from "../model.js";
import { hasFlag, type Name, type VariableNode } from "../syntax/tree.js";
import { checkAttributes } from "./attributes.js";
import { checkCondition } from "./expressions.js";
import { type Draft, lookUp, required, type Scope } from "./scope.js";
import { resolveType } from "./written-types.js";

/** A variable whose attributes and `where` clause are still to be checked. */
export interface Declared {
  readonly node: VariableNode;
  readonly variable: Draft<Variable>;
}

export function makeVariable(scope: Scope, node: VariableNode, role: Variable["role"]): Declared {
  const { text: name, span } = node.name;
  scope.checker.place = span;
  const variable = { role, name, type: resolveType(scope, node.type), attributes: [], span };
  if (hasFlag(node, "assumption")) scope.checker.assumptions.set(variable, false);
  return { node, variable };
}

/** Adds it to the innermost level of the scope. */
export function bindVariable({ checker, variables }: Scope, variable: Variable): void {
  const { name: text, span } = variable;
  if (text === "") return;
  const first = variables.own.get(text);
  if (first) checker.duplicate({ text, span }, first.span);
  if (first) return;
  const hidden = checker.dialect === "2005" ? lookUp(variables, text) : undefined;
  if (hidden && hidden.role !== "global" && hidden.role !== "constant") {
    checker.nameError(span, `in the 2005 dialect a bound variable cannot hide the variable '${text}'`);
  }
  variables.own.set(text, variable);
}

export function declareVariables(scope: Scope, nodes: readonly VariableNode[], role: Variable["role"]): Declared[] {
  return nodes.map((node) => {
    const declared = makeVariable(scope, node, role);
    bindVariable(scope, declared.variable);
    return declared;
  });
}

export function completeVariables(scope: Scope, declared: readonly Declared[]): Variable[] {
  const { checker } = scope;
  return declared.map(({ node, variable }) => {
    variable.attributes = checkAttributes(scope, node);
    if (node.where) variable.where = checkCondition(scope, node.where, "a 'where' clause");
    if (checker.assumptions.has(variable)) {
      if (node.where) checker.nameError(variable.span, "an {:assumption} variable cannot have a 'where' clause");
      if (variable.type.kind !== "bool") checker.typeError(variable.span, "an {:assumption} variable must be bool");
    }
    return variable;
  });
}

export function resolveVariable(scope: Scope, name: Name): Variable | undefined {
  const variable = required(scope.checker, lookUp(scope.variables, name.text), name, "variable or constant");
  if (variable?.role === "global" && scope.stateless) {
    scope.checker.nameError(name.span, `${scope.stateless} cannot use the global variable '${name.text}'`);
  }
  return variable;
}
