import { isParameterized } from "../types/algebra/substitution.js";
import { type JavaType, typeText } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";

/** The class in which some printed text has to make sense. */
export interface Reader {
  readonly program: CheckedProgram;
  readonly owner: ClassSymbol;
}

/** A name that needs no import. */
export function className(symbol: ClassSymbol, reader: Reader): string {
  const { name, packageName, qualifiedName } = symbol;
  if (symbol.nesting === "local" || symbol.nesting === "anonymous") return name;
  if (symbol.enclosing) return `${className(symbol.enclosing, reader)}.${name}`;
  const home = reader.owner.packageName;
  const isShadowed = (): boolean => reader.program.findClass(home ? `${home}.${name}` : name) !== undefined;
  return packageName === home || (packageName === "java.lang" && !isShadowed()) ? name : qualifiedName;
}

export function typeName(type: JavaType, reader: Reader): string {
  const name = (part: JavaType): string => typeName(part, reader);
  switch (type.kind) {
    case "class": {
      const { symbol, outer, args } = type;
      const isQualified = outer && isParameterized(outer) && symbol.nesting === "member";
      const base = isQualified ? `${name(outer)}.${symbol.name}` : className(symbol, reader);
      return args.length > 0 ? `${base}<${args.map(name).join(", ")}>` : base;
    }
    case "array":
      return `${name(type.element)}[]`;
    case "wildcard":
      if (type.lower) return `? super ${name(type.lower)}`;
      return type.upper ? `? extends ${name(type.upper)}` : "?";
    case "intersection":
      return type.parts.map(name).join(" & ");
    default:
      return typeText(type);
  }
}
