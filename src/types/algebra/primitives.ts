import { INT, type JavaType, type PrimitiveName, type PrimitiveType, primitive } from "../model/java-type.js";
import { classBounds } from "./substitution.js";

/** Finds the platform's classes by qualified name, as raw types. */
export interface Platform {
  type(qualifiedName: string): JavaType;
}

type Name = PrimitiveType["name"];

const BOXED_PRIMITIVES: readonly (readonly [PrimitiveName, string])[] = [
  ["boolean", "java.lang.Boolean"],
  ["byte", "java.lang.Byte"],
  ["short", "java.lang.Short"],
  ["char", "java.lang.Character"],
  ["int", "java.lang.Integer"],
  ["long", "java.lang.Long"],
  ["float", "java.lang.Float"],
  ["double", "java.lang.Double"],
];

const BOXES: ReadonlyMap<Name, string> = new Map(BOXED_PRIMITIVES);

/** What each box holds, by the box's qualified name. */
export const UNBOXED: ReadonlyMap<string, PrimitiveName> = new Map(BOXED_PRIMITIVES.map(([name, box]) => [box, name]));

/** Each widens to those after it, with the exceptions in `widens`. */
const NUMERIC: readonly Name[] = ["byte", "short", "char", "int", "long", "bigint", "float", "double", "real"];

export function isPrimitive(type: JavaType, ...names: Name[]): boolean {
  return type.kind === "primitive" && names.includes(type.name);
}

export function isNumeric(type: JavaType): boolean {
  return isPrimitive(type, ...NUMERIC);
}

export function isIntegral(type: JavaType): boolean {
  return isPrimitive(type, "byte", "short", "char", "int", "long", "bigint");
}

/** Identity or widening primitive conversion. */
export function widens(from: PrimitiveType, to: PrimitiveType): boolean {
  if (from.name === to.name) return true;
  if (!isNumeric(from) || to.name === "char") return false;
  if (from.name === "bigint") return to.name === "real";
  return NUMERIC.indexOf(from.name) < NUMERIC.indexOf(to.name);
}

/** Any type without a box is returned as it is. */
export function boxed(platform: Platform, type: JavaType): JavaType {
  const name = type.kind === "primitive" ? BOXES.get(type.name) : undefined;
  return name ? platform.type(name) : type;
}

/** The primitive type that a value is, or unboxes to. */
export function unboxed(type: JavaType): PrimitiveType | undefined {
  if (type.kind === "primitive") return type;
  for (const bound of classBounds(type)) {
    for (const [name, box] of BOXES) if (bound.symbol.qualifiedName === box) return primitive(name);
  }
  return undefined;
}

/** Unary and binary numeric promotion (JLS 5.6). */
export function promoted(...types: PrimitiveType[]): PrimitiveType {
  return types.reduce((a, b) => (widens(b, a) ? a : widens(a, b) ? b : primitive("real")), INT);
}
