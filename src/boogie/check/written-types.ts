import type { Type, TypeVariable } from "../model.js";
import { ONLY_2005 } from "../syntax/lexer.js";
import { type Name, type OfKind, type TypeNode, textAttribute } from "../syntax/tree.js";
import { BOOL, freeVariables, INT, REAL, substitute, substitutionOf, theoryType, WIDEST } from "../types.js";
import { type Checker, counted, lookUp, required, type Scope } from "./scope.js";
import { FAULTY, inOrderOfUse } from "./unifier.js";

const BASIC = { bool: BOOL, int: INT, real: REAL };

export function resolveType(scope: Scope, node: TypeNode): Type {
  if (node.kind === "named") return resolveNamed(scope, node);
  if (node.kind !== "map") return BASIC[node.kind];
  const { inner, parameters } = bindTypeParameters(scope, node.parameters);
  const keys = node.keys.map((key) => resolveType(inner, key));
  const value = resolveType(inner, node.value);
  requireOccurrences(inner, node.parameters, parameters, [...keys, value], "the map's type");
  return { kind: "map", parameters: inOrderOfUse(parameters, [...keys, value]), keys, value };
}

/** The type that today's Boogie gives this name without a declaration. */
export function predefinedType(name: string): Type | undefined {
  if (name === "string" || name === "regex" || name === "rmode") return theoryType(name);
  const [, width, significand, exponent] = /^(?:bv(\d+)|float(\d+)e(\d+))$/.exec(name) ?? [];
  if (width) return { kind: "bits", width: Number(width) };
  return significand ? { kind: "float", significand: Number(significand), exponent: Number(exponent) } : undefined;
}

function builtInType(checker: Checker, { text, span }: Name): Type | undefined {
  if (checker.dialect === "2005") return ONLY_2005.has(text) ? { kind: "named", name: text, args: [] } : undefined;
  const type = predefinedType(text);
  if (type?.kind === "bits" && type.width > WIDEST)
    checker.nameError(span, `a bit-vector can have at most ${WIDEST} bits`);
  return type;
}

function resolveNamed(scope: Scope, { name, args: written, span }: OfKind<TypeNode, "named">): Type {
  const { checker } = scope;
  const plain = builtInType(checker, name) ?? lookUp(scope.typeVariables, name.text);
  const symbol = plain ? undefined : required(checker, checker.types.get(name.text), name, "type");
  if (!plain && !symbol) return FAULTY;
  const arity = symbol?.declaration.typeParameters.length ?? 0;
  if (written.length !== arity) {
    checker.nameError(span, `the type '${name.text}' takes ${counted(arity, "argument")}, not ${written.length}`);
    return plain ?? FAULTY;
  }
  if (!symbol) return plain ?? FAULTY;
  const args = written.map((arg) => resolveType(scope, arg));
  const { declaration, expansion } = symbol;
  if (expansion) return substitute(expansion.type, substitutionOf(expansion.parameters, args));
  if (declaration.synonymOf) return FAULTY;
  const isBuiltIn = !declaration.constructors && textAttribute(declaration, "builtin") !== undefined;
  return { kind: isBuiltIn ? "theory" : "named", name: name.text, args };
}

/** Reports the declaration of a name such as `bv8`. */
export function isBitsName(checker: Checker, { text, span }: Name): boolean {
  const isTaken = checker.dialect === "current" && /^bv\d+$/.test(text);
  if (isTaken) checker.nameError(span, `'${text}' is the name of a bit-vector type`);
  return isTaken;
}

export function bindTypeParameters(scope: Scope, names: readonly Name[]): { inner: Scope; parameters: TypeVariable[] } {
  if (names.length === 0) return { inner: scope, parameters: [] };
  const { checker } = scope;
  const typeVariables = { own: new Map<string, TypeVariable>(), outer: scope.typeVariables };
  const parameters = names.map((name) => {
    const { text, span } = name;
    const parameter: TypeVariable = { kind: "variable", name: text };
    if (isBitsName(checker, name)) return parameter;
    if (checker.types.has(text))
      checker.nameError(span, `the type parameter '${text}' has the name of a declared type`);
    else if (lookUp(typeVariables, text)) checker.nameError(span, `there is already a type parameter '${text}' here`);
    else typeVariables.own.set(text, parameter);
    return parameter;
  });
  return { inner: { ...scope, typeVariables }, parameters };
}

/** Nothing could determine a type parameter that does not occur in `types`. */
export function requireOccurrences(
  scope: Scope,
  names: readonly Name[],
  parameters: readonly TypeVariable[],
  types: readonly Type[],
  place: string,
): void {
  if (names.length === 0) return;
  const used = freeVariables(types);
  for (const [i, { text, span }] of names.entries()) {
    const parameter = lookUp(scope.typeVariables, text);
    if (!parameter || parameter !== parameters[i] || used.includes(parameter)) continue;
    scope.checker.nameError(span, `the type parameter '${text}' must occur in ${place}`);
  }
}
