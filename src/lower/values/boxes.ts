import type { Term } from "../../ivl/language.js";
import { and, between, equal, FALSE, implies, int, not, TRUE } from "../../ivl/terms.js";
import { UNBOXED } from "../../types/algebra/primitives.js";
import { type JavaType, primitive } from "../../types/model/java-type.js";
import type { Lowering } from "../core/lowering.js";
import { inRange, integerType, NULL, REF, sortOf } from "./sorts.js";

/** The primitive type that a box holds. */
export function unboxedType(box: JavaType): JavaType | undefined {
  const name = box.kind === "class" ? UNBOXED.get(box.symbol.qualifiedName) : undefined;
  return name && primitive(name);
}

function nameOf(type: JavaType): string {
  return type.kind === "primitive" ? type.name : "";
}

export function unbox({ declarations }: Lowering, reference: Term, held: JavaType): Term {
  return declarations.call(`$unbox.${nameOf(held)}`, [reference], sortOf(held));
}

/** The one box that specifications use for a value, and that the JVM caches for a small one. */
export function canonicalBox({ declarations }: Lowering, value: Term, held: JavaType): Term {
  return declarations.call(`$box.${nameOf(held)}`, [value], REF);
}

/** What is known of a box that was made from the value. */
export function isBoxOf(lowering: Lowering, reference: Term, value: Term, box: JavaType): Term {
  const held = unboxedType(box) ?? box;
  const isInteger = value.sort.kind === "int";
  const isCached = isInteger ? between(int(-128), value, int(127)) : value.sort.kind === "bool" ? TRUE : FALSE;
  return and(
    not(equal(reference, NULL)),
    equal(lowering.types.typeOf(reference), lowering.types.literal(box)),
    implies(isInteger ? inRange(value, integerType(held)) : TRUE, equal(unbox(lowering, reference, held), value)),
    implies(isCached, equal(reference, canonicalBox(lowering, value, held))),
  );
}
