import type { JavaType } from "../../types/model/java-type.js";
import type { FieldSymbol, LocalSymbol } from "../../types/model/symbols.js";

/** An object, an array or a collection. It keeps its first contents, and each state has what was written since. */
export class Ref {
  readonly fields = new Map<FieldSymbol, Value>();

  constructor(
    readonly type: JavaType,
    readonly items: Value[] = [],
    /** An input's fields are made up when they are first read. */
    readonly isInput = false,
  ) {}
}

/** A box is the value inside it. */
export type Value = bigint | number | boolean | string | null | Ref;

export interface State {
  readonly locals: Map<LocalSymbol, Value>;
  /** Entries are replaced and never changed, so a shallow copy is a snapshot. */
  readonly items: Map<Ref, readonly Value[]>;
  readonly fields: Map<Ref, ReadonlyMap<FieldSymbol, Value>>;
  readonly self: Value;
  readonly count?: bigint;
  readonly result?: Value;
  /** Under the empty label, the start of the method. */
  readonly earlier: ReadonlyMap<string, State>;
}

export function snapshotOf(state: State): State {
  return { ...state, locals: new Map(state.locals), items: new Map(state.items), fields: new Map(state.fields) };
}

export function itemsOf(state: State, ref: Ref): readonly Value[] {
  return state.items.get(ref) ?? ref.items;
}

/** Thrown as they are, since a stack trace would cost more than the evaluation. */
export const UNDEFINED = Symbol("the JVM would throw here");
export const UNKNOWN = Symbol("this cannot be followed");
