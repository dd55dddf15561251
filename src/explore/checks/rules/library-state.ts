// The library's objects have fields that no contract can name. A frame means them by a model field, or by `o.*`.

import { LinkedClass } from "../../compile/linked-class.js";
import type { Linker } from "../../compile/linker.js";
import type { NativeContext } from "../../machine/natives.js";
import { type HeapObject, isObject } from "../../machine/values.js";
import { isRecord } from "../values/records.js";

/** What these write is synchronisation, as entering a monitor is, or else a position that no frame speaks of. */
const EXEMPT =
  /^java\.lang\.(Thread|Throwable)|^java\.util\.concurrent\.(locks\.|Semaphore|CountDownLatch|CyclicBarrier)|^java\.util\.Iterator$/;

/** The class of the library's that declares the field, if one does. */
function libraryOwnerOf(linker: Linker, { type }: HeapObject, index: number): LinkedClass | undefined {
  let owner = type instanceof LinkedClass ? type : undefined;
  while (owner?.superclass && index < owner.superclass.fields.length) owner = owner.superclass;
  return owner && !owner.lambda && !linker.isUsers(owner.symbol) ? owner : undefined;
}

export function isExempt(linker: Linker, object: HeapObject, index: number): boolean {
  const owner = libraryOwnerOf(linker, object, index);
  return isRecord(object) || (owner !== undefined && [...owner.ancestors()].some(({ name }) => EXEMPT.test(name)));
}

/** The locations that make up a library object: its own fields, and its arrays, nodes and backing collections. */
export function stateOfLibraryObject(
  linker: Linker,
  read: NativeContext["read"],
  root: HeapObject,
): [HeapObject, number, number][] {
  const found = new Set([root]);
  const ranges: [HeapObject, number, number][] = [];
  for (const object of found) {
    const own = [...object.fields.keys()].filter((i) => object.type.element || libraryOwnerOf(linker, object, i));
    if (own.length > 0) ranges.push([object, 0, own.length - 1]);
    for (const value of own.filter((i) => holdsPart(linker, object, i)).map((i) => read(object, i)))
      if (isObject(value) && value.birth >= 0) found.add(value);
  }
  return ranges;
}

/** What is declared as an `Object` or a type variable is an element, and no part of its container. */
function holdsPart(linker: Linker, object: HeapObject, index: number): boolean {
  const { element, fields } = object.type;
  if (element) return element.type !== undefined;
  const owner = libraryOwnerOf(linker, object, index);
  const declared = owner?.symbol.fields.find(({ name }) => owner.field(name) === fields[index]);
  if (!declared) return true;
  const { type } = declared;
  return type.kind === "array" || (type.kind === "class" && type.symbol.qualifiedName !== "java.lang.Object");
}
