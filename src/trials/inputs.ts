// One call and the state that it starts in, as plain data that survives JSON.

import type { PrimitiveName } from "../types/model/java-type.js";

/** An erased type as the JVM names it, but with brackets for arrays: `int`, `pkg.Outer$Inner[][]`. */
export type TypeName = string;

export const CONSTRUCTOR = "<init>";
export const INITIALIZER = "<clinit>";
export const ANNOUNCE = "<announce>";

export interface MethodName {
  /** The declaring class. */
  readonly owner: TypeName;
  /** Or `CONSTRUCTOR`, `INITIALIZER` for a class's static initialisation, or `ANNOUNCE` for an event's stand-in. */
  readonly name: string;
  /** As declared, so without an inner class's enclosing instance. */
  readonly parameters: readonly TypeName[];
}

/** Where a reference is needed, it is boxed as `valueOf` would. */
export interface PrimitiveValue {
  readonly kind: "primitive";
  /** `bigint` is for ghost fields, and is also a `BigInteger`. */
  readonly type: PrimitiveName | "bigint";
  /** `true`, `false`, or a decimal number, even for a `char`. A floating one may be `NaN`, `-Infinity` or `-0.0`. */
  readonly text: string;
}

export type Value =
  | { readonly kind: "null" }
  | PrimitiveValue
  /** Interned, like a literal. */
  | { readonly kind: "string"; readonly text: string }
  /** What a static field holds, such as an enum constant. */
  | { readonly kind: "constant"; readonly owner: TypeName; readonly name: string }
  /** An index into the call's `objects`. Equal indices are aliases. */
  | { readonly kind: "reference"; readonly id: number };

export interface FieldValue {
  readonly owner: TypeName;
  readonly name: string;
  readonly isGhost?: boolean;
  /** Set on a ghost field of a reference type, which holds a box where others hold an unbounded integer. */
  readonly isReference?: boolean;
  readonly value: Value;
}

export interface Invocation {
  readonly method: MethodName;
  /** For an inner class's constructor, the enclosing instance. The named body runs only if its class inherits it. */
  readonly receiver?: Value;
  readonly args: readonly Value[];
}

export type HeapObject =
  /** Made with no constructor of the program's, except a record's. A field that is not listed is zero or null. */
  | {
      readonly kind: "object";
      readonly type: TypeName;
      readonly fields: readonly FieldValue[];
      readonly outer?: Value;
    }
  /** What a real constructor or method returns, run under checks. Its arguments cannot lead back to it. */
  | { readonly kind: "made"; readonly type: TypeName; readonly by: Invocation }
  /** `type` is the array's own. An index that `elements` does not list holds `fill`, or else zero or null. */
  | {
      readonly kind: "array";
      readonly type: TypeName;
      readonly length: number;
      readonly fill?: Value;
      readonly elements: readonly (readonly [index: number, value: Value])[];
    }
  /** A string or a box that is `==` to no other. */
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "box"; readonly value: PrimitiveValue }
  /** `type` is a class with a public constructor that takes nothing, such as `java.util.ArrayList`. */
  | { readonly kind: "collection"; readonly type: TypeName; readonly elements: readonly Value[] }
  | { readonly kind: "map"; readonly type: TypeName; readonly entries: readonly (readonly [Value, Value])[] }
  /**
   * An implementation of the interface or abstract class `type`, each of whose abstract methods does nothing but
   * return the answer listed for it, or else zero or null. A trial in which that breaks a contract is refused.
   */
  | {
      readonly kind: "standIn";
      readonly type: TypeName;
      readonly fields: readonly FieldValue[];
      readonly answers: readonly { readonly method: MethodName; readonly value: Value }[];
    };

/** The objects are built, the statics set, the steps run and the handlers registered; then the method is called. */
export interface Call extends Invocation {
  /** They may refer to each other in cycles. */
  readonly objects: readonly HeapObject[];
  /** A static field that is not listed keeps what its class's initialisation gave it. */
  readonly statics?: readonly FieldValue[];
  /** Real calls that bring the objects into their state. The trial is refused if one violates a check or throws. */
  readonly steps?: readonly Invocation[];
  /** For Ptolemy, in the order of registration. */
  readonly handlers?: readonly Value[];
}

export const NULL: Value = { kind: "null" };

export function primitiveValue(type: PrimitiveValue["type"], value: bigint | number | boolean): PrimitiveValue {
  return { kind: "primitive", type, text: Object.is(value, -0) ? "-0.0" : String(value) };
}

export function reference(id: number): Value {
  return { kind: "reference", id };
}
