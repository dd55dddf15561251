import { isParameterized } from "../types/algebra/substitution.js";
import { type JavaType, typeText } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";

export type Declared = ClassSymbol | FieldSymbol | MethodSymbol;

/** The class in which some printed text has to make sense. */
export interface Reader {
  readonly program: CheckedProgram;
  readonly owner: ClassSymbol;
  /** Text to print in place of each name, for a caller that makes links of them. */
  readonly mark?: (symbol: Declared) => string;
}

export function simpleName(symbol: Declared, { mark }: Reader): string {
  return mark ? mark(symbol) : symbol.name;
}

/** A name that needs no import. */
export function className(symbol: ClassSymbol, reader: Reader): string {
  const { packageName, qualifiedName } = symbol;
  const name = simpleName(symbol, reader);
  if (symbol.nesting === "local" || symbol.nesting === "anonymous") return name;
  if (symbol.enclosing) return `${className(symbol.enclosing, reader)}.${name}`;
  if (reader.mark) return name;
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
      const base = isQualified ? `${name(outer)}.${simpleName(symbol, reader)}` : className(symbol, reader);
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
