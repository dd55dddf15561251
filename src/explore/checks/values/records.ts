import type { NativeContext, NativeMethod } from "../../machine/natives.js";
import type { RuntimeClass } from "../../machine/program.js";
import { type HeapObject, isObject, type Value } from "../../machine/values.js";

/** A class of the checks' own. Like an array, each of its objects has as many fields as it needs. */
export function recordClass(name: string, traits: Partial<RuntimeClass> = {}): RuntimeClass {
  const type: RuntimeClass = {
    name: `\\${name}`,
    fields: [],
    element: { initial: null },
    isBookkeeping: true,
    isSubtypeOf: (other) => other === type,
    dispatch: (method) => method,
    initializer: () => undefined,
    ...traits,
  };
  return type;
}

/** Whether it is no object of the Java program. */
export function isRecord({ type }: HeapObject): boolean {
  return type.name.startsWith("\\");
}

/** `run` gives a value, or nothing. */
export function native(run: (machine: NativeContext, ...values: never[]) => unknown): NativeMethod {
  return { kind: "native", run: (machine, values) => run(machine, ...(values as never[])) as Value | undefined };
}

const VALUE_CLASSES = /^java\.lang\.(String|Boolean|Byte|Short|Character|Integer|Long|Float|Double)$/;

/** A string or a box, whose fields never change. */
export function isPlainValue({ type }: HeapObject): boolean {
  return VALUE_CLASSES.test(type.name);
}

export function objectsAmong(values: readonly Value[]): HeapObject[] {
  return values.filter(isObject);
}
