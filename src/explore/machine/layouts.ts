import type { RuntimeClass } from "./program.js";
import type { Value } from "./values.js";

/** Objects that are presumed to be used alike: those of a class, or the arrays that one instruction allocates. */
export class Layout {
  readonly isArray: boolean;
  readonly isWeakSet: boolean;
  /** The fields of a new object. */
  readonly blank: Value[] = [null];
  /** A `Discipline` for each field, or one for all the elements. Those not set are the first. */
  readonly disciplines: number[] = [];
  /** Whether a thread has asked if such an object is locked, and so can tell when it is unlocked. */
  isProbed = false;

  constructor(
    readonly id: number,
    readonly type: RuntimeClass,
  ) {
    this.isArray = type.element !== undefined;
    this.isWeakSet = type.isWeakSet === true;
    // V8 keeps an array that has held `null` in one form, whatever it holds later, and so do its copies.
    this.blank.splice(0, 1, ...type.fields.map((field) => field.initial));
  }
}

/** A class for objects of the machine's own. */
export function internalClass(name: string): RuntimeClass {
  const type: RuntimeClass = {
    name,
    fields: [],
    isSubtypeOf: (other) => other === type,
    dispatch: (method) => method,
    initializer: () => undefined,
  };
  return type;
}
