import { isPrimitive } from "../../types/algebra/primitives.js";
import { constantText } from "../../types/constants.js";
import type { Expression, ExpressionOf } from "../../types/model/expressions.js";
import { isClass, type JavaType } from "../../types/model/java-type.js";
import type { Slot } from "../machine/instructions.js";
import type { HeapObject } from "../machine/values.js";
import { callLibrary } from "./calls.js";
import { expression } from "./expressions.js";
import type { Scope } from "./scope.js";

/** Each operand is converted as soon as it has been evaluated (JLS 15.7.1). */
export function concatenation(scope: Scope, node: ExpressionOf<"concat">): Slot {
  const isPrinted = scope.printed === node;
  const parts: Expression[] = [];
  let rest: Expression = node;
  for (; rest.kind === "concat"; rest = rest.left) parts.unshift(rest.right);
  return joined(
    scope,
    [rest, ...parts].map((part) => textOf(scope, expression(scope, part), part.type, isPrinted)),
  );
}

/** A new `String` of the payloads in those slots. */
export function joined({ code, linker }: Scope, texts: readonly Slot[]): Slot {
  return code.native(
    { kind: "native", run: (machine, values) => linker.objects.string(machine, values.join("")) },
    texts,
  );
}

/** String conversion (JLS 5.1.11), to a payload. */
export function textOf(scope: Scope, value: Slot, type: JavaType, isPrinted = false): Slot {
  const { code } = scope;
  if (isPrimitive(type, "boolean")) return code.unary(value, (flag: number) => String(flag === 1));
  if (isPrimitive(type, "char", "float", "double"))
    return code.unary(value, (each: number) => constantText(each, type));
  if (type.kind === "primitive") return code.unary(value, String);
  const isString = isClass(type, "java.lang.String");
  const [owner, converter] = isPrinted
    ? ["java.lang.Machine", "shown(Object)"]
    : ["java.lang.String", "valueOf(Object)"];
  const text = isString ? value : callLibrary(scope, owner, converter, [value]);
  return code.unary(text, (object: HeapObject | null) => object?.fields[0] ?? "null");
}
