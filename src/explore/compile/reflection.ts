import type { Reflection } from "../library/objects.js";
import type { RuntimeClass } from "../machine/program.js";
import { type HeapObject, isObject } from "../machine/values.js";
import { ArrayClass, LinkedClass } from "./linked-class.js";
import type { LinkedMethod, Linker } from "./linker.js";
import { binaryNameOf } from "./signatures.js";

const IDENTITY_HASHED = ["java.lang.Object", "java.lang.Enum"];

/** What the native methods may ask about classes. */
export function reflection(linker: Linker): Reflection {
  const hasIdentityHash = ({ type, fields }: HeapObject): boolean => {
    const { symbol } = type.dispatch(linker.methodNamed("java.lang.Object", "hashCode()")) as LinkedMethod;
    if (symbol.isImplicit) return fields.some((field) => isObject(field) && hasIdentityHash(field));
    return IDENTITY_HASHED.includes(symbol.owner.qualifiedName);
  };
  return { classNamed: (name) => linker.classNamed(name), hasIdentityHash, nameOf, simpleNameOf };
}

function nameOf(type: RuntimeClass): string | undefined {
  if (type instanceof LinkedClass) return isPublic(type) ? binaryNameOf(type.symbol) : undefined;
  if (!(type instanceof ArrayClass)) return undefined;
  const { component, name } = type;
  if (!component) return `[${{ "boolean[]": "Z", "long[]": "J" }[name] ?? name.charAt(0).toUpperCase()}`;
  const inner = nameOf(component);
  return inner && (component instanceof ArrayClass ? `[${inner}` : `[L${inner};`);
}

function simpleNameOf(type: RuntimeClass): string | undefined {
  if (type instanceof LinkedClass) {
    if (type.lambda || !isPublic(type)) return undefined;
    return type.symbol.nesting === "anonymous" ? "" : type.symbol.name;
  }
  const component = type instanceof ArrayClass ? type.component : undefined;
  const inner = component && simpleNameOf(component);
  return component ? inner && `${inner}[]` : type.name;
}

/** The library's helper classes are not the JDK's, so their names would mislead. */
function isPublic({ linker, symbol }: LinkedClass): boolean {
  return linker.isUsers(symbol) || symbol.visibility === "public";
}
