// A closure is the rest of an announcement: the handlers that are still to run, and then the body.

import type { MethodSymbol } from "../../../types/model/symbols.js";
import type { Scope } from "../../compile/scope.js";
import { checksOf, withState } from "../context.js";
import { recordClass } from "../values/records.js";

/** The fields of a closure, which never change. The context follows. */
export const [CHAIN, POSITION, BODY, CONTEXT] = [0, 1, 2, 3];

export const CLOSURE = recordClass("closure", { isBookkeeping: false });

/** In a handler, the context variables are those of its parameter. */
export function bindContext(scope: Scope, { parameters: [closure, other] }: MethodSymbol): Scope {
  if (!closure || other || closure.type.kind !== "class" || closure.type.symbol.kind !== "event") return scope;
  const slot = scope.names.get(closure);
  if (typeof slot !== "number") return scope;
  for (const [i, symbol] of checksOf(scope).contracts.program.eventOf(closure.type.symbol).context.entries())
    scope.names.set(symbol, { read: () => scope.code.peek(slot, CONTEXT + i), write: () => undefined });
  return withState(scope, { closure });
}
