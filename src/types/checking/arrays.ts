import { isReifiable } from "../algebra/substitution.js";
import { createdOwnership } from "../declarations/ownership.js";
import { resolveType } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { ERROR, type JavaType, typeText } from "../model/java-type.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, fail, spoiled } from "./context.js";
import { checkAssigned, checkIndex } from "./expressions.js";

export function checkNewArray(cx: Context, node: syntax.NewArray): Expression {
  const { span } = node;
  const type = resolveType(cx, node.type);
  const lengths = node.lengths.map((length) => checkIndex(cx, length));
  const owned = createdOwnership(cx, node.type, type);
  if (node.initializer) return { ...checkArrayInitializer(cx, node.initializer, type), span, ...owned };
  if (!isReifiable(type)) cx.sink.error(span, "generic array creation");
  return spoiled(span, type) ?? { kind: "newArray", span, type, lengths, ...owned };
}

export function checkArrayInitializer(cx: Context, node: syntax.ArrayInitializer, type: JavaType): Expression {
  const { span } = node;
  const elements = node.elements.map((each) => checkAssigned(cx, each, type.kind === "array" ? type.element : ERROR));
  if (type.kind !== "array") return spoiled(span, type) ?? fail(cx, span, `illegal initializer for ${typeText(type)}`);
  if (!isReifiable(type)) cx.sink.error(span, "generic array creation");
  return { kind: "arrayLiteral", span, type, elements };
}
