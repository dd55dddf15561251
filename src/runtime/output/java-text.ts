import { isParameterized } from "../../types/algebra/substitution.js";
import { erasure, type JavaType, type TypeVariable, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";

export const LIBRARY = "org.jmlspecs.runtime";

/** A string literal in ASCII. Line ends are octal, because javac reads `\u000a` before it looks for strings. */
export function quoted(text: string): string {
  const escaped = text.replace(/[^ -~]|["\\]/g, (unit) => {
    const code = unit.charCodeAt(0);
    if (unit === '"' || unit === "\\") return `\\${unit}`;
    return code < 0x80 ? `\\${code.toString(8).padStart(3, "0")}` : `\\u${code.toString(16).padStart(4, "0")}`;
  });
  return `"${escaped}"`;
}

/** A name that no import or member class can change, where the class has one. */
export function sourceName(symbol: ClassSymbol): string {
  if (symbol.nesting === "local") return symbol.name;
  return symbol.enclosing ? `${sourceName(symbol.enclosing)}.${symbol.name}` : symbol.qualifiedName;
}

/** A declared type, as the user's file can write it. */
export function sourceType(type: JavaType): string {
  switch (type.kind) {
    case "class": {
      const { symbol, outer, args } = type;
      if (symbol.nesting === "anonymous") return sourceType(symbol.interfaces[0] ?? symbol.superclass ?? erasure(type));
      const isQualified = outer && isParameterized(outer) && symbol.nesting === "member";
      const base = isQualified ? `${sourceType(outer)}.${symbol.name}` : visibleName(symbol);
      return args.length > 0 ? `${base}<${args.map(sourceType).join(", ")}>` : base;
    }
    case "array":
      return `${sourceType(type.element)}[]`;
    case "wildcard":
      if (type.lower) return `? super ${sourceType(type.lower)}`;
      return type.upper ? `? extends ${sourceType(type.upper)}` : "?";
    case "intersection":
      return sourceType(erasure(type));
    default:
      return typeText(type);
  }
}

/** A member of an anonymous class has only its simple name. */
function visibleName(symbol: ClassSymbol): string {
  if (symbol.nesting !== "member" || !symbol.enclosing) return sourceName(symbol);
  return symbol.enclosing.nesting === "anonymous" ? symbol.name : `${visibleName(symbol.enclosing)}.${symbol.name}`;
}

export function typeParameterList(variables: readonly TypeVariable[]): string {
  const declared = variables.map(({ name, bounds }) => `${name} extends ${bounds.map(sourceType).join(" & ")}`);
  return declared.length > 0 ? `<${declared.join(", ")}> ` : "";
}

export function throwsList(types: readonly JavaType[]): string {
  return types.length > 0 ? ` throws ${types.map(sourceType).join(", ")}` : "";
}

export function defaultValueOf(type: JavaType): string {
  return type.kind !== "primitive" ? "null" : type.name === "boolean" ? "false" : "0";
}

/** As OpenJML's messages name a method. */
export function displayName({ owner, name, parameters, isVarargs }: MethodSymbol): string {
  const types = parameters.map(({ type }) => typeText(erasure(type), true)).join(",");
  return `${owner.qualifiedName}.${name}(${isVarargs ? types.replace(/\[\]$/, "...") : types})`;
}

export function block(heading: string, lines: readonly string[]): string[] {
  return [heading ? `${heading} {` : "{", ...lines.map((line) => `  ${line}`), "}"];
}

/** Nothing if there are no lines. */
export function when(condition: string, lines: readonly string[]): string[] {
  return lines.length === 0 || condition === "true" ? [...lines] : block(`if (${condition})`, lines);
}

/** Runs the lines, and gives `problem` to the handler if a specification in them has no answer. */
export function attempt(lines: readonly string[], handler: string): string[] {
  return [...block("try", lines).slice(0, -1), `} catch (Unevaluable | StackOverflowError problem) { ${handler} }`];
}

export function withFinally(lines: readonly string[], last: string): string[] {
  return [...block("try", lines).slice(0, -1), `} finally { ${last} }`];
}
