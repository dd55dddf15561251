import type * as ivl from "../../ivl/language.js";
import { and } from "../../ivl/terms.js";
import type { BoogieProgram, Expression, Type, TypeVariable, Variable } from "../model.js";
import { type Substitution, substitute, substitutionOf } from "../types.js";
import type { Encoding } from "./encoding.js";
import type { Theory } from "./theory.js";

/** What the lowering of one implementation shares. */
export interface Lowering {
  readonly program: BoogieProgram;
  readonly theory: Theory;
  readonly encoding: Encoding;
  /** Its sort may be that of a box, though its type is primitive. */
  term(expression: Expression, scope: Scope): ivl.Term;
}

/** What the names in an expression stand for. */
export interface Scope {
  readonly lowering: Lowering;
  readonly types: Substitution;
  /** Bound variables, and a callee's parameters. */
  readonly values: ReadonlyMap<Variable, ivl.Term>;
  /** Globals, and the implementation's own variables. */
  readonly state?: (variable: Variable, isOld: boolean) => ivl.Term;
  readonly isOld?: boolean;
}

export function globalScope(lowering: Lowering, types: Substitution = new Map()): Scope {
  return { lowering, types, values: new Map() };
}

export function typeIn(scope: Scope, type: Type): Type {
  return substitute(type, scope.types);
}

export function sortIn(scope: Scope, type: Type): ivl.Sort {
  return scope.lowering.encoding.sortOf(typeIn(scope, type));
}

/** With the sort of its type. */
export function valueIn(scope: Scope, expression: Expression): ivl.Term {
  const { lowering } = scope;
  return lowering.encoding.convert(lowering.term(expression, scope), sortIn(scope, expression.type));
}

export function withValues(scope: Scope, variables: readonly Variable[], terms: readonly ivl.Term[]): Scope {
  const values = new Map(scope.values);
  for (const [i, term] of terms.entries()) if (variables[i]) values.set(variables[i], term);
  return { ...scope, values };
}

export interface Binding {
  readonly scope: Scope;
  readonly types: readonly TypeVariable[];
  readonly variables: readonly ivl.Variable[];
  /** Those of the types, and then `variables`. */
  readonly binders: readonly ivl.Variable[];
  /** Each variable has its type. */
  readonly guard: ivl.Term;
}

export function bind(outer: Scope, typeParameters: readonly TypeVariable[], declared: readonly Variable[]): Binding {
  const { theory, encoding } = outer.lowering;
  const types = typeParameters.map((parameter) => ({ ...parameter }));
  const typeBinders = encoding.bindTypes(types);
  const typed = { ...outer, types: new Map([...outer.types, ...substitutionOf(typeParameters, types)]) };
  const bound = declared.map(({ name, type }) => {
    const variable = theory.variable(name, sortIn(typed, type));
    return { variable, guard: encoding.hasType(variable, typeIn(typed, type)) };
  });
  const variables = bound.map(({ variable }) => variable);
  return {
    scope: withValues(typed, declared, variables),
    types,
    variables,
    binders: [...typeBinders, ...variables],
    guard: and(...bound.map(({ guard }) => guard)),
  };
}
