import type { Axiom, Program, Term } from "../ivl/language.js";
import { subterms } from "../ivl/traverse.js";

/** The names that a query mentions, directly or through macros and axioms, and the axioms about them. */
export class Reach {
  readonly #program: Program;
  readonly #macros: ReadonlyMap<string, Term | undefined>;
  readonly #names = new Set<string>();
  readonly #seen = new Set<Term>();

  constructor(program: Program) {
    this.#program = program;
    this.#macros = new Map(program.functions.map(({ name, body }) => [name, body]));
  }

  add(root: Term): void {
    for (const term of subterms([root], this.#seen)) {
      if (term.kind !== "variable" && term.kind !== "apply") continue;
      this.#names.add(term.name);
      const body = term.kind === "apply" && this.#macros.get(term.name);
      if (body) this.add(body);
    }
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  /** In the program's order. */
  axioms(): Axiom[] {
    const applies = ({ about }: Axiom): boolean => about.length === 0 || about.some((name) => this.has(name));
    for (;;) {
      const known = this.#names.size;
      const axioms = this.#program.axioms.filter(applies);
      for (const axiom of axioms) this.add(axiom.condition);
      if (this.#names.size === known) return axioms;
    }
  }
}
