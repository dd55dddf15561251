import { ancestorsOf } from "../contracts/hierarchy.js";
import { asSuper } from "../types/algebra/substitution.js";
import type { Expression } from "../types/model/expressions.js";
import { erasure, isClass, type JavaType, rawType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import { lengthOf, span } from "./formulas/build.js";

// Arrays, lists and strings, seen alike.

export interface Access {
  readonly container: Expression;
  readonly index: Expression;
}

export function isA(type: JavaType, ...names: readonly string[]): boolean {
  const erased = erasure(type);
  return (
    erased.kind === "class" && ancestorsOf(erased.symbol).some(({ qualifiedName }) => names.includes(qualifiedName))
  );
}

function call(
  receiver: Expression,
  name: string,
  args: readonly Expression[],
  type?: JavaType,
): Expression | undefined {
  const erased = erasure(receiver.type);
  const methods = erased.kind === "class" ? ancestorsOf(erased.symbol).flatMap((each) => each.methods) : [];
  const method = methods.find((each) => each.name === name && each.parameters.length === args.length);
  return method && { kind: "call", method, receiver, args, isSuper: false, type: type ?? method.resultType, span };
}

export function specField(target: Expression, name: string): Expression | undefined {
  const erased = erasure(target.type);
  const field =
    erased.kind === "class"
      ? ancestorsOf(erased.symbol)
          .flatMap((each) => each.fields)
          .find((each) => each.name === name && (each.modifiers.has("model") || each.modifiers.has("ghost")))
      : undefined;
  return field && { kind: "field", field, target, type: field.type, span };
}

export function sizeOf(container: Expression): Expression | undefined {
  const { type } = container;
  if (type.kind === "array") return lengthOf(container);
  if (isA(type, "java.util.Collection", "java.util.Map", "org.jmlspecs.lang.seq")) return call(container, "size", []);
  return isA(type, "java.lang.CharSequence") ? call(container, "length", []) : undefined;
}

export function elementAt(program: CheckedProgram, container: Expression, index: Expression): Expression | undefined {
  const { type } = container;
  if (type.kind === "array") return { kind: "element", array: container, index, type: type.element, span };
  if (isA(type, "java.lang.CharSequence")) return call(container, "charAt", [index]);
  const list = program.findClass("java.util.List");
  const [element] = (list && asSuper(type, list)?.args) ?? [];
  const object = program.findClass("java.lang.Object");
  const value = element?.kind === "class" && object && call(container, "get", [index], rawType(object));
  if (!value || !element) return undefined;
  return isClass(element, "java.lang.Object")
    ? value
    : { kind: "convert", how: "erased", operand: value, type: element, span };
}

export function accessOf(node: Expression): Access | undefined {
  if (node.kind === "element") return { container: node.array, index: node.index };
  if (node.kind !== "call" || !node.receiver || !/^(get|charAt)$/.test(node.method.name)) return undefined;
  const [index] = node.args;
  return index && isA(node.receiver.type, "java.util.List", "java.lang.CharSequence")
    ? { container: node.receiver, index }
    : undefined;
}
