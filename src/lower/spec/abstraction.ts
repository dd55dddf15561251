import type { Term, Variable } from "../../ivl/language.js";
import { freeNames, sortText } from "../../ivl/terms.js";
import { children, isQuantifier, substitution, subterms } from "../../ivl/traverse.js";
import type { Declarations } from "../core/declarations.js";

/** Some terms about one variable, with all that does not depend on it taken out as parameters. */
export interface Abstraction {
  /** The same for terms that differ only in their parameters' values. */
  readonly key: string;
  readonly values: readonly Term[];
  /** The terms at other values of the variable and the parameters. */
  at(position: Term, parameters: readonly Term[]): Term[];
}

export function abstracted(declarations: Declarations, terms: readonly Term[], variable: Variable): Abstraction {
  const inner = subterms(terms).flatMap((term) => (isQuantifier(term) ? term.variables : []));
  const varying = [variable, ...inner].map((each) => each.name);
  const values: Term[] = [];
  const parameters: Variable[] = [];
  // Not memoised: one value in two places must give the same shape as two different values.
  const lift = (term: Term): Term => {
    if (term.kind === "literal") return term;
    const names = freeNames(term);
    if (varying.some((name) => names.has(name))) return rebuilt(term, lift);
    const parameter = declarations.bound("p", term.sort);
    values.push(term);
    parameters.push(parameter);
    return parameter;
  };
  const shapes = terms.map(lift);
  const numbers = new Map<string, number>();
  const keyOf = (term: Term): string => {
    if (term.kind === "literal") return `${Object.is(term.value, -0) ? "-0" : term.value}:${sortText(term.sort)}`;
    if (term.kind === "variable") {
      if (!numbers.has(term.name)) numbers.set(term.name, numbers.size);
      return term === variable ? "it" : `${numbers.get(term.name)}:${sortText(term.sort)}`;
    }
    const head = term.kind === "apply" ? term.name : term.kind === "operation" ? term.operator : term.kind;
    return `${head}:${sortText(term.sort)}(${children(term).map(keyOf)})`;
  };
  const at = (position: Term, actual: readonly Term[]): Term[] => {
    const pairs = parameters.map(({ name }, i) => [name, actual[i] ?? position] as const);
    return shapes.map(substitution(new Map([[variable.name, position], ...pairs])));
  };
  return { key: shapes.map(keyOf).join(";"), values, at };
}

function rebuilt(term: Term, map: (child: Term) => Term): Term {
  if (term.kind === "operation" || term.kind === "apply") return { ...term, args: term.args.map(map) };
  return isQuantifier(term) ? { ...term, body: map(term.body), triggers: [] } : term;
}
