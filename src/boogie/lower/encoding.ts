import type { Sort, Term, Variable } from "../../ivl/language.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import type { MapType, Type, TypeVariable } from "../model.js";
import { typeText } from "../types.js";

/** The sort of the terms that stand for types. */
export const TYPE: Sort = { kind: "named", name: "Type" };

/** An entry of a map. `typeArguments` are for the type's own parameters. */
export interface Entry {
  readonly type: MapType;
  readonly typeArguments: readonly Type[];
  readonly map: Term;
  readonly keys: readonly Term[];
}

/** How Boogie's types become sorts. A term need not have the sort of its type until it is converted. */
export interface Encoding {
  /** A generic function is one function that takes types, and not one for each instance. */
  readonly passesTypes: boolean;
  sortOf(type: Type): Sort;
  convert(term: Term, sort: Sort): Term;
  /** Binders that range over these type variables, which must be new. */
  bindTypes(parameters: readonly TypeVariable[]): Variable[];
  typeTerms(types: readonly Type[]): Term[];
  /** Restricts a bound variable. */
  hasType(term: Term, type: Type): Term;
  /** The same claim, in the form to assume. */
  typeFact(term: Term, type: Type): Term;
  /** The types may differ. */
  equal(left: Term, leftType: Type, right: Term, rightType: Type): Term;
  select(entry: Entry): Term;
  update(entry: Entry, value: Term): Term;
}

/** The program is polymorphic in a way that no finite number of instances covers. */
export class NeedsTypeTerms extends Error {}

/** The sort of a type whose values the solver knows. */
export function primitiveSort(type: Type): Sort | undefined {
  switch (type.kind) {
    case "bool":
    case "int":
    case "real":
      return { kind: type.kind };
    case "bits":
      if (type.width === 0) throw new Unsupported("the type bv0");
      return { kind: "bits", width: type.width };
    case "float":
      if (type.significand === 24 && type.exponent === 8) return { kind: "float", width: 32 };
      if (type.significand === 53 && type.exponent === 11) return { kind: "float", width: 64 };
      throw new Unsupported(`the type ${typeText(type)}`);
    case "theory":
      throw new Unsupported(`the solver's type ${type.name}`);
    default:
      return undefined;
  }
}
