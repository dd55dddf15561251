import { erasure, isReference, type JavaType, typeText } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import { CONSTRUCTOR, type FieldValue, type MethodName, type TypeName, type Value } from "./inputs.js";

/** javac numbers local and anonymous classes as it likes, so a call cannot name one, or a class inside one. */
export function isNameable({ nesting, enclosing }: ClassSymbol): boolean {
  return nesting === "top" || (nesting === "member" && enclosing !== undefined && isNameable(enclosing));
}

export function classNameOf(symbol: ClassSymbol): TypeName {
  return symbol.enclosing ? `${classNameOf(symbol.enclosing)}$${symbol.name}` : symbol.qualifiedName;
}

export function typeNameOf(type: JavaType): TypeName {
  const erased = erasure(type);
  if (erased.kind === "array") return `${typeNameOf(erased.element)}[]`;
  return erased.kind === "class" ? classNameOf(erased.symbol) : typeText(erased);
}

export function methodNameOf(method: MethodSymbol): MethodName {
  return {
    owner: classNameOf(method.owner),
    name: method.kind === "constructor" ? CONSTRUCTOR : method.name,
    parameters: method.parameters.map(({ type }) => typeNameOf(type)),
  };
}

export function fieldValue({ owner, name, modifiers, type }: FieldSymbol, value: Value): FieldValue {
  const ghost = { isGhost: true, ...(isReference(type) && { isReference: true }) };
  return { owner: classNameOf(owner), name, ...(modifiers.has("ghost") && ghost), value };
}

export function keyOf({ owner, name, parameters }: MethodName): string {
  return `${owner}.${name}(${parameters.join(",")})`;
}
