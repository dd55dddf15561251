import type { Axiom, FunctionDeclaration, Program, Sort, Term, Variable } from "../../ivl/language.js";
import { isTrue, variable } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";

/** Something that the proof of an implementation takes on trust. */
export interface Trusted {
  readonly kind: "assume" | "axiom" | "bodiless" | "termination";
  readonly message: string;
  readonly span: Span;
}

interface FunctionShape {
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly result: Sort;
  readonly neverTriggers?: boolean;
}

/** The constants, functions and axioms of one intermediate program. Each is declared at its first use. */
export class Theory {
  readonly trusted: Trusted[] = [];
  readonly #constants: Variable[] = [];
  readonly #functions = new Map<string, FunctionDeclaration>();
  readonly #axioms: Axiom[] = [];
  readonly #names = new Set<string>();
  readonly #counts = new Map<string, number>();
  readonly #pending: (() => void)[] = [];

  /** It keeps the source's name where that is free. No Boogie name has an `@`. */
  variable(stem: string, sort: Sort): Variable {
    return variable(this.#fresh(stem), sort);
  }

  constant(stem: string, sort: Sort): Variable {
    const constant = this.variable(stem, sort);
    this.#constants.push(constant);
    return constant;
  }

  /** One for each `key`. `describe` adds its axioms later, so that they can mention it. */
  function(key: string, shape: FunctionShape, describe?: (declared: FunctionDeclaration) => void): FunctionDeclaration {
    const known = this.#functions.get(key);
    if (known) return known;
    const parameters = shape.parameters.map((sort, i) => variable(`@${i}`, sort));
    const declared = { ...shape, name: this.#fresh(shape.name), parameters };
    this.#functions.set(key, declared);
    if (describe) this.#pending.push(() => describe(declared));
    return declared;
  }

  knownFunction(key: string): FunctionDeclaration | undefined {
    return this.#functions.get(key);
  }

  macro(key: string, defined: FunctionDeclaration): FunctionDeclaration {
    const declared = { ...defined, name: this.#fresh(defined.name) };
    this.#functions.set(key, declared);
    return declared;
  }

  /** With nothing that it is `about`, every query gets it. */
  axiom(about: readonly { readonly name: string }[], condition: Term): void {
    if (!isTrue(condition)) this.#axioms.push({ about: about.map(({ name }) => name), condition });
  }

  /** Counts from 0, for each `series`. */
  nextNumber(series: string): number {
    const number = this.#counts.get(series) ?? 0;
    this.#counts.set(series, number + 1);
    return number;
  }

  finish(): Omit<Program, "procedure"> {
    for (const describe of this.#pending) describe();
    return { constants: this.#constants, functions: [...this.#functions.values()], axioms: this.#axioms };
  }

  #fresh(stem: string): string {
    let name = stem;
    while (this.#names.has(name)) name = `${stem}@${this.nextNumber("name")}`;
    this.#names.add(name);
    return name;
  }
}
