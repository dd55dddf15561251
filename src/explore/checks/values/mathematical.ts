// `\seq`, `\string`, `\set` and `\map`, as objects that never change. A ghost variable that was never set holds `null`,
// which is the empty one.

import type { NativeContext } from "../../machine/natives.js";
import type { RuntimeClass } from "../../machine/program.js";
import { type HeapObject, isObject, type Value } from "../../machine/values.js";
import { isPlainValue, recordClass } from "./records.js";

// What a ghost field holds in one of these is alive.
export const SEQUENCE = recordClass("seq", { isBookkeeping: false });
export const SET = recordClass("set", { isBookkeeping: false });
/** Its keys, and then their values. */
export const MAP = recordClass("map", { isBookkeeping: false });

type Items = readonly Value[];

export function itemsOf(value: Value): Items {
  return isObject(value) ? value.fields : [];
}

export function keysOf(map: Items): Items {
  return map.slice(0, map.length / 2);
}

/** Objects are compared by identity, and what a specification can compute by value. */
export function isSame(left: Value | undefined, right: Value | undefined): boolean {
  if (!isObject(left) || !isObject(right)) return left === right || isSameNumber(left, right);
  if (left === right || left.type !== right.type) return left === right;
  if (isPlainValue(left)) return left.fields.every((each, i) => Object.is(each, right.fields[i]));
  return [SEQUENCE, SET, MAP].includes(left.type) && isEqual(left.type, left.fields, right.fields);
}

function isSameNumber(left: Value | undefined, right: Value | undefined): boolean {
  const isNumber = (value: Value | undefined): value is number | bigint =>
    typeof value === "number" || typeof value === "bigint";
  return isNumber(left) && isNumber(right) && (Object.is(left, right) || (left <= right && right <= left));
}

function indexIn(items: Items, item: Value | undefined): number {
  return items.findIndex((each) => isSame(each, item));
}

const has = (items: Items, item: Value | undefined): boolean => indexIn(items, item) >= 0;

function lookUp(map: Items, key: Value | undefined): Value | undefined {
  const at = indexIn(keysOf(map), key);
  return at < 0 ? undefined : map[map.length / 2 + at];
}

export function isEqual(type: RuntimeClass, left: Items, right: Items): boolean {
  if (left.length !== right.length) return false;
  if (type === SEQUENCE) return left.every((each, i) => isSame(each, right[i]));
  if (type === SET) return left.every((each) => has(right, each));
  return keysOf(left).every((key) => isSame(lookUp(left, key), lookUp(right, key)));
}

export function distinct(items: Items): Items {
  return items.filter((each, i) => indexIn(items, each) === i);
}

/** Gives the items of a value of the same type, another value, or nothing where it is undefined. */
type Operation = (
  items: Items,
  first: Value,
  second: Value,
  machine: NativeContext,
) => Items | Value | boolean | undefined;

function part(items: Items, from: Value, to: Value): Items | undefined {
  const [start, end] = [Number(from), Number(to)];
  return start >= 0 && start <= end && end <= items.length ? items.slice(start, end) : undefined;
}

function spliced(items: Items, index: Value, removed: number, ...added: Value[]): Items | undefined {
  const at = Number(index);
  return at >= 0 && at + removed <= items.length ? items.toSpliced(at, removed, ...added) : undefined;
}

function without(map: Items, key: Value): Items {
  const at = indexIn(keysOf(map), key);
  return at < 0 ? map : map.filter((_, i) => i % (map.length / 2) !== at);
}

const OF_SEQUENCES: Readonly<Record<string, Operation>> = {
  "size/0": (items) => BigInt(items.length),
  "length/0": (items) => BigInt(items.length),
  "isEmpty/0": (items) => items.length === 0,
  "get/1": (items, index) => items[Number(index)],
  "contains/1": has,
  "append/1": (items, item) => [...items, item],
  "add/1": (items, item) => [...items, item],
  "prepend/1": (items, item) => [item, ...items],
  "insert/2": (items, index, item) => spliced(items, index, 0, item),
  "add/2": (items, index, item) => spliced(items, index, 0, item),
  "put/2": (items, index, item) => spliced(items, index, 1, item),
  "remove/1": (items, index) => spliced(items, index, 1),
  "concat/1": (items, other) => [...items, ...itemsOf(other)],
  "sub/2": part,
  "head/0": (items) => items[0],
  "tail/0": (items) => part(items, 1, items.length),
  "head/1": (items, count) => part(items, 0, count),
  "tail/1": (items, count) => part(items, count, items.length),
};

const OF_SETS: Readonly<Record<string, Operation>> = {
  "size/0": (items) => BigInt(items.length),
  "isEmpty/0": (items) => items.length === 0,
  "contains/1": has,
  "add/1": (items, member) => (has(items, member) ? items : [...items, member]),
  "remove/1": (items, member) => items.filter((each) => !isSame(each, member)),
  "union/1": (items, other) => distinct([...items, ...itemsOf(other)]),
  "intersect/1": (items, other) => items.filter((each) => has(itemsOf(other), each)),
  "subtract/1": (items, other) => items.filter((each) => !has(itemsOf(other), each)),
  "isSubsetOf/1": (items, other) => items.every((each) => has(itemsOf(other), each)),
};

const OF_MAPS: Readonly<Record<string, Operation>> = {
  "size/0": (map) => BigInt(map.length / 2),
  "isEmpty/0": (map) => map.length === 0,
  "keys/0": (map, _first, _second, machine) => machine.allocate(SET, [...keysOf(map)]),
  "has/1": (map, key) => has(keysOf(map), key),
  "get/1": lookUp,
  "put/2": (map, key, value) => {
    const rest = without(map, key);
    return [...keysOf(rest), key, ...rest.slice(rest.length / 2), value];
  },
  "remove/1": without,
};

export function classNamed(name: string): RuntimeClass {
  return name === "set" ? SET : name === "map" ? MAP : SEQUENCE;
}

/** An instance method, as a function that gives nothing where its precondition is false. */
export function operationOf(
  type: RuntimeClass,
  name: string,
  arity: number,
): ((machine: NativeContext, self: HeapObject | null, first: Value, second: Value) => Value | undefined) | undefined {
  const table = type === SET ? OF_SETS : type === MAP ? OF_MAPS : OF_SEQUENCES;
  const operation: Operation | undefined = ["eq", "equals", "ne"].includes(name)
    ? (items, other) => isEqual(type, items, itemsOf(other)) === (name !== "ne")
    : table[`${name}/${arity}`];
  if (!operation) return undefined;
  return (machine, self, first, second) => {
    const result = operation(itemsOf(self), first, second, machine);
    if (typeof result === "boolean") return Number(result);
    return Array.isArray(result) ? machine.allocate(type, [...result]) : (result as Value | undefined);
  };
}
