import type { Term } from "../../../ivl/language.js";
import { and, equal, implies, TRUE } from "../../../ivl/terms.js";
import type { JavaType } from "../../../types/model/java-type.js";
import type { Lowering } from "../../core/lowering.js";
import type { Site } from "../../core/scope.js";
import { inRange, integerType, REF, sortOf } from "../sorts.js";

// The theories hold references. In a `\seq<int>` each number has one reference that stands for it.

function nameOf(type: JavaType): string {
  return type.kind === "primitive" ? type.name : "";
}

function wrap({ declarations }: Lowering, value: Term, type: JavaType): Term {
  return declarations.call(`$member.${nameOf(type)}`, [value], REF);
}

function unwrap({ declarations }: Lowering, member: Term, type: JavaType): Term {
  return declarations.call(`$valueOfMember.${nameOf(type)}`, [member], sortOf(type));
}

function fits(value: Term, type: JavaType): Term {
  return value.sort.kind === "int" ? inRange(value, integerType(type)) : TRUE;
}

/** The reference that stands for a primitive value. One that is out of its type's range reads back as some other. */
export function memberFor({ lowering, know }: Site, value: Term, type: JavaType): Term {
  const member = wrap(lowering, value, type);
  know(implies(fits(value, type), equal(unwrap(lowering, member, type), value)), member);
  return member;
}

/** `isTyped` says that the member comes from one given value, and not from whatever a quantifier ranges over. */
export function valueOfMember({ lowering, know }: Site, member: Term, type: JavaType, isTyped: boolean): Term {
  const value = unwrap(lowering, member, type);
  know(and(fits(value, type), isTyped ? equal(wrap(lowering, value, type), member) : TRUE), member);
  return value;
}
