import type { JavaType } from "./java-type.js";
import type { ClassSymbol } from "./symbols.js";

// `\seq`, `\set`, `\map` and `\string` are checked as final classes, whose members are declared under `specs/`.

export const JML_PACKAGE = "org.jmlspecs.lang";

/** The type parameters of each. `Models` holds what the contracts of the collections are built from. */
export const JML_CLASSES: ReadonlyMap<string, readonly string[]> = new Map([
  ["seq", ["T"]],
  ["set", ["T"]],
  ["map", ["K", "V"]],
  ["string", []],
  ["Models", []],
]);

export function isJmlClass(symbol: ClassSymbol): boolean {
  return !symbol.fromSource && symbol.packageName === JML_PACKAGE && JML_CLASSES.has(symbol.name);
}

export function isMathematical(type: JavaType): boolean {
  return type.kind === "class" && isJmlClass(type.symbol) && type.symbol.name !== "Models";
}
