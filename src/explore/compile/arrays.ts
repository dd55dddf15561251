import { arrayOf } from "../../types/algebra/substitution.js";
import type { ExpressionOf } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { CLONE } from "../library/system.js";
import type { Slot } from "../machine/instructions.js";
import type { NativeMethod } from "../machine/natives.js";
import { operands } from "./expressions.js";
import type { Scope } from "./scope.js";

const CHECK_SIZES: NativeMethod = {
  kind: "native",
  run(machine, sizes) {
    const size = sizes.find((each) => Number(each) < 0);
    if (size === undefined) return undefined;
    const exception = "java.lang.NegativeArraySizeException";
    return machine.raise({ exception, detail: String(size), kind: "PossiblyNegativeSize" });
  },
};

export function newArray(scope: Scope, node: ExpressionOf<"newArray">): Slot {
  const lengths = operands(scope, node.lengths);
  // An inner size counts even if an outer one is zero.
  if (lengths.length > 1) scope.code.native(CHECK_SIZES, lengths);
  return allocate(scope, node.type, lengths);
}

function allocate(scope: Scope, whole: JavaType, [length, ...inner]: readonly Slot[]): Slot {
  const { code, linker } = scope;
  const element = arrayOf(whole)?.element;
  if (!element || length === undefined) return code.refuse("the creation of this array");
  const array = code.value((to) => ({ op: "newArray", to, type: linker.arrayOf(element), length }));
  scope.extension.allocated?.(scope, array);
  if (inner.length > 0)
    code.repeat(length, (index) =>
      code.emit({ op: "putElement", array, index, from: allocate(scope, element, inner) }),
    );
  return array;
}

export function arrayLiteral(scope: Scope, whole: JavaType, elements: readonly Slot[]): Slot {
  const type = scope.linker.typeOf(whole);
  if (!type) return scope.code.refuse("the creation of this array");
  const array = scope.code.native(
    { kind: "native", run: (machine, values) => machine.allocate(type, [...values]) },
    elements,
  );
  scope.extension.allocated?.(scope, array);
  return array;
}

export function arrayClone(scope: Scope, array: Slot): Slot {
  scope.code.requirePresent(array);
  const copy = scope.code.native(CLONE, [array]);
  scope.extension.allocated?.(scope, copy);
  return copy;
}
