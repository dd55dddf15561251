import type { Term, Variable } from "../../ivl/language.js";
import { and, forall, freeNames, implies, TRUE } from "../../ivl/terms.js";
import { children } from "../../ivl/traverse.js";
import type { FieldSymbol } from "../../types/model/symbols.js";
import { IMPLICIT_CHECKS, type Obligation } from "../core/obligations.js";
import type { Scope, Site } from "../core/scope.js";

/** A place inside a specification expression. */
export interface SpecScope extends Scope {
  /** The variables of the enclosing quantifiers. */
  readonly binders: readonly Variable[];
  /** What holds whenever this place is evaluated. */
  readonly guard: Term;
  /** Whether to prove that the expression is well defined. Elsewhere that is its author's duty. */
  readonly isChecked: boolean;
  /** In the contract of the method being verified, whose recursive uses must be smaller. */
  readonly isOwnContract?: boolean;
  /** In a `\such_that` clause: what the model field being defined stands for. */
  readonly candidate?: { readonly field: FieldSymbol; readonly object?: Term; readonly value: Term };
}

/** For a specification that the unit must show to be well defined. */
export function checked(scope: Scope, guard: Term = TRUE): SpecScope {
  return { ...scope, binders: [], guard, isChecked: true };
}

/** For a specification that is checked where it is declared. */
export function unchecked(scope: Scope): SpecScope {
  return { ...scope, binders: [], guard: TRUE, isChecked: false };
}

export function guarded(scope: SpecScope, condition: Term): SpecScope {
  return scope.isChecked ? { ...scope, guard: and(scope.guard, condition) } : scope;
}

/** The enclosing quantifiers' variables that occur in the term. */
export function bindersIn(scope: SpecScope, term: Term): Variable[] {
  if (scope.binders.length === 0) return [];
  const names = freeNames(term);
  return scope.binders.filter((binder) => names.has(binder.name));
}

export function isGround(scope: SpecScope, ...terms: readonly (Term | undefined)[]): boolean {
  return terms.every((term) => !term || bindersIn(scope, term).length === 0);
}

/** Proves a condition of well-definedness. */
export function demand(scope: SpecScope, obligation: Obligation, condition: Term): void {
  if (!scope.isChecked) return;
  const claim = implies(scope.guard, condition);
  const binders = bindersIn(scope, claim);
  // Assuming a quantified claim afterwards would only give the solver more to instantiate.
  if (binders.length > 0) scope.lowering.code.check(obligation, forall(binders, claim));
  else scope.lowering.code.assert(obligation, claim);
}

export function specSite(scope: SpecScope): Site {
  const { lowering } = scope;
  return {
    lowering,
    math: scope.specMath,
    require: (kind, condition, span) => {
      const message = `${IMPLICIT_CHECKS[kind].message} The specification is undefined there.`;
      demand(scope, { kind: `Undefined${kind}`, message, span }, condition);
    },
    flag: (obligation, condition) => {
      if (lowering.options.overflow !== "quiet") demand(scope, obligation, condition);
      return false;
    },
    presume: (fact, subject) => {
      if (scope.isChecked && isGround(scope, subject, scope.guard)) lowering.code.assume(implies(scope.guard, fact));
    },
    know: (fact, subject) => {
      const binders = bindersIn(scope, fact);
      const isTrigger = isPattern(subject) && bindersIn(scope, subject).length === binders.length;
      lowering.code.assume(forall(binders, fact, isTrigger ? [[subject]] : []));
    },
  };
}

function isPattern(term: Term): boolean {
  const isMatchable = term.kind === "apply" || (term.kind === "operation" && term.operator === "select");
  return (
    isMatchable &&
    children(term).every((child) => child.kind === "variable" || child.kind === "literal" || isPattern(child))
  );
}
