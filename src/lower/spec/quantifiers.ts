import { isImmutable } from "../../contracts/footprints.js";
import type { Term, Variable } from "../../ivl/language.js";
import { and, exists, forall, implies, TRUE } from "../../ivl/terms.js";
import type { Quantified } from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { bind } from "../core/scope.js";
import { sortOf } from "../values/sorts.js";
import { hasType, isNonNull } from "../values/typing.js";
import { aggregate } from "./aggregates.js";
import { spec } from "./spec-expressions.js";
import { guarded, type SpecScope } from "./spec-scope.js";

export interface Binding {
  readonly scope: SpecScope;
  readonly variables: readonly Variable[];
  /** The variables hold values of their types. References range over the objects that exist. */
  readonly domain: Term;
}

export function withBinders(outer: SpecScope, symbols: readonly LocalSymbol[]): Binding {
  const { lowering } = outer;
  const variables = symbols.map((symbol) => lowering.declarations.bound(symbol.name, sortOf(symbol.type)));
  const domains = variables.map((variable, i) => {
    const symbol = symbols[i];
    if (!symbol) return TRUE;
    if (!isReference(symbol.type)) return hasType(lowering, variable, symbol.type);
    lowering.invariants.noticeSome(symbol.type);
    const isPresent = symbol.nullness.nonNull ? isNonNull(variable) : TRUE;
    return and(
      lowering.types.conforms(variable, symbol.type),
      // Strings and boxes stand for their contents, so a claim about all of them outlasts an allocation.
      isImmutable(symbol.type) ? TRUE : lowering.heap.isAllocated(outer.state, variable),
      isPresent,
    );
  });
  const domain = and(...domains);
  const scope = { ...bind(outer, symbols, variables), binders: [...outer.binders, ...variables] };
  return { scope: guarded(scope, domain), variables, domain };
}

export function quantified(outer: SpecScope, node: Quantified): Term {
  if (node.quantifier !== "forall" && node.quantifier !== "exists") return aggregate(outer, node);
  const { scope, variables, domain } = withBinders(outer, node.variables);
  const range = node.range ? spec(scope, node.range) : TRUE;
  const body = spec(guarded(scope, range), node.body);
  return node.quantifier === "forall"
    ? forall(variables, implies(and(domain, range), body))
    : exists(variables, and(domain, range, body));
}
