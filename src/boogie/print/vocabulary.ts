import type { FunctionDeclaration, Program, Quantifier, Sort, Term, Variable } from "../../ivl/language.js";
import { children, isQuantifier, memoised, sizeMeasure, subterms } from "../../ivl/traverse.js";
import type { Declarations } from "./declarations.js";
import { declarationsText, expressionText, type Operation, type Vocabulary } from "./expressions.js";

/** A trigger is written out in full, so one that shares much could be exponentially long. */
const LARGEST_TRIGGER = 200;

/** One program's names in a file. Whatever it is asked about gets declared there. */
export class ProgramVocabulary implements Vocabulary {
  readonly #declarations: Declarations;
  readonly #constants: ReadonlySet<string>;
  readonly #functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly #spellings = new Map<string, string>();
  readonly #avoided: ReadonlySet<string>;
  readonly #sizeOf = sizeMeasure();

  readonly #hasLogic = memoised<boolean>((term, recur) => {
    if (isQuantifier(term) || children(term).some(recur)) return true;
    if (term.kind === "operation")
      return term.operator === "ite" || (term.sort.kind === "bool" && term.operator !== "select");
    const body = term.kind === "apply" && this.#functions.get(term.name)?.body;
    return body ? recur(body) : false;
  });

  /** A bound variable is spelled unlike the `avoided` variable of the same name. */
  constructor({ constants, functions }: Program, declarations: Declarations, avoided: readonly Variable[] = []) {
    this.#declarations = declarations;
    this.#constants = new Set(constants.map(({ name }) => name));
    this.#functions = new Map(functions.map((each) => [each.name, each]));
    this.#avoided = new Set(avoided.map(({ name }) => name));
  }

  variable({ name, sort }: Variable): string {
    if (this.#constants.has(name)) return this.#declarations.constant(name, sort);
    return this.#declarations.names.of(`${this.#avoided.has(name) ? "bound" : "variable"} ${name}`, name);
  }

  function(name: string): string {
    const spelling = this.#spellings.get(name) ?? this.#declare(name);
    this.#spellings.set(name, spelling);
    return spelling;
  }

  type(sort: Sort): string {
    return this.#declarations.type(sort);
  }

  operator(operation: Operation): string {
    return this.#declarations.operator(operation);
  }

  equality(sort: Sort): string | undefined {
    return this.#declarations.equality(sort);
  }

  abbreviation(index: number): string {
    return this.#declarations.names.of(`abbreviation ${index}`, `$${index}`);
  }

  /** Those that Boogie accepts. Triggers carry no meaning, and with none left the solver chooses. */
  triggers({ triggers, variables }: Quantifier): Quantifier["triggers"] {
    const isPattern = (term: Term): boolean =>
      children(term).length > 0 && this.#sizeOf(term) <= LARGEST_TRIGGER && !this.#hasLogic(term);
    return triggers.filter((trigger) => {
      const mentioned = subterms(trigger).flatMap((term) => (term.kind === "variable" ? [term.name] : []));
      return trigger.every(isPattern) && variables.every(({ name }) => mentioned.includes(name));
    });
  }

  #declare(name: string): string {
    const declaration = this.#functions.get(name);
    if (!declaration) throw new Error(`the function ${name} is not declared`);
    const { parameters, result, body, neverTriggers } = declaration;
    if (!body) {
      const types = parameters.map(({ sort }) => this.type(sort));
      const attribute = neverTriggers ? "{:never_pattern true}" : "";
      return this.#declarations.function(name, attribute, `(${types.join(", ")}): ${this.type(result)};`);
    }
    const signature = `(${declarationsText(parameters, this)}): ${this.type(result)}`;
    return this.#declarations.function(name, "{:inline}", `${signature} { ${expressionText(body, this)} }`);
  }
}
