import type { Span } from "../../source/source-file.js";
import type { Datatype, FunctionSymbol, Type } from "../model.js";
import type { Declaration, OfKind } from "../syntax/tree.js";
import { BOOL, partsOf } from "../types.js";
import { type Checker, innerScope, type Scope } from "./scope.js";
import { completeVariables, type Declared, declareVariables } from "./variables.js";
import { bindTypeParameters } from "./written-types.js";

/** `freshName` gives a name that no function has. `complete` checks the rest, once every global name is known. */
export function declareDatatype(scope: Scope, node: OfKind<Declaration, "type">, freshName: (name: string) => string) {
  const { checker } = scope;
  const { inner, parameters: typeParameters } = bindTypeParameters(scope, node.typeParameters);
  const name = node.name.text;
  const type: Type = { kind: "named", name, args: typeParameters };
  const observer = (wanted: string, result: Type, span: Span): FunctionSymbol => {
    const parameters = [{ role: "bound", name: "value", type, attributes: [], span } as const];
    return { name: freshName(wanted), typeParameters, parameters, result, attributes: [], span };
  };
  const shared = new Map<string, FunctionSymbol>();
  const allFields: Declared[] = [];
  const constructors = (node.constructors ?? []).map(({ name: { text, span }, fields }) => {
    const declared = declareVariables(innerScope(inner), fields, "bound");
    allFields.push(...declared);
    const parameters = declared.map(({ variable }) => variable);
    const selectors = parameters.map((field) => {
      const selector = shared.get(field.name) ?? observer(`${field.name}#${name}`, field.type, field.span);
      shared.set(field.name, selector);
      if (!checker.unifier.unify(selector.result, field.type)) {
        const earlier = checker.show(selector.result);
        checker.typeError(field.span, `the field '${field.name}' must be ${earlier}, as in an earlier constructor`);
      }
      return selector;
    });
    const make = { name: text, typeParameters, parameters, result: type, attributes: [], span };
    return { make, test: observer(`is#${text}`, BOOL, span), selectors };
  });
  const symbol: Datatype = { name, constructors };
  return { symbol, complete: () => completeVariables(inner, allFields) };
}

export function functionsOf({ constructors }: Datatype): FunctionSymbol[] {
  return [...new Set(constructors.flatMap(({ make, test, selectors }) => [make, test, ...selectors]))];
}

/** Each datatype needs a constructor that can be applied before the datatype has any value. */
export function requireValues(checker: Checker, datatypes: readonly Datatype[]): void {
  const empty = new Map(datatypes.map((datatype) => [datatype.name, datatype]));
  const hasValue = (type: Type): boolean =>
    type.kind === "map" ? partsOf(type).every(hasValue) : type.kind !== "named" || !empty.has(type.name);
  for (let before = Infinity; empty.size < before; ) {
    before = empty.size;
    for (const { name, constructors } of empty.values()) {
      if (constructors.some(({ make }) => make.parameters.every(({ type }) => hasValue(type)))) empty.delete(name);
    }
  }
  const [first] = empty.keys();
  const span = checker.types.get(first ?? "")?.declaration.name.span;
  const names = [...empty.keys()].map((name) => `'${name}'`).join(", ");
  if (span) checker.nameError(span, `no value of ${names} can be built: each constructor needs one that cannot be`);
}
