import type { ForReceiver } from "../../contracts/call-sites.js";
import type { Case, ExceptionList, MethodCase } from "../../contracts/cases.js";
import type { Term, Variable } from "../../ivl/language.js";
import { and, exists, FALSE, forall, implies, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { rawType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { bind, type Scope, scopeOf } from "../core/scope.js";
import type { State } from "../values/heap.js";
import { sortOf } from "../values/sorts.js";
import { isValue } from "../values/typing.js";
import { withBinders } from "./quantifiers.js";
import { refuseUnbornSelf, spec } from "./spec-expressions.js";
import { guarded, type SpecScope } from "./spec-scope.js";

/** A case whose pre-state part has been evaluated. */
export interface EnteredCase {
  readonly source: Case;
  /** With the case's `old` and `forall` variables, in the pre-state. */
  readonly scope: SpecScope;
  readonly precondition: Term;
  /** The `forall` variables, where they are left for the user of the case to quantify. */
  readonly variables: readonly Variable[];
}

/** The arguments of a call, or of the method being verified. */
export interface Activation {
  readonly receiver?: Term;
  readonly args: readonly Term[];
  readonly isSuper?: boolean;
}

/** A scope for the clauses of `origin`, in a state that no longer changes or is used at once. */
export function contractScope(
  lowering: Lowering,
  origin: MethodSymbol,
  { receiver, args }: Activation,
  state: State,
): Scope {
  const scope = { ...scopeOf(lowering, origin, receiver), state, old: state, isSelfNew: origin.kind === "constructor" };
  return bind(scope, origin.parameters, args);
}

/** Whoever implements a case proves it for arbitrary `forall` variables; whoever uses it quantifies them. */
export function enterCase(
  outer: SpecScope,
  source: Case,
  role: "implement" | "use",
  applies: Term = TRUE,
): EnteredCase {
  const { lowering } = outer;
  const conditions = [applies];
  const variables: Variable[] = [];
  let scope = outer;
  for (const clause of source.prelude) {
    if (clause.kind !== "forall") refuseUnbornSelf(scope, clause.kind === "old" ? clause.value : clause.expression);
    if (clause.kind === "old") scope = bind(scope, [clause.symbol], [spec(scope, clause.value)]);
    else if (clause.kind === "requires") {
      const condition = spec(scope, clause.expression);
      conditions.push(condition);
      scope = guarded(scope, condition);
    } else if (role === "use") {
      const binding = withBinders(scope, [clause.symbol]);
      conditions.push(binding.domain);
      variables.push(...binding.variables);
      scope = binding.scope;
    } else {
      const value = lowering.code.unknown(clause.symbol.name, sortOf(clause.symbol.type));
      lowering.code.assume(isValue(lowering, scope.state, value, clause.symbol.type));
      scope = bind(scope, [clause.symbol], [value]);
    }
  }
  return { source, scope, precondition: and(...conditions), variables };
}

/** Enters a callee's case. `site` gives the quantifiers around the call. */
export function enterCalleeCase(site: SpecScope, source: ForReceiver<MethodCase>, activation: Activation): EnteredCase {
  const { lowering } = site;
  const scope: SpecScope = {
    ...contractScope(lowering, source.origin, activation, site.state),
    binders: site.binders,
    unfolding: site.unfolding,
    isInInvariant: site.isInInvariant,
    guard: TRUE,
    isChecked: false,
  };
  const { receiver } = activation;
  const applies = source.onlyFor && receiver ? lowering.types.isInstance(receiver, rawType(source.onlyFor)) : TRUE;
  return enterCase(scope, source, "use", applies);
}

export function anyApplies(cases: readonly EnteredCase[]): Term {
  return or(...cases.map((each) => exists(each.variables, each.precondition)));
}

export function requiresClauses(cases: readonly EnteredCase[]): Span[][] {
  return cases.map(({ source }) => source.prelude.flatMap(({ kind, span }) => (kind === "requires" ? span : [])));
}

/** Once some case is known to apply, a lone case needs no guard. */
export function knownToApply(cases: readonly EnteredCase[]): readonly EnteredCase[] {
  const [only, other] = cases;
  return only && !other && only.variables.length === 0 ? [{ ...only, precondition: TRUE }] : cases;
}

/** The scope of a case's postconditions. */
export function afterwards(entered: EnteredCase, state: State, result?: Term): SpecScope {
  return { ...entered.scope, state, old: entered.scope.state, result };
}

/** What the case promises of a normal exit. */
export function normalPromise(entered: EnteredCase, state: State, result?: Term): Term {
  const scope = afterwards(entered, state, result);
  const { ensures, mayReturn } = entered.source;
  const promise = mayReturn ? and(...ensures.map((clause) => spec(scope, clause.expression))) : FALSE;
  return forall(entered.variables, implies(entered.precondition, promise));
}

export function isListed({ types }: Lowering, exception: Term, list: ExceptionList): Term {
  return or(...list.types.map((type) => types.isSubtype(types.typeOf(exception), type)));
}

export function signalled(scope: SpecScope, clause: Case["signals"][number], exception: Term): Term {
  const { types } = scope.lowering;
  const applies = types.isSubtype(types.typeOf(exception), clause.type);
  const inner = bind(guarded(scope, applies), clause.symbol ? [clause.symbol] : [], [exception]);
  return implies(applies, spec(inner, clause.expression));
}

/** What the case promises of an exit by an exception. */
export function exceptionalPromise(entered: EnteredCase, state: State, exception: Term): Term {
  const scope = afterwards(entered, state);
  const { exceptions, signals } = entered.source;
  const promise = and(
    ...exceptions.map((list) => isListed(scope.lowering, exception, list)),
    ...signals.map((clause) => signalled(scope, clause, exception)),
  );
  return forall(entered.variables, implies(entered.precondition, promise));
}
