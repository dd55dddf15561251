import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Reflection } from "../library/objects.js";
import type { RuntimeClass } from "../machine/program.js";
import { type HeapObject, isObject } from "../machine/values.js";
import { ArrayClass, LinkedClass } from "./linked-class.js";
import type { LinkedMethod, Linker } from "./linker.js";
import { binaryNameOf } from "./signatures.js";

/** What the native methods may ask about classes. */
export function reflection(linker: Linker): Reflection {
  const implementation = ({ type }: HeapObject, signature: string): MethodSymbol =>
    (type.dispatch(linker.methodNamed("java.lang.Object", signature)) as LinkedMethod).symbol;
  const inherits = (object: HeapObject, signature: string): boolean =>
    implementation(object, signature).owner.qualifiedName === "java.lang.Object";
  // A record's hash code is made of its components'.
  const identitiesIn = (object: HeapObject): HeapObject[] => {
    if (inherits(object, "hashCode()")) return [object];
    const isPlainRecord = ["hashCode()", "equals(Object)"].every((each) => implementation(object, each).isImplicit);
    return isPlainRecord ? object.fields.filter(isObject).flatMap(identitiesIn) : [];
  };
  return {
    classNamed: (name) => linker.classNamed(name),
    inherits,
    hasIdentityHash(object) {
      const identities = identitiesIn(object);
      return identities.length > 0 && identities.every((each) => inherits(each, "equals(Object)"));
    },
    nameOf,
    simpleNameOf,
  };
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
