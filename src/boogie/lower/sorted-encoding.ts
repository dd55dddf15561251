import type { Sort, Term, Variable } from "../../ivl/language.js";
import { equal, FALSE, mapSort, select, store, TRUE } from "../../ivl/terms.js";
import type { Type, TypeVariable } from "../model.js";
import { freeVariables, partsOf, typeText } from "../types.js";
import { type Encoding, type Entry, NeedsTypeTerms, primitiveSort } from "./encoding.js";

/** A function that calls itself at ever larger types has no end of instances. */
const LONGEST_TYPE_TEXT = 400;

/**
 * Each type is a sort, and each map is one of the solver's arrays. A type parameter of the implementation is a sort
 * about which nothing is known.
 */
export class SortedEncoding implements Encoding {
  readonly passesTypes = false;

  sortOf(type: Type): Sort {
    const name = sortName(type);
    if (type.kind !== "map") return primitiveSort(type) ?? { kind: "named", name };
    return type.keys.reduceRight((value, key) => mapSort(this.sortOf(key), value), this.sortOf(type.value));
  }

  convert(term: Term): Term {
    return term;
  }

  bindTypes(parameters: readonly TypeVariable[]): Variable[] {
    if (parameters.length > 0) throw new NeedsTypeTerms();
    return [];
  }

  typeTerms(): Term[] {
    return [];
  }

  hasType(): Term {
    return TRUE;
  }

  typeFact(): Term {
    return TRUE;
  }

  equal(left: Term, leftType: Type, right: Term, rightType: Type): Term {
    if (sortName(leftType) === sortName(rightType)) return equal(left, right);
    if (freeVariables([leftType, rightType]).length > 0) throw new NeedsTypeTerms();
    return FALSE;
  }

  select({ map, keys }: Entry): Term {
    return keys.reduce(select, map);
  }

  update({ map, keys }: Entry, value: Term): Term {
    return stored(map, keys, value);
  }
}

function stored(map: Term, [key, ...rest]: readonly Term[], value: Term): Term {
  return key ? store(map, key, stored(select(map, key), rest, value)) : value;
}

/** Different for different types, and from the text of every other sort. */
export function sortName(type: Type): string {
  if (type.kind === "map" && type.parameters.length > 0) throw new NeedsTypeTerms();
  const head = type.kind === "map" ? "[]" : "name" in type ? `${type.kind} ${type.name}` : typeText(type);
  const name = `(${[head, ...partsOf(type).map(sortName)].join(" ")})`;
  if (name.length > LONGEST_TYPE_TEXT) throw new NeedsTypeTerms();
  return name;
}
