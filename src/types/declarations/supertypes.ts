import { isInterface } from "../algebra/compatibility.js";
import { type ClassType, directSupertypes, isJdkClass, type JavaType, rawType, typeText } from "../model/java-type.js";
import type { ClassSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import type { Site } from "./site.js";
import { resolveType } from "./type-resolution.js";

export interface Supertypes {
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  /** One was left out after an error, so members may be missing. */
  readonly isIncomplete?: boolean;
}

/** Later phases recurse over a hierarchy. */
const MAX_SUPERTYPES = 250;

export function objectType(site: Site): ClassType | undefined {
  const object = site.world.type("java.lang.Object");
  return object.kind === "class" ? object : undefined;
}

/** Leaves out any supertype that is wrong, and so any that would close a cycle. */
export function resolveSupertypes(site: Site, symbol: ClassSymbol, declaration: syntax.TypeDeclaration): Supertypes {
  let isIncomplete = false;
  const resolve = (node: syntax.TypeNode, expected: "class" | "interface" | "event"): ClassType[] => {
    const type = resolveType(site, node);
    site.world.openHeaders++;
    const problem = type.kind === "error" ? undefined : problemWith(site, type, symbol, expected);
    site.world.openHeaders--;
    if (problem) site.sink.error(node.span, problem);
    if (!problem && type.kind === "class") return [type];
    isIncomplete = true;
    return [];
  };
  if (declaration.kind === "event") {
    const [parent] = declaration.parent ? resolve(declaration.parent, "event") : [];
    return { superclass: parent ?? objectType(site), interfaces: [], isIncomplete };
  }
  const [written] = declaration.superclass ? resolve(declaration.superclass, "class") : [];
  const interfaces = declaration.interfaces.flatMap((node) => resolve(node, "interface"));
  const annotation = symbol.kind === "annotation" ? site.world.type("java.lang.annotation.Annotation") : undefined;
  if (annotation?.kind === "class") interfaces.push(annotation);
  return { superclass: written ?? implicitSuperclass(site, symbol), interfaces, isIncomplete };
}

/** A class file may be older than the source of its supertype. The JVM would refuse it, and a proof must too. */
export function staleInheritance(heir: ClassSymbol, parent: ClassSymbol): string | undefined {
  const isRefused =
    parent.modifiers.has("final") ||
    isInterface(parent) !== heir.interfaces.some(({ symbol }) => symbol === parent) ||
    (parent.modifiers.has("sealed") && !parent.permitted.includes(heir));
  return isRefused
    ? `the compiled class ${heir.qualifiedName} inherits from ${parent.name}, which this declaration does not allow`
    : undefined;
}

function implicitSuperclass(site: Site, symbol: ClassSymbol): ClassType | undefined {
  if (isInterface(symbol) || symbol.qualifiedName === "java.lang.Object") return undefined;
  if (symbol.kind === "class") return objectType(site);
  const type = site.world.type(symbol.kind === "enum" ? "java.lang.Enum" : "java.lang.Record");
  return type.kind === "class" ? { ...type, args: symbol.kind === "enum" ? [rawType(symbol)] : [] } : undefined;
}

function problemWith(
  site: Site,
  type: JavaType,
  heir: ClassSymbol,
  expected: "class" | "interface" | "event",
): string | undefined {
  if (type.kind !== "class") return `unexpected type: required a class, found ${typeText(type)}`;
  const { symbol } = type;
  if ((symbol.kind === "event") !== (expected === "event")) {
    return expected === "event" ? `${symbol.name} is not an event` : `cannot inherit from event ${symbol.name}`;
  }
  if (isInterface(symbol) !== (expected === "interface")) {
    return isInterface(symbol) ? "no interface expected here" : "interface expected here";
  }
  if (type.args.some((arg) => arg.kind === "wildcard")) return "a supertype cannot have a wildcard as its argument";
  const reached = site.world.openHeaders > MAX_SUPERTYPES ? undefined : dependenciesOf(symbol, heir);
  if (reached?.has(heir)) return `cyclic inheritance involving ${heir.name}`;
  return reached && reached.size <= MAX_SUPERTYPES
    ? undefined
    : `this hierarchy has more than the limit of ${MAX_SUPERTYPES} supertypes`;
}

/** JLS 8.1.4: through supertypes, and through the classes that they are members of. Stops at `target`. */
function dependenciesOf(start: ClassSymbol, target: ClassSymbol): ReadonlySet<ClassSymbol> {
  const reached = new Set([start]);
  for (const symbol of reached) {
    if (symbol === target) break;
    if (isJdkClass(symbol)) continue;
    for (const parent of directSupertypes(symbol)) reached.add(parent.symbol);
    if (symbol.nesting === "member" && symbol.enclosing) reached.add(symbol.enclosing);
  }
  return reached;
}
