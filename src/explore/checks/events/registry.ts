// The registered handlers. The list is replaced and never changed, so an announcement goes on with what it saw.

import { eventContract, type Handler, lineageOf } from "../../../contracts/events.js";
import { ancestorsOf } from "../../../contracts/hierarchy.js";
import type { ExpressionOf } from "../../../types/model/expressions.js";
import type { ClassSymbol } from "../../../types/model/symbols.js";
import { memoize } from "../../../types/once.js";
import { expression } from "../../compile/expressions.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { Field, RuntimeClass } from "../../machine/program.js";
import type { HeapObject, Value } from "../../machine/values.js";
import { section } from "../claims.js";
import { type Checks, checksOf } from "../context.js";
import { itemsOf, SEQUENCE } from "../values/mathematical.js";
import { native, objectsAmong } from "../values/records.js";

const REGISTERED: Field = { name: "the registered handlers", slot: -1, initial: null, isVolatile: true };

export interface Registry {
  /** Every `when` clause, those of superclasses first. A chain knows one by its position. */
  readonly bindings: readonly (Handler & { readonly owner: ClassSymbol })[];
  readonly bindingsOf: (type: RuntimeClass) => readonly number[];
}

export function registry({ contracts: { program }, linker }: Checks): Registry {
  const bindings = program.classes
    .filter((owner) => owner.kind !== "event")
    .toSorted((a, b) => ancestorsOf(a).length - ancestorsOf(b).length)
    .flatMap((owner) =>
      program.classSpecOf(owner).bindings.map(({ handler, event }) => ({ owner, method: handler, event })),
    );
  const bindingsOf = memoize((type: RuntimeClass) => {
    const own = bindings.filter(({ owner }) => type.isSubtypeOf(linker.classOf(owner)));
    // A subclass that repeats a binding does not have its handler run twice.
    return own
      .filter((one) => own.find(({ method, event }) => method.name === one.method.name && event === one.event) === one)
      .map((one) => bindings.indexOf(one));
  });
  return { bindings, bindingsOf };
}

function registered({ code }: Scope): Slot {
  return code.value((to) => ({ op: "getStatic", to, field: REGISTERED }));
}

export function registration(scope: Scope, node: ExpressionOf<"register" | "unregister">): Slot {
  const { code } = scope;
  const { bindingsOf } = checksOf(scope).shared(registry, undefined);
  const object = expression(scope, node.operand);
  code.requirePresent(object, "PossiblyNullValue");
  const change = native((machine, list: Value, handler: HeapObject) => {
    const [items, at] = [itemsOf(list), itemsOf(list).lastIndexOf(handler)];
    if (node.kind === "register" ? bindingsOf(handler.type).length === 0 : at < 0) return list;
    return machine.allocate(SEQUENCE, node.kind === "register" ? [...items, handler] : items.toSpliced(at, 1));
  });
  const update = (): void =>
    code.emit({ op: "putStatic", field: REGISTERED, from: code.native(change, [registered(scope), object]) });
  section(scope, "none", update, true);
  return object;
}

/** An object and the number of a binding, over and over: the event's own handlers, and then those of each ancestor. */
export function chainOf(scope: Scope, announced: ClassSymbol): Slot {
  const checks = checksOf(scope);
  const { bindings, bindingsOf } = checks.shared(registry, undefined);
  const events = lineageOf(eventContract(checks.contracts.program, announced)).map(({ event }) => event.symbol);
  const select = native((machine, list: Value) => {
    const links = events.flatMap((event) =>
      objectsAmong(itemsOf(list)).flatMap((handler) =>
        bindingsOf(handler.type).flatMap((number) => (bindings[number]?.event === event ? [handler, number] : [])),
      ),
    );
    return machine.allocate(SEQUENCE, links);
  });
  return scope.code.native(select, [registered(scope)]);
}
