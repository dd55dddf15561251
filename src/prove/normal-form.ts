import type { FunctionDeclaration, Quantifier, Sort, Term, Variable } from "../ivl/language.js";
import { sortText, variable } from "../ivl/terms.js";
import { children, isQuantifier, mapChildren, memoised } from "../ivl/traverse.js";
import { hideNonlinear } from "./nonlinear.js";
import { hideConversion } from "./words.js";

// In normal form a name's first character says where it came from, so no name that the prover invents can clash.
const PROGRAM_PREFIX = ".";
const BOUND_PREFIX = "?";

const NO_NAMES: ReadonlySet<string> = new Set();

/**
 * Brings a program's terms into normal form: macros are expanded, each quantifier has binders of its own, nonlinear
 * operations and conversions between ints and bits are functions, and equal quantifier-free terms are identical.
 */
export class NormalForm {
  readonly #functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly #byShape = new Map<string, Term>();
  readonly #numbers = new Map<Term, number>();
  readonly #expansions = new Map<Term, Term>();
  #binders = 0;

  readonly of = this.#normaliser(new Map());

  /** Restores identity among equal terms, after a rewrite. */
  readonly share = memoised<Term>((term, recur) => this.#unique(mapChildren(term, recur)));

  /** The names of the bound variables that a term mentions outside their quantifier. */
  readonly looseNames = memoised<ReadonlySet<string>>((term, recur) => {
    if (term.kind === "variable") return term.name.startsWith(BOUND_PREFIX) ? new Set([term.name]) : NO_NAMES;
    const names = new Set(children(term).flatMap((child) => [...recur(child)]));
    if (isQuantifier(term)) for (const { name } of term.variables) names.delete(name);
    return names.size > 0 ? names : NO_NAMES;
  });

  readonly hasQuantifier = memoised<boolean>((term, recur) => isQuantifier(term) || children(term).some(recur));

  constructor(functions: readonly FunctionDeclaration[]) {
    this.#functions = new Map(functions.map((each) => [each.name, each]));
  }

  isClosed(term: Term): boolean {
    return this.looseNames(term).size === 0;
  }

  neverTriggers(term: Term): boolean {
    if (term.kind !== "apply" || !term.name.startsWith(PROGRAM_PREFIX)) return false;
    return this.#functions.get(term.name.slice(PROGRAM_PREFIX.length))?.neverTriggers === true;
  }

  freshBinder(sort: Sort): Variable {
    const binder = variable(`${BOUND_PREFIX}${this.#binders++}`, sort);
    this.#unique(binder);
    return binder;
  }

  #normaliser(bindings: ReadonlyMap<string, Term>): (term: Term) => Term {
    return memoised((term, recur) => {
      if (term.kind === "variable")
        return bindings.get(term.name) ?? this.#unique(variable(PROGRAM_PREFIX + term.name, term.sort));
      if (isQuantifier(term)) return this.#rebind(term, bindings);
      if (term.kind !== "apply") return this.share(hideConversion(hideNonlinear(mapChildren(term, recur))));
      const args = term.args.map(recur);
      const call = this.#unique({ ...term, name: PROGRAM_PREFIX + term.name, args });
      const { body, parameters = [] } = this.#functions.get(term.name) ?? {};
      if (!body) return call;
      const expansion = this.#expansions.get(call) ?? this.#normaliser(new Map(pairs(parameters, args)))(body);
      this.#expansions.set(call, expansion);
      return expansion;
    });
  }

  #rebind(quantifier: Quantifier, outer: ReadonlyMap<string, Term>): Term {
    const variables = quantifier.variables.map((each) => this.freshBinder(each.sort));
    const normalise = this.#normaliser(new Map([...outer, ...pairs(quantifier.variables, variables)]));
    return this.#unique(mapChildren({ ...quantifier, variables }, normalise));
  }

  /** The one term of this shape, given that its children are unique already. */
  #unique(term: Term): Term {
    if (this.#numbers.has(term)) return term;
    const shape = this.#shape(term);
    const known = this.#byShape.get(shape);
    if (known) return known;
    this.#byShape.set(shape, term);
    this.#numbers.set(term, this.#numbers.size);
    return term;
  }

  #shape(term: Term): string {
    const args = children(term).map((child) => this.#numbers.get(this.#unique(child)));
    switch (term.kind) {
      case "variable":
        return `variable ${term.name}`;
      case "literal":
        return `literal ${sortText(term.sort)} ${Object.is(term.value, -0) ? "-0" : term.value}`;
      case "operation":
        return `${term.operator} ${args} ${sortText(term.sort)}`;
      case "apply":
        return `apply ${args} ${term.name}`;
      default:
        return `quantifier ${this.#numbers.size}`;
    }
  }
}

function pairs(variables: readonly Variable[], values: readonly Term[]): [string, Term][] {
  return variables.map((each, i) => [each.name, values[i] ?? each]);
}
