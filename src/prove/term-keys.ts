import { digest } from "../common/digest.js";
import type { FunctionDeclaration, Term, Variable } from "../ivl/language.js";
import { sortText } from "../ivl/terms.js";
import { isQuantifier, memoised } from "../ivl/traverse.js";

/** A longer key is replaced by its digest. Digests are dear, so short keys stay as they are. */
const LONGEST_KEY = 240;

/** Gives terms keys that are equal only if the terms mean the same. Bound variables count by position, not by name. */
export class TermKeys {
  readonly #functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly #functionKeys = new Map<string, string>();
  readonly #nameOf: (variable: Variable) => string;

  readonly of = this.#within(new Map());

  /** `nameOf` must give different free variables different names. */
  constructor(functions: readonly FunctionDeclaration[], nameOf: (variable: Variable) => string) {
    this.#functions = new Map(functions.map((each) => [each.name, each]));
    this.#nameOf = nameOf;
  }

  #within(bound: ReadonlyMap<string, number>, depth = 0): (term: Term) => string {
    return memoised((term, recur) => {
      const sort = sortText(term.sort);
      if (term.kind === "literal") return `${Object.is(term.value, -0) ? "-0" : term.value}:${sort}`;
      if (term.kind === "variable")
        return `${bound.has(term.name) ? `?${bound.get(term.name)}` : this.#nameOf(term)}:${sort}`;
      if (isQuantifier(term))
        return shortened(`(${term.kind} ${this.#binding(term.variables, term.body, bound, depth)})`);
      const head = term.kind === "apply" ? this.#function(term.name) : term.operator;
      return shortened(`(${head}:${sort} ${term.args.map(recur).join(" ")})`);
    });
  }

  #binding(variables: readonly Variable[], body: Term, outer: ReadonlyMap<string, number>, depth: number): string {
    const bound = new Map([...outer, ...variables.map(({ name }, i) => [name, depth + i] as const)]);
    const sorts = variables.map(({ sort }) => sortText(sort));
    return `${JSON.stringify(sorts)} ${this.#within(bound, depth + variables.length)(body)}`;
  }

  /** A macro counts by its body. */
  #function(name: string): string {
    const known = this.#functionKeys.get(name);
    if (known !== undefined) return known;
    const { parameters = [], body } = this.#functions.get(name) ?? {};
    const key = body ? `#${digest(this.#binding(parameters, body, new Map(), 0))}` : JSON.stringify(name);
    this.#functionKeys.set(name, key);
    return key;
  }
}

function shortened(key: string): string {
  return key.length > LONGEST_KEY ? `#${digest(key)}` : key;
}
