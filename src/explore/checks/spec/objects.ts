// Sets of objects: what one leads to, what is locked, and what is alive.

import { specificationsIn } from "../../../contracts/specifications-in.js";
import { nodesOf } from "../../../contracts/trees.js";
import { isReference } from "../../../types/model/java-type.js";
import type { Block, Statement } from "../../../types/model/statements.js";
import type { LocalSymbol } from "../../../types/model/symbols.js";
import { callLibrary } from "../../compile/calls.js";
import type { Scope } from "../../compile/scope.js";
import { statement } from "../../compile/statements.js";
import type { Slot } from "../../machine/instructions.js";
import type { NativeContext } from "../../machine/natives.js";
import { type HeapObject, isObject, type Value } from "../../machine/values.js";
import { type Checks, checksOf, stateOf, withState } from "../context.js";
import { SEQUENCE, SET } from "../values/mathematical.js";
import { isRecord, native, objectsAmong } from "../values/records.js";
import { rangesOverLiveObjects } from "./quantifiers.js";

/** Reads the fields and elements that `follows` accepts, of the roots and of all that those lead to. */
export function traverse(
  machine: NativeContext,
  roots: readonly Value[],
  follows: (object: HeapObject, index: number) => boolean,
  visit?: (object: HeapObject, index: number, value: Value) => void,
): Set<HeapObject> {
  const found = new Set(objectsAmong(roots));
  for (const object of found) {
    const isFixed = isRecord(object) || object.birth < 0;
    for (const [index, present] of object.fields.entries()) {
      if (typeof present === "string" || !(isFixed || follows(object, index))) continue;
      const value = isFixed ? present : machine.read(object, index);
      if (!isFixed) visit?.(object, index, value);
      if (isObject(value)) found.add(value);
    }
  }
  return found;
}

/** Another thread's write of a number cannot change what is reachable, so those are not read. */
function holdsReference({ type }: HeapObject, index: number): boolean {
  return (type.element ?? type.fields[index])?.initial === null;
}

function setOf(machine: NativeContext, objects: Iterable<HeapObject>): HeapObject {
  const members = [...objects].filter((each) => !isRecord(each));
  return machine.allocate(SET, members);
}

const REACH = native((machine, root: Value) => setOf(machine, traverse(machine, [root], holdsReference)));
const LOCKSET = native((machine) => setOf(machine, machine.heldLocks()));
const LIVE_OBJECTS = native((machine) => setOf(machine, machine.liveObjects()));

export function reach({ code }: Scope, root: Slot): Slot {
  return code.native(REACH, [root]);
}

export function lockset({ code }: Scope): Slot {
  return code.native(LOCKSET, []);
}

export function liveObjects(scope: Scope): Slot {
  return stateOf(scope).population ?? scope.code.native(LIVE_OBJECTS, []);
}

export function hasNoNull({ code }: Scope, array: Slot, levels: number): Slot {
  const isFull = (machine: NativeContext, value: Value, depth: number): boolean =>
    isObject(value) &&
    (depth === 0 || value.fields.every((_, i) => isFull(machine, machine.read(value, i), depth - 1)));
  return code.native(
    native((machine, value: Value) => Number(isFull(machine, value, levels))),
    [array],
  );
}

/** Runs `body` for each element of an `Iterable`. */
function iterate(scope: Scope, source: Slot, body: (element: Slot) => void): void {
  const { code } = scope;
  const [iterator, head] = [callLibrary(scope, "java.lang.Iterable", "iterator()", [source]), code.label()];
  code.place(head);
  code.when(callLibrary(scope, "java.util.Iterator", "hasNext()", [iterator]), () => {
    body(callLibrary(scope, "java.util.Iterator", "next()", [iterator]));
    code.jump(head);
  });
}

const NEW_SEQUENCE = native((machine) => machine.allocate(SEQUENCE, []));
const APPEND = native((machine, list: HeapObject, item: Value) => machine.append(list, item));

/** A sequence of all that `fill` adds. */
export function collected({ code }: Scope, fill: (add: (item: Slot) => void) => void): Slot {
  const list = code.native(NEW_SEQUENCE, []);
  fill((item) => code.native(APPEND, [list, item]));
  return list;
}

/** A sequence of what `partsOf` gives for each element of an `Iterable`. Of the orders that a set may have, it takes one. */
export function elementsOf(scope: Scope, source: Slot, partsOf = (element: Slot) => [element]): Slot {
  scope.code.emit({ op: "begin", joins: "none", takesOneWay: true });
  const list = collected(scope, (add) => iterate(scope, source, (element) => partsOf(element).forEach(add)));
  scope.code.emit({ op: "end" });
  return list;
}

function countsObjects({ contracts: { program, hierarchy } }: Checks): boolean {
  const nodes = nodesOf([...specificationsIn(program, hierarchy), ...hierarchy.allCode()]);
  return nodes.some((node) => node.kind === "quantified" && rangesOverLiveObjects(node));
}

const KEEP = native(() => undefined);

/** Whether variables must keep their objects alive after their last use, because a quantifier may count those. */
export function keepsVariables(scope: Scope): boolean {
  return checksOf(scope).shared(countsObjects, undefined);
}

/** A use of every variable in scope. */
export function keepAlive(scope: Scope): void {
  const { inScope = [] } = stateOf(scope);
  const slots = [scope.self?.slot, ...inScope.map((symbol) => scope.names.get(symbol))];
  scope.code.native(
    KEEP,
    slots.filter((slot) => typeof slot === "number"),
  );
}

export function keepingBlock(outer: Scope, { statements }: Block): void {
  const declaredBy = (node: Statement): LocalSymbol[] =>
    node.kind === "declare" && isReference(node.symbol.type) ? [node.symbol] : [];
  let scope = outer;
  for (const each of statements) {
    const before = scope;
    const leave: Scope["leave"] = (exit) => {
      keepAlive(before);
      outer.leave(exit);
    };
    keepAlive(before);
    statement({ ...before, leave }, each);
    scope = withState(before, { inScope: [...(stateOf(before).inScope ?? []), ...declaredBy(each)] });
  }
  keepAlive(scope);
}
