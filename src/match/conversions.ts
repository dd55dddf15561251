import { boxed, isIntegral, isPrimitive, type Platform, unboxed, widens } from "../types/algebra/primitives.js";
import { isSubtype } from "../types/algebra/subtyping.js";
import type { Conversion, Expression } from "../types/model/expressions.js";
import { ERROR, isReference, type JavaType, rawType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";

export function platformOf(program: CheckedProgram): Platform {
  return { type: (name) => ((symbol) => (symbol ? rawType(symbol) : ERROR))(program.findClass(name)) };
}

export function boxedIn(program: CheckedProgram, type: JavaType): JavaType {
  return boxed(platformOf(program), type);
}

/** The operand as a value of the type, where Java converts it without a cast and it keeps its value and its kind. */
export function convertedTo(program: CheckedProgram, operand: Expression, type: JavaType): Expression | undefined {
  const step = (how: Conversion["how"], to: JavaType): Expression => ({
    kind: "convert",
    how,
    operand,
    type: to,
    span: operand.span,
  });
  const from = operand.type;
  if (isReference(type)) {
    if (isReference(from)) return isSubtype(from, type) ? operand : undefined;
    const box = boxedIn(program, from);
    return isReference(box) ? convertedTo(program, step("box", box), type) : undefined;
  }
  if (type.kind !== "primitive") return undefined;
  if (from.kind !== "primitive") {
    const held = unboxed(from);
    return held && convertedTo(program, step("unbox", held), type);
  }
  if (from.name === type.name) return operand;
  const isExact = isIntegral(from) ? isIntegral(type) : isPrimitive(type, "double");
  return isExact && widens(from, type) ? step("primitive", type) : undefined;
}
