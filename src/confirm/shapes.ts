import type { JavaType } from "../types/model/java-type.js";
import type { FieldSymbol } from "../types/model/symbols.js";
import type { Form } from "./forms.js";

/** A position among the values of the `trace` command that describes a unit's inputs. */
export type Slot = number;

/** How to read one value of the entry state out of a model. */
export interface Shape {
  readonly type: JavaType;
  readonly value: Slot;
  /** Absent for a primitive. */
  readonly isNull?: Slot;
  /** Empty for an object that lies too far from the inputs to be described, or that cannot be made. */
  readonly options: readonly Option[];
}

export interface FieldShape {
  readonly field: FieldSymbol;
  readonly shape: Shape;
}

/** What an object holds if it has a certain class. */
export interface Option extends Contents {
  readonly form: Form;
  readonly isExactly: Slot;
  readonly isInstance: Slot;
}

export interface Contents {
  readonly fields?: readonly FieldShape[];
  readonly outer?: Shape;
  /** Of an array, a text or a collection. */
  readonly length?: Slot;
  /** The first elements or chars. */
  readonly items?: readonly Shape[];
  /** Whether a set or a map has each of the other inputs, and what the map has under it. */
  readonly members?: readonly { readonly key: Shape; readonly isPresent: Slot; readonly value?: Shape }[];
  /** The number in a box or a `BigInteger`. */
  readonly held?: Shape;
  /** Whether it is the box that `valueOf` gives. */
  readonly isCached?: Slot;
  /** Whether it is each constant of its enum, or each string literal of the unit. */
  readonly names?: readonly { readonly name: string; readonly test: Slot }[];
}

export interface InputShapes {
  /** For an inner class's constructor, the enclosing instance. */
  readonly receiver?: Shape;
  readonly args: readonly Shape[];
  readonly statics: readonly FieldShape[];
  /** Every reference that is described, however it is reached. */
  readonly described: readonly Shape[];
}
