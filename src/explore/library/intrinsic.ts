import { UNBOXED } from "../../types/algebra/primitives.js";
import { isClass, type JavaType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Primitive } from "../machine/instructions.js";
import type { NativeContext, NativeMethod } from "../machine/natives.js";
import { isObject, type Value } from "../machine/values.js";
import type { Fault } from "../machine/violation.js";
import type { Objects } from "./objects.js";

/** A library method that is not written in Java: an instruction of the machine, or TypeScript. */
export type Intrinsic = Primitive | NativeMethod | ((objects: Objects, method: MethodSymbol) => NativeMethod);

/** One class's, each under its erased signature, as `indexOf(String,int)`. A `native` method needs only its name. */
export type Intrinsics = Readonly<Record<string, Intrinsic>>;

export const NULL_ARGUMENT: Fault = { exception: "java.lang.NullPointerException", kind: "PossiblyNullDeReference" };

/** What a computed method gives in place of a result. */
export class Failure {
  constructor(readonly happen: (machine: NativeContext) => never) {}
}

export function raising(simpleName: string, detail?: string): Failure {
  return new Failure((machine) => machine.raise({ exception: `java.lang.${simpleName}`, detail }));
}

export function refusing(construct: string): Failure {
  return new Failure((machine) => refuse(machine, construct));
}

export function refusalOf(construct: string): string {
  return `The search cannot run ${construct}.`;
}

export function refuse(machine: NativeContext, construct: string): never {
  return machine.refuse({ message: refusalOf(construct) });
}

type Result = Value | boolean | Failure;

/** A function of values that never change. Strings and boxes arrive as their contents, and a string result is wrapped. */
export function computed(compute: (...values: never[]) => Result): Intrinsic {
  return (objects, method) => {
    const self: JavaType[] = method.modifiers.has("static") ? [] : [{ kind: "class", symbol: method.owner, args: [] }];
    const isOpened = [...self, ...method.parameters.map(({ type }) => type)].map(
      (type) => isClass(type, "java.lang.String") || (type.kind === "class" && UNBOXED.has(type.symbol.qualifiedName)),
    );
    const run: NativeMethod["run"] = (machine, values) => {
      const contents = values.map((value, index) => {
        if (!isOpened[index]) return value;
        return isObject(value) ? value.fields[0] : machine.raise(NULL_ARGUMENT);
      });
      const result = compute(...(contents as never[]));
      if (result instanceof Failure) return result.happen(machine);
      if (typeof result !== "string") return typeof result === "boolean" ? Number(result) : result;
      // The JDK gives the string itself if nothing had to change.
      return self.length > 0 && result === contents[0] ? values[0] : objects.string(machine, result);
    };
    return { kind: "native", run };
  };
}

export function allComputed(functions: Readonly<Record<string, (...values: never[]) => Result>>): Intrinsics {
  return Object.fromEntries(Object.entries(functions).map(([signature, compute]) => [signature, computed(compute)]));
}
