// Fields and elements. The functions for instructions return false if the turn ends before theirs.

import type { Machine } from "./machine.js";
import type { Field } from "./program.js";
import type { Operation } from "./routine.js";
import { isProvisional } from "./sections.js";
import { Halt, type Turn } from "./turn.js";
import { type HeapObject, isObject, type Value } from "./values.js";

export function getField(machine: Machine, turn: Turn, operation: Operation, object: Value, index: number): boolean {
  const field = operation.field as Field;
  if (!isObject(object)) return machine.raiseNull();
  const value = object.fields[index] as Value;
  if (field.isFinal && value !== field.initial) {
    // It can change no more. What is presumed of the field must still hold, for the runs in which this read comes first.
    const { world, presumptions } = machine;
    if (!presumptions.isPrivate(world, object)) presumptions.isVisible(world, turn.thread, object, index, false);
  } else {
    if (!turn.act(operation) || !turn.access(object, index, false, !field.isVolatile, operation)) return false;
    machine.observer?.access(turn, object, index, value, false);
  }
  turn.frame.slots[operation.to] = value;
  return true;
}

export function putField(
  machine: Machine,
  turn: Turn,
  operation: Operation,
  object: Value,
  index: number,
  value: Value,
): boolean {
  if (!isObject(object)) return machine.raiseNull();
  return turn.act(operation) && store(machine, turn, object, index, value, !operation.field?.isVolatile, operation);
}

export function getElement(machine: Machine, turn: Turn, operation: Operation): boolean {
  const { slots } = turn.frame;
  const index = slots[operation.b] as number;
  const array = arrayWith(machine, slots[operation.a] as Value, index);
  if (!turn.act(operation) || !turn.access(array, index, false, true, operation)) return false;
  const value = array.fields[index] as Value;
  machine.observer?.access(turn, array, index, value, false);
  slots[operation.to] = value;
  return true;
}

export function putElement(machine: Machine, turn: Turn, operation: Operation): boolean {
  const { slots } = turn.frame;
  const index = slots[operation.b] as number;
  const value = slots[operation.c] as Value;
  const array = arrayWith(machine, slots[operation.a] as Value, index);
  const type = array.type.element?.type;
  if (type && isObject(value) && !machine.linker.isSubtype(value.type, type)) {
    const exception = "java.lang.ArrayStoreException";
    machine.raise({ exception, detail: value.type.name, kind: "PossiblyBadArrayAssignment" });
  }
  return turn.act(operation) && store(machine, turn, array, index, value, true, operation);
}

export function store(
  machine: Machine,
  turn: Turn,
  object: HeapObject,
  index: number,
  value: Value,
  mayRace: boolean,
  operation?: Operation,
): boolean {
  if (object.birth < 0)
    throw new Halt(undefined, { message: `The search cannot change a constant ${object.type.name}.` });
  if (!isProvisional(turn, object, index)) {
    if (!turn.access(object, index, true, mayRace, operation)) return false;
    if (object.isShared && machine.presumptions.escape) machine.world.share(value);
    machine.observer?.access(turn, object, index, value, true);
    const watch = turn.watch;
    const field = watch && object === machine.world.statics ? machine.linker.statics[index] : undefined;
    if (watch && field) watch.type.watcher?.writesStatic(machine.natives, watch, field);
    else watch?.type.watcher?.writes(machine.natives, watch, object, index);
  }
  machine.world.write(object, index, value);
  return true;
}

export function newArray(machine: Machine, operation: Operation, length: number): HeapObject {
  const { type } = operation.as("newArray");
  if (length < 0) {
    const exception = "java.lang.NegativeArraySizeException";
    machine.raise({ exception, detail: `${length}`, kind: "PossiblyNegativeSize" });
  }
  machine.turn.reserve(length);
  return machine.allocate(type, new Array<Value>(length).fill(type.element?.initial ?? null));
}

function arrayWith(machine: Machine, array: Value, index: number): HeapObject {
  if (!isObject(array)) return machine.raiseNull();
  if (index >= 0 && index < array.fields.length) return array;
  return machine.raise({
    exception: "java.lang.ArrayIndexOutOfBoundsException",
    detail: `Index ${index} out of bounds for length ${array.fields.length}`,
    kind: index < 0 ? "PossiblyNegativeIndex" : "PossiblyTooLargeIndex",
  });
}
