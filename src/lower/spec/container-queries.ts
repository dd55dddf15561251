import type { MethodCase } from "../../contracts/cases.js";
import { isContainerMethod } from "../../contracts/containers.js";
import type { Term } from "../../ivl/language.js";
import { FALSE, isTrue, ite } from "../../ivl/terms.js";
import type { Expression } from "../../types/model/expressions.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { type Activation, anyApplies, type EnteredCase, enterCalleeCase } from "./case-terms.js";
import { applyPure } from "./pure-functions.js";
import { spec } from "./spec-expressions.js";
import type { SpecScope } from "./spec-scope.js";

/** The `e` of a case that begins `ensures \result == e`. */
function definitionIn({ ensures: [first] }: MethodCase): Expression | undefined {
  const equation = first?.expression;
  const isDefinition = equation?.kind === "binary" && equation.operator === "==" && equation.left.kind === "result";
  return isDefinition ? equation.right : undefined;
}

/**
 * `list.get(i)` and its like, in terms of the model wherever the contract defines them. A quantifier over such a call
 * then speaks of the model, and so survives writes to anything else.
 */
export function containerQuery(scope: SpecScope, method: MethodSymbol, activation: Activation): Term | undefined {
  const { methods, conduct } = scope.lowering.contracts;
  for (const source of methods.of(method).cases) {
    const definition = definitionIn(source);
    if (!definition) continue;
    const entered = enterCalleeCase(scope, source, activation);
    if (isTrue(entered.precondition)) return spec(entered.scope, definition);
    if (conduct.mayReturnNew(method)) return undefined;
    return ite(entered.precondition, spec(entered.scope, definition), applyPure(scope, method, activation));
  }
  return undefined;
}

/** Whether an exceptional case applies that the caller is not offered. A container's other cases do not exclude those. */
export function isMisuse(
  scope: SpecScope,
  method: MethodSymbol,
  activation: Activation,
  offered: readonly EnteredCase[],
): Term {
  if (!isContainerMethod(method)) return FALSE;
  const { misuses = [] } = scope.lowering.contracts.methods.of(method);
  const withheld = misuses.filter((each) => !offered.some(({ source }) => source.span === each.span));
  return anyApplies(withheld.map((each) => enterCalleeCase(scope, each, activation)));
}
