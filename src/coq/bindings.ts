import type { Sort } from "../ivl/language.js";

/** Values of the goal's `sort` stand for values of a Coq type, through a function of which nothing else is known. */
export interface BoundType {
  readonly name: string;
  readonly sort: Sort;
  /** Qualified, as in `Proofs.Sets.t`. */
  readonly definition: string;
}

/** A function of the goal that is a Coq definition. */
export interface BoundFunction {
  /** Its name in the goal. */
  readonly symbol: string;
  readonly definition: string;
  readonly parameters: readonly (Sort | BoundType)[];
  readonly result: Sort | BoundType;
}

export interface Bindings {
  readonly functions: readonly BoundFunction[];
  /** For each type, a function that makes one from nothing. An empty type would make any goal that uses it true. */
  readonly makers: ReadonlyMap<BoundType, Omit<BoundFunction, "symbol">>;
}

export const NO_BINDINGS: Bindings = { functions: [], makers: new Map() };

export function isBoundType(type: Sort | BoundType): type is BoundType {
  return "definition" in type;
}
