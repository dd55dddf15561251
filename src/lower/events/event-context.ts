import type { Pairing } from "../../contracts/pairing.js";
import { nodesOf } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { TRUE } from "../../ivl/terms.js";
import type { ForEach, Loop } from "../../types/model/statements.js";
import type { EventContext, ImpliedInvariant } from "../code/code-scope.js";
import { spec } from "../spec/spec-expressions.js";
import { unchecked } from "../spec/spec-scope.js";
import { Chain } from "./chain.js";
import type { EventTerms } from "./event-terms.js";

/** How a handler stands to its event's `assumes` block. */
export interface Refinement {
  readonly pairing: Pairing;
  /** Whether the block's own proof covers the obligations that the handler shares with it. */
  readonly isCovered: boolean;
}

export function assumesContext(event: EventTerms): EventContext {
  return {
    thrown: event.contract.event.thrown,
    isMatched: false,
    // Hidden code decides whether invariants hold, so each handler answers for them.
    invoke: (scope, { span }) => {
      event.provePrecondition(span, "at this invoke");
      return runRest(new Chain(scope, event, span));
    },
    loopSpecOf: (loop) => defaultInvariants(event, loop),
  };
}

export function handlerContext(event: EventTerms, refinement: Refinement | undefined): EventContext {
  const { code } = event.lowering;
  const isMatched = refinement?.isCovered ?? false;
  const granted = (invariant: ImpliedInvariant): ImpliedInvariant => ({
    ...invariant,
    condition: (scope) => {
      code.assume(invariant.condition(scope));
      return TRUE;
    },
  });
  return {
    thrown: event.contract.event.thrown,
    isMatched,
    invoke: (scope, { span }) => {
      const chain = new Chain(scope, event, span);
      code.under({ isExcused: isMatched }, () => event.provePrecondition(span, "at this invoke"));
      chain.proveInvariants("at this invoke");
      return runRest(chain);
    },
    loopSpecOf: (loop) => {
      const shown = refinement?.pairing.statements.get(loop);
      if (!refinement || (shown?.kind !== "loop" && shown?.kind !== "forEach")) return [];
      const invariants = [...defaultInvariants(event, shown), ...borrowedInvariants(shown, refinement.pairing)];
      return isMatched ? invariants.map(granted) : invariants;
    },
  };
}

function runRest(chain: Chain): Term {
  chain.proveFrame();
  chain.mayThrow();
  chain.forget();
  return chain.finish();
}

function defaultInvariants(event: EventTerms, loop: Loop | ForEach): ImpliedInvariant[] {
  if (loop.spec.invariants.length > 0) return [];
  const { span } = (loop.kind === "loop" ? loop.test : loop.source) ?? loop;
  const description = `The precondition of ${event.name}, which is this loop's invariant by default,`;
  return [{ span, description, condition: () => event.precondition() }];
}

/** The invariants of the contract's loop, said of the handler's locals. It need not have the contract's ghosts. */
function borrowedInvariants(shown: Loop | ForEach, pairing: Pairing): ImpliedInvariant[] {
  const paired = new Set(pairing.locals.values());
  const usable = shown.spec.invariants.filter(({ expression }) =>
    nodesOf([expression]).every(
      (node) => node.kind !== "local" || node.symbol.role !== "ghost" || paired.has(node.symbol),
    ),
  );
  return usable.map(({ span, expression }) => ({
    span,
    description: "The loop invariant",
    condition: (scope) => {
      const locals = new Map([...scope.locals].map(([symbol, value]) => [pairing.locals.get(symbol) ?? symbol, value]));
      return spec(unchecked({ ...scope, locals }), expression);
    },
  }));
}
