import { erasure, type JavaType, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Value } from "../machine/values.js";

function parametersText({ parameters }: MethodSymbol, isQualified: boolean): string {
  return parameters.map(({ type }) => typeText(erasure(type), isQualified)).join(",");
}

/** What the user's view of a library method and the library's own have in common. */
export function selectorOf(method: MethodSymbol): string {
  return `${method.kind === "constructor" ? "new" : method.name}(${parametersText(method, true)})`;
}

/** As `put(int,String)`. */
export function signatureOf(method: MethodSymbol): string {
  return `${method.name}(${parametersText(method, false)})`;
}

export function hasReceiver(method: MethodSymbol): boolean {
  return !method.modifiers.has("static");
}

/** What `Class.getName` gives. The compiler numbers local classes as it likes, so those have none. */
export function binaryNameOf({ nesting, enclosing, name, qualifiedName }: ClassSymbol): string | undefined {
  if (nesting === "top") return qualifiedName;
  const outer = nesting === "member" && enclosing && binaryNameOf(enclosing);
  return outer ? `${outer}$${name}` : undefined;
}

export function initialValueOf(type: JavaType): Value {
  if (type.kind !== "primitive" || type.name === "TYPE") return null;
  return type.name === "long" || type.name === "bigint" ? 0n : 0;
}
