import type { Contracts } from "../../contracts/contracts.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { and, implies } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import { isReference } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { LowerOptions } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { anyApplies, enterCalleeCase, normalPromise } from "../spec/case-terms.js";
import { LONGEST_CHAIN } from "../spec/pure-calls.js";
import { applyPure } from "../spec/pure-functions.js";
import { unchecked } from "../spec/spec-scope.js";
import { hasType, isNonNull } from "../values/typing.js";
import { type Lowered, lowerWith } from "./start.js";

/**
 * What callers assume of a method that is bound to Coq, as at most one obligation. No method's contract is assumed in
 * it, so such proofs cannot rest on each other. Throws `Unsupported`.
 */
export function lowerBoundContract(contracts: Contracts, options: LowerOptions, method: MethodSymbol): Lowered {
  const { owner, parameters, resultType } = method;
  const header = { owner, standing: "detached", hasSelf: !isStatic(method), inputs: parameters } as const;
  // A waiver would take the obligation away, and the contract would then pass for proved.
  return lowerWith(contracts, { ...options, ignoresWaivers: true }, header, ({ lowering, entry, self, args }) => {
    const unfolding = Array.from({ length: LONGEST_CHAIN }, () => method);
    const scope = { ...unchecked(scopeOf(lowering, method, self)), unfolding };
    const activation = { receiver: self, args };
    const value = applyPure(scope, method, activation);
    const cases = contracts.methods.of(method).cases.map((each) => enterCalleeCase(scope, each, activation));
    const typed = hasType(lowering, value, resultType);
    // Each value of a bound type can be given an object of its own.
    if (isReference(resultType)) lowering.code.assume(and(typed, isNonNull(value)));
    const promises = cases.map((each) => normalPromise(each, entry, value));
    const message = `The Coq definition of ${method.name} may not meet its contract.`;
    lowering.code.check(
      { kind: "Binding", message, span: spanOf(method) },
      and(...(isReference(resultType) ? [] : [implies(anyApplies(cases), typed)]), ...promises),
    );
  });
}
