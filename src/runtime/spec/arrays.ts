import type { ElementAccess, ExpressionOf } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { isMathematical } from "../../types/model/mathematical-types.js";
import { spec } from "./expressions.js";
import { notExecutable, type SpecScope, siteOf } from "./scope.js";
import { asClamped, type Code, fromJava, object, ofType, toJava, widened } from "./values.js";

export function arrayElement(scope: SpecScope, { type, span }: ElementAccess, array: Code, index: Code): Code {
  const place = `${array.text}, ${asClamped(index)}, ${siteOf(scope, span)}`;
  const held = ofType(`longElement(${place})`, type);
  return held.form === "long" ? held : fromJava(`orZero(element(${place}), ${zeroOf(held)})`, type);
}

/** An array of JML's numbers is an array of objects, which starts out null. */
function zeroOf({ form }: Code): string {
  return form === "BigInteger" ? "BigInteger.ZERO" : form === "Real" ? "Real.of(0d)" : "null";
}

export function storedElement(value: Code, type: JavaType): string {
  return `((Object) ${toJava({ ...value, text: widened(value, ofType("", type)) }, type)})`;
}

/** The class of the elements. JML's own types have none, and are kept as objects. */
function component({ companion }: SpecScope, type: JavaType): string {
  const isJava = (part: JavaType): boolean =>
    part.kind === "array"
      ? isJava(part.element)
      : !isMathematical(part) && !(part.kind === "primitive" && /bigint|real|TYPE/.test(part.name));
  return companion.type(isJava(type) ? type : { kind: "null" });
}

export function array(scope: SpecScope, node: ExpressionOf<"newArray" | "arrayLiteral" | "arrayClone">): Code {
  const site = siteOf(scope, node.span);
  if (node.kind === "arrayClone") return object(`born(copy(present(${spec(scope, node.array).text}, ${site})))`);
  if (node.type.kind !== "array") return notExecutable(scope, node, "this array");
  let { element } = node.type;
  if (node.kind === "arrayLiteral") {
    const elements = node.elements.map((each) => storedElement(spec(scope, each), element));
    return object(`arrayOf(${component(scope, element)}, new Object[] {${elements.join(", ")}})`);
  }
  for (const _ of node.lengths.slice(1)) if (element.kind === "array") element = element.element;
  const lengths = node.lengths.map((each) => asClamped(spec(scope, each)));
  return object(`newArray(${component(scope, element)}, new long[] {${lengths.join(", ")}}, ${site})`);
}
