import type { Span } from "../../source/source-file.js";
import { inheritedInTwoWays } from "../algebra/bounds.js";
import { isInterface } from "../algebra/compatibility.js";
import { memberClassesNamed } from "../algebra/members.js";
import { asSuper, bindingsOf, declaredType, hasError, substitute, withOuter } from "../algebra/substitution.js";
import { isRawSubtype, isSubtype } from "../algebra/subtyping.js";
import {
  type ClassType,
  ERROR,
  erasure,
  isReference,
  isSubclass,
  type JavaType,
  primitive,
  rawType,
  type TypeVariable,
  typeText,
  VOID,
} from "../model/java-type.js";
import { isJmlClass } from "../model/mathematical-types.js";
import type { ClassSymbol } from "../model/symbols.js";
import { once } from "../once.js";
import type * as syntax from "../syntax-tree.js";
import { inaccessibleMessage, isAccessible } from "./access.js";
import { qualify } from "./file-scope.js";
import { DATA_GROUP, isModelType } from "./known-annotations.js";
import { rejectOwnership } from "./ownership.js";
import { enclosingClasses, enter, type Site, visibleAt } from "./site.js";

export interface PackageName {
  readonly kind: "package";
  readonly name: string;
}

/** OpenJML's own types, under the spellings without a backslash. */
const BUILT_IN_TYPES = new Set(["seq", "set", "map", "string", "array", "intmap", "intset", "range"]);

export function typeError(site: Site, span: Span, message: string): JavaType {
  site.sink.error(span, message);
  return ERROR;
}

export function resolveType(site: Site, node: syntax.TypeNode): JavaType {
  switch (node.kind) {
    case "primitive":
      return primitive(node.name);
    case "void":
      return VOID;
    case "named": {
      const found = resolveNamed(site, node);
      return found.kind === "package" ? missingType(site, node, found) : found;
    }
    case "array": {
      const element = resolveValueType(site, node.element);
      return element.kind === "error" ? element : { kind: "array", element };
    }
    case "wildcard": {
      const [upper, lower] = [node.upper, node.lower].map((bound) => bound && resolveReference(site, bound));
      return { kind: "wildcard", upper, lower };
    }
    case "intersection":
      return { kind: "intersection", parts: node.parts.map((part) => resolveReference(site, part)) };
    case "var":
      return typeError(site, node.span, "'var' is not allowed here");
    case "unsupported":
      if (node.construct.includes("datagroup")) return site.world.type("java.lang.Object");
      return { kind: "error", construct: node.construct };
    case "error":
      return ERROR;
  }
}

/** The type of a variable, which cannot be `void`. */
export function resolveValueType(site: Site, node: syntax.TypeNode): JavaType {
  const type = resolveType(site, node);
  return type.kind === "void" ? typeError(site, node.span, "'void' type not allowed here") : type;
}

export function resolveReference(site: Site, node: syntax.TypeNode): JavaType {
  const type = resolveType(site, node);
  rejectOwnership(site, node, "in a type argument or a bound; a generic object shares its owner with what it holds");
  if (isReference(type) || type.kind === "error") return type;
  return typeError(site, node.span, `unexpected type: required a reference, found ${typeText(type)}`);
}

/** A type argument for a class or one of its methods. The mathematical types take primitive ones too. */
export function resolveArgument(site: Site, node: syntax.TypeNode, owner: ClassSymbol | undefined): JavaType {
  return node.kind === "primitive" && owner && isJmlClass(owner) ? primitive(node.name) : resolveReference(site, node);
}

export function resolveThrowable(site: Site, node: syntax.TypeNode): JavaType {
  const type = resolveType(site, node);
  if (isSubtype(type, site.world.type("java.lang.Throwable"))) return type;
  return typeError(site, node.span, `incompatible types: ${typeText(type)} cannot be converted to Throwable`);
}

function missingType(site: Site, node: syntax.NamedTypeNode, path: PackageName): JavaType {
  const { name, span } = node.name;
  const packageName = path.name.slice(0, -name.length - 1);
  if (site.file.hasBrokenImport(path.name.split(".")[0] ?? name)) return ERROR;
  if (!node.qualifier) {
    if (site.isSpec && BUILT_IN_TYPES.has(name)) return { kind: "error", construct: `the type \\${name}` };
    return typeError(site, span, `cannot find symbol: class ${name}`);
  }
  if (!site.world.hasPackage(packageName)) return typeError(site, span, `package ${packageName} does not exist`);
  return typeError(site, span, `cannot find symbol: class ${name} in package ${packageName}`);
}

function resolveNamed(site: Site, node: syntax.NamedTypeNode): JavaType | PackageName {
  const qualifier = node.qualifier && resolveNamed(site, node.qualifier);
  const found = qualifier ? selectType(site, qualifier, node.name) : lookUpType(site, node.name);
  if (found.kind === "variable" && node.args)
    return typeError(site, node.span, `type ${found.name} takes no arguments`);
  if (found.kind !== "class") return found;
  const { symbol } = found;
  if (symbol.qualifiedName === DATA_GROUP) return site.world.type("java.lang.Object");
  if (isModelType(symbol.qualifiedName)) return { kind: "error", construct: `the type ${symbol.name}` };
  return parameterize(site, symbol, node, qualifier?.kind === "class" ? qualifier : enclosingTypeFor(site, symbol));
}

/** `symbol` with the arguments written in `node`, as a member of `qualifier`. The diamond gives the raw type. */
export function parameterize(
  site: Site,
  symbol: ClassSymbol,
  node: syntax.NamedTypeNode,
  qualifier: JavaType | undefined,
): JavaType {
  const formals = symbol.typeParameters;
  const args = (node.args ?? []).map((arg) => resolveArgument(site, arg, symbol));
  if (args.length === 0 && formals.length > 0) return rawType(symbol);
  if (args.length !== formals.length) {
    const wrongCount = `wrong number of type arguments; required ${formals.length}`;
    return typeError(site, node.span, formals.length > 0 ? wrongCount : `type ${symbol.name} does not take parameters`);
  }
  const outer = qualifier && symbol.enclosing && asSuper(qualifier, symbol.enclosing);
  const type = withOuter({ kind: "class", symbol, args }, outer);
  if (args.length > 0) site.sink.later(() => checkBounds(site, type, node));
  return type;
}

export function enclosingTypeFor(site: Site, symbol: ClassSymbol): ClassType | undefined {
  const { enclosing } = symbol;
  if (!symbol.isInner || !enclosing) return undefined;
  const around = enclosingClasses(site).find((each) => isSubclass(each.symbol, enclosing));
  return around && declaredType(around.symbol);
}

function checkBounds(site: Site, type: ClassType, node: syntax.NamedTypeNode): void {
  const hasWildcard = type.args.some((arg) => arg.kind === "wildcard");
  for (const [index, formal] of type.symbol.typeParameters.entries()) {
    const arg = type.args[index];
    if (!arg || arg.kind === "wildcard" || arg.kind === "primitive" || hasError(arg)) continue;
    const bounds = formal.bounds.map((bound) => (hasWildcard ? erasure(bound) : substitute(bound, bindingsOf(type))));
    if (bounds.every((bound) => isRawSubtype(arg, bound) || isSubtype(arg, bound))) continue;
    const message = `type argument ${typeText(arg)} is not within bounds of type-variable ${formal.name}`;
    site.sink.error((node.args?.[index] ?? node).span, message);
  }
}

/** A simple name's type, raw if it is a class. Any other name may be a package's. */
export function lookUpType(site: Site, name: syntax.Identifier): JavaType | PackageName {
  site.world.observer?.sought(site, name);
  return observed(site, name, typeInScope(site, name));
}

function observed(site: Site, name: syntax.Identifier, found: JavaType | PackageName): JavaType | PackageName {
  if (found.kind === "class") site.world.observer?.found(site, name, [found.symbol]);
  else if (found.kind === "variable" || found.kind === "package") site.world.observer?.found(site, name, [found]);
  return found;
}

function typeInScope(site: Site, { name, span }: syntax.Identifier): JavaType | PackageName {
  for (const { entry, crossesStatic } of visibleAt(site)) {
    if (entry.kind === "localClass" && entry.symbol.name === name) return rawType(entry.symbol);
    const variable = entry.kind === "typeParameters" && entry.variables.find((each) => each.name === name);
    if (variable) {
      if (!crossesStatic) return variable;
      return typeError(site, span, `non-static type variable ${name} cannot be referenced from a static context`);
    }
    if (entry.kind !== "class") continue;
    if (entry.symbol.typeParameters.some((each) => each.name === name) && !entry.symbol.memberClass(name)) continue;
    const members = memberClassesNamed(entry.symbol, name).filter((member) => isInherited(member, entry.symbol));
    if (members.length > 0) return theClass(site, members, span);
  }
  const imported = site.file.classesNamed(name);
  return imported.length > 0 ? theClass(site, imported, span) : { kind: "package", name };
}

function isInherited(member: ClassSymbol, heir: ClassSymbol): boolean {
  if (member.enclosing === heir) return true;
  return member.visibility === "package" ? member.packageName === heir.packageName : member.visibility !== "private";
}

/** `qualifier.name` as a type or a package. */
export function selectType(
  site: Site,
  qualifier: JavaType | PackageName,
  name: syntax.Identifier,
): JavaType | PackageName {
  site.world.observer?.sought(site, name, qualifier.kind === "package" ? qualifier : { kind: "type", type: qualifier });
  return observed(site, name, typeWithin(site, qualifier, name));
}

function typeWithin(
  site: Site,
  qualifier: JavaType | PackageName,
  { name, span }: syntax.Identifier,
): JavaType | PackageName {
  if (qualifier.kind === "error") return qualifier;
  if (qualifier.kind === "package") {
    const symbol = site.world.topLevel(qualify(qualifier.name, name));
    return symbol ? theClass(site, [symbol], span) : { kind: "package", name: qualify(qualifier.name, name) };
  }
  const members = qualifier.kind === "class" ? memberClassesNamed(qualifier.symbol, name) : [];
  if (members.length > 0) return theClass(site, members, span);
  return typeError(site, span, `cannot find symbol: class ${name} in ${typeText(qualifier)}`);
}

function theClass(site: Site, [symbol, rival]: readonly ClassSymbol[], span: Span): JavaType {
  if (!symbol) return ERROR;
  if (rival) {
    const both = `both ${symbol.qualifiedName} and ${rival.qualifiedName} match`;
    return typeError(site, span, `reference to ${symbol.name} is ambiguous: ${both}`);
  }
  if (symbol.visibility !== "public") {
    site.sink.later(() => isAccessible(site, symbol) || site.sink.error(span, inaccessibleMessage(site, symbol)));
  }
  return rawType(symbol);
}

/** Bounds are resolved on first use, with the variables themselves in scope. */
export function declareTypeParameters(site: Site, nodes: readonly syntax.TypeParameter[]): TypeVariable[] {
  const variables: TypeVariable[] = nodes.map((node) => {
    if (nodes.find((other) => other.name.name === node.name.name) !== node) {
      site.sink.error(node.name.span, `type variable ${node.name.name} is already defined`);
    }
    const unbounded = (): readonly JavaType[] => [site.world.type("java.lang.Object")];
    const bounds = once(() => {
      const inner = enter(site, { kind: "typeParameters", variables });
      const written = node.bounds.map((bound) => resolveReference(inner, bound));
      const isMisplaced = (bound: JavaType, index: number): boolean =>
        index > 0 && bound.kind !== "error" && !(bound.kind === "class" && isInterface(bound.symbol));
      const misplaced = node.bounds[written.findIndex(isMisplaced)];
      if (misplaced) site.sink.error(misplaced.span, "interface expected here");
      if (!written.some((bound) => leadsTo(bound, variable))) return written.length > 0 ? written : unbounded();
      return [typeError(site, node.span, `cyclic inheritance involving ${variable.name}`)];
    }, unbounded);
    const variable: TypeVariable = {
      kind: "variable",
      name: node.name.name,
      get bounds() {
        return bounds();
      },
    };
    site.sink.later(() => {
      const conflicting = inheritedInTwoWays(bounds().filter((bound) => bound.kind === "class"));
      if (conflicting) site.sink.error(node.span, `${conflicting.name} cannot be inherited with different arguments`);
    });
    site.world.observer?.declared(site, node.name, variable);
    return variable;
  });
  return variables;
}

function leadsTo(bound: JavaType, variable: TypeVariable): boolean {
  return bound === variable || (bound.kind === "variable" && bound.bounds.some((next) => leadsTo(next, variable)));
}
