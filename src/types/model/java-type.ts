import { isMathematical } from "./mathematical-types.js";
import type { ClassSymbol } from "./symbols.js";

export type PrimitiveName = "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double";

/** Java's primitives, and JML's `\bigint`, `\real` and `\TYPE`. */
export interface PrimitiveType {
  readonly kind: "primitive";
  readonly name: PrimitiveName | "bigint" | "real" | "TYPE";
}

export interface ClassType {
  readonly kind: "class";
  readonly symbol: ClassSymbol;
  /** Empty for a raw or non-generic type. */
  readonly args: readonly JavaType[];
  /** The enclosing type of an inner class, where that has type arguments. */
  readonly outer?: ClassType;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: JavaType;
}

/** A declared or captured type variable, compared by identity. */
export interface TypeVariable {
  readonly kind: "variable";
  readonly name: string;
  /** Never empty; the first is the erasure. */
  readonly bounds: readonly JavaType[];
  readonly lowerBound?: JavaType;
}

export interface WildcardType {
  readonly kind: "wildcard";
  readonly upper?: JavaType;
  readonly lower?: JavaType;
}

export type JavaType =
  | PrimitiveType
  | ClassType
  | ArrayType
  | TypeVariable
  | WildcardType
  | { readonly kind: "intersection"; readonly parts: readonly JavaType[] }
  | { readonly kind: "void" }
  | { readonly kind: "null" }
  /** Stands in after a reported error, or for a legal `construct` with no type here. Compatible with everything. */
  | { readonly kind: "error"; readonly construct?: string };

export function primitive(name: PrimitiveType["name"]): PrimitiveType {
  return { kind: "primitive", name };
}

export const BOOLEAN = primitive("boolean");
export const INT = primitive("int");
export const VOID: JavaType = { kind: "void" };
export const ERROR: JavaType = { kind: "error" };

export function rawType(symbol: ClassSymbol): ClassType {
  return { kind: "class", symbol, args: [] };
}

export function isReference(type: JavaType): boolean {
  return type.kind !== "primitive" && type.kind !== "void" && type.kind !== "error";
}

export function isClass(type: JavaType, qualifiedName: string): boolean {
  return type.kind === "class" && type.symbol.qualifiedName === qualifiedName;
}

/** JLS 4.6. A wildcard is no type of a value and has no erasure of its own. */
export function erasure(type: JavaType): JavaType {
  switch (type.kind) {
    case "class":
      return type.args.length === 0 && !type.outer ? type : rawType(type.symbol);
    case "array":
      return { kind: "array", element: erasure(type.element) };
    case "variable":
      return erasure(type.bounds[0] ?? { kind: "error" });
    case "intersection":
      return erasure(type.parts[0] ?? { kind: "error" });
    default:
      return type;
  }
}

/** Whether `symbol` is `ancestor`, or extends or implements it. */
export function isSubclass(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  if (symbol === ancestor || ancestor.qualifiedName === "java.lang.Object") return true;
  return directSupertypes(symbol).some((parent) => isSubclass(parent.symbol, ancestor));
}

/** Whether it is one of the compiled `java.*` classes, which the bundled contracts describe. */
export function isJdkClass({ fromSource, packageName }: ClassSymbol): boolean {
  return !fromSource && packageName.startsWith("java.");
}

export function directSupertypes(symbol: ClassSymbol): readonly ClassType[] {
  return symbol.superclass ? [symbol.superclass, ...symbol.interfaces] : symbol.interfaces;
}

/** The type as Java writes it, with simple class names unless `qualified`. */
export function typeText(type: JavaType, qualified = false): string {
  const text = (part: JavaType): string => typeText(part, qualified);
  switch (type.kind) {
    case "primitive":
      return ["bigint", "real", "TYPE"].includes(type.name) ? `\\${type.name}` : type.name;
    case "class": {
      const name = isMathematical(type)
        ? `\\${type.symbol.name}`
        : qualified
          ? type.symbol.qualifiedName
          : type.symbol.name;
      return type.args.length > 0 ? `${name}<${type.args.map(text).join(",")}>` : name;
    }
    case "array":
      return `${text(type.element)}[]`;
    case "variable":
      return type.name;
    case "wildcard":
      if (type.lower) return `? super ${text(type.lower)}`;
      return type.upper ? `? extends ${text(type.upper)}` : "?";
    case "intersection":
      return type.parts.map(text).join(" & ");
    default:
      return type.kind;
  }
}
