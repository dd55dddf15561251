import type { Contracts } from "../../contracts/contracts.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { and, FALSE, not } from "../../ivl/terms.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { LowerOptions } from "../core/lowering.js";
import { havocWithin } from "../rules/havoc.js";
import { normalPromise } from "../spec/case-terms.js";
import { sortOf } from "../values/sorts.js";
import { hasType } from "../values/typing.js";
import { enterMethod } from "./method-body.js";
import { type Lowered, lowerWith } from "./start.js";

/** Abstract methods that add cases to inherited ones. A method with a body would show a conflict by failing. */
export function abstractJoinsOf({ program, methods }: Contracts): MethodSymbol[] {
  const isJoin = (method: MethodSymbol): boolean =>
    new Set(methods.of(method).cases.map((each) => each.origin)).size > 1;
  return program.classes
    .flatMap((owner) => owner.methods)
    .filter((method) => method.modifiers.has("abstract") && isJoin(method));
}

/** Two claims that ought to fail: that the cases never all apply, and that where they do, no result meets them all. */
export function lowerJoin(contracts: Contracts, options: LowerOptions, method: MethodSymbol): Lowered {
  const header = {
    owner: method.owner,
    method,
    standing: "ordinary",
    hasSelf: true,
    inputs: method.parameters,
  } as const;
  return lowerWith(contracts, options, header, (started) => {
    const { lowering } = started;
    const { code, heap } = lowering;
    const span = spanOf(method);
    const cases: ReturnType<typeof enterMethod> = [];
    code.under({ isExcused: true }, () => cases.push(...enterMethod(started, method, contracts.methods.of(method))));
    const overlap = and(...cases.map((each) => each.precondition));
    code.check({ kind: "Disjoint", message: "", span }, not(overlap));
    code.assume(overlap);
    havocWithin(lowering, [], true);
    const result = code.unknown("result", sortOf(method.resultType));
    code.assume(hasType(lowering, result, method.resultType));
    const returning = cases.filter((each) => each.source.mayReturn);
    code.under({ isExcused: true }, () =>
      code.assume(and(...returning.map((each) => normalPromise(each, heap.current, result)))),
    );
    const message = `no implementation of ${method.name} can return where all its cases apply, as their postconditions contradict each other`;
    code.check({ kind: "Unsatisfiable", message, span }, FALSE);
  });
}
