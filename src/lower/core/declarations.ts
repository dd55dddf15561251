import type { Axiom, FunctionDeclaration, Sort, Term, Variable } from "../../ivl/language.js";
import { apply, variable } from "../../ivl/terms.js";

/** The names, constants, functions and axioms of one intermediate program. Each is made when first asked for. */
export class Declarations {
  readonly constants: Variable[] = [];
  readonly axioms: Axiom[] = [];
  private readonly functionsByName = new Map<string, FunctionDeclaration>();
  private readonly constantsByKey = new Map<unknown, Variable>();
  private readonly namesByKey = new Map<unknown, string>();
  private readonly uses = new Map<string, number>();

  get functions(): FunctionDeclaration[] {
    return [...this.functionsByName.values()];
  }

  freshName(hint: string): string {
    const count = this.uses.get(hint) ?? 0;
    this.uses.set(hint, count + 1);
    return count === 0 ? hint : `${hint}#${count}`;
  }

  /** The same unique name whenever it is given the same key. */
  nameFor(key: unknown, hint: string): string {
    const name = this.namesByKey.get(key) ?? this.freshName(hint);
    this.namesByKey.set(key, name);
    return name;
  }

  /** The name that `nameFor` has given, if it has. */
  knownName(key: unknown): string | undefined {
    return this.namesByKey.get(key);
  }

  /** A variable for a quantifier or a macro. */
  bound(hint: string, sort: Sort): Variable {
    return variable(this.freshName(hint), sort);
  }

  /** `describe` gives what is known of the constant. */
  constant(key: unknown, hint: string, sort: Sort, describe?: (constant: Variable) => Term): Variable {
    const known = this.constantsByKey.get(key);
    if (known) return known;
    const constant = variable(this.freshName(hint), sort);
    this.constantsByKey.set(key, constant);
    this.constants.push(constant);
    if (describe) this.axiom(constant.name, describe(constant));
    return constant;
  }

  /**
   * Applies an uninterpreted function. Its name starts with `$` or comes from `nameFor`.
   * `describe` gives its axioms, in terms of the function itself.
   */
  call(name: string, args: readonly Term[], result: Sort, describe?: () => readonly Term[]): Term {
    const known = this.functionsByName.get(name);
    if (known) return apply(known, ...args);
    const declaration = { name, parameters: args.map((arg) => this.bound("x", arg.sort)), result };
    this.functionsByName.set(name, declaration);
    for (const condition of describe?.() ?? []) this.axiom(name, condition);
    return apply(declaration, ...args);
  }

  /** Turns a function into a macro. This can wait until all its uses are known. */
  define(name: string, body: (...parameters: readonly Variable[]) => Term): void {
    const declaration = this.functionsByName.get(name);
    if (declaration) this.functionsByName.set(name, { ...declaration, body: body(...declaration.parameters) });
  }

  axiom(about: string, condition: Term): void {
    this.axioms.push({ about: [about], condition });
  }
}
