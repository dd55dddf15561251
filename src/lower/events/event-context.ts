import { spanOf } from "../../contracts/method-contracts.js";
import { type Match, pairedLoop } from "../../contracts/refinement.js";
import type { Term } from "../../ivl/language.js";
import type { Loop } from "../../types/model/statements.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import type { CodeScope, EventContext, ImpliedInvariant } from "../code/code-scope.js";
import { spec } from "../spec/spec-expressions.js";
import { unchecked } from "../spec/spec-scope.js";
import { Chain } from "./chain.js";
import type { EventTerms } from "./event-terms.js";

/** For an `assumes` block, or for a handler, which has a `match` if the event has such a block. */
export function eventContext(event: EventTerms, role: "assumes" | "handler", match?: Match): EventContext {
  const { code } = event.lowering;
  const invoke = (scope: CodeScope, { span }: { span: Loop["span"] }): Term => {
    const chain = new Chain(scope, event, span);
    code.under(match ? { isExcused: true } : {}, () => event.provePrecondition(span, "at this invoke"));
    // Hidden code decides whether invariants hold, so each handler answers for them.
    if (role === "handler") chain.proveInvariants("at this invoke");
    chain.proveFrame();
    chain.mayThrow();
    chain.forget();
    return chain.finish();
  };
  const loopSpecOf = (loop: Loop): ImpliedInvariant[] => {
    const shown = role === "assumes" ? loop : match && pairedLoop(match, loop);
    if (!shown) return [];
    if (shown.spec.invariants.length > 0) return match ? borrowedInvariants(shown, match) : [];
    const description = `The precondition of ${event.name}, which is this loop's invariant by default,`;
    return [
      {
        span: loop.test?.span ?? spanOf(event.contract.event.symbol),
        description,
        condition: () => event.precondition(),
      },
    ];
  };
  return { thrown: event.contract.event.thrown, isMatched: match !== undefined, invoke, loopSpecOf };
}

/** The invariants of the contract's loop, said of the handler's locals. */
function borrowedInvariants(shown: Loop, { pairing }: Match): ImpliedInvariant[] {
  return shown.spec.invariants.map(({ span, expression }) => ({
    span,
    description: "The loop invariant",
    condition: (scope) => {
      const locals = new Map(scope.locals);
      for (const [expected, actual] of pairing) {
        const variable = scope.locals.get(actual as LocalSymbol);
        if (variable) locals.set(expected as LocalSymbol, variable);
      }
      return spec(unchecked({ ...scope, locals }), expression);
    },
  }));
}
