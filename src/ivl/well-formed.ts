import { closure } from "../common/closure.js";
import type { Block, FunctionDeclaration, Program, Sort, Term, Variable } from "./language.js";
import { OPERATOR_RULES } from "./operator-sorts.js";
import { BOOL, sameSort, sortText } from "./terms.js";
import { assignedBy, children, readBy, subterms } from "./traverse.js";

interface Scope {
  readonly variables: ReadonlyMap<string, Sort>;
  readonly outer: Scope | undefined;
  readonly checked: Set<Term>;
}

const LITERAL_TYPES: Partial<Record<Sort["kind"], string>> = {
  bool: "boolean",
  int: "bigint",
  real: "bigint",
  bits: "bigint",
  float: "number",
};

/** What is wrong with a program's names, sorts and blocks. The later passes assume that nothing is. */
export function malformations(program: Program): string[] {
  const checker = new Checker(program.functions);
  const { procedure } = program;
  checker.unique(
    "name",
    [...program.constants, ...program.functions, ...procedure.variables].map((each) => each.name),
  );
  const global = scopeOf(program.constants, undefined);
  for (const declaration of program.functions) checker.macro(declaration, global);
  for (const axiom of program.axioms) checker.term(axiom.condition, global, BOOL);
  const labels = checker.unique(
    "label",
    procedure.blocks.map((block) => block.label),
  );
  if (labels.size === 0) checker.problems.add("the procedure has no block");
  const local = scopeOf(procedure.variables, global);
  for (const block of procedure.blocks) checker.block(block, labels, local);
  return [...checker.problems];
}

function scopeOf(variables: readonly Variable[], outer: Scope | undefined): Scope {
  return { variables: new Map(variables.map((each) => [each.name, each.sort])), outer, checked: new Set() };
}

function lookUp(name: string, scope: Scope | undefined): Sort | undefined {
  return scope && (scope.variables.get(name) ?? lookUp(name, scope.outer));
}

class Checker {
  readonly problems = new Set<string>();
  readonly #functions: ReadonlyMap<string, FunctionDeclaration>;

  constructor(functions: readonly FunctionDeclaration[]) {
    this.#functions = new Map(functions.map((each) => [each.name, each]));
  }

  unique(what: string, names: readonly string[]): Set<string> {
    const seen = new Set<string>();
    for (const name of names) {
      if (seen.has(name)) this.problems.add(`the ${what} ${name} is declared twice`);
      seen.add(name);
    }
    return seen;
  }

  macro({ name, parameters, result, body }: FunctionDeclaration, global: Scope): void {
    if (!body) return;
    this.term(body, this.#bind(parameters, global), result);
    if (closure(this.#callees(name), (callee) => this.#callees(callee)).has(name))
      this.problems.add(`the macro ${name} is recursive`);
  }

  block(block: Block, labels: ReadonlySet<string>, scope: Scope): void {
    for (const label of block.successors) if (!labels.has(label)) this.problems.add(`no block is labelled ${label}`);
    for (const [i, command] of block.commands.entries()) {
      if (command.kind === "invariant" && i > 0 && block.commands[i - 1]?.kind !== "invariant")
        this.problems.add(`an invariant is not at the start of ${block.label}`);
      for (const target of assignedBy(command)) {
        if (scope.variables.has(target.name)) this.term(target, scope);
        else this.problems.add(`${target.name} is assigned, but is not a variable of the procedure`);
      }
      const expected = command.kind === "assign" ? command.target.sort : command.kind === "trace" ? undefined : BOOL;
      for (const term of readBy(command)) this.term(term, scope, expected);
    }
  }

  term(term: Term, scope: Scope, expected?: Sort): void {
    if (expected && !sameSort(term.sort, expected))
      this.problems.add(`expected a term of sort ${sortText(expected)}, not ${sortText(term.sort)}`);
    if (scope.checked.has(term)) return;
    scope.checked.add(term);
    switch (term.kind) {
      case "variable": {
        const sort = lookUp(term.name, scope);
        if (!sort || !sameSort(sort, term.sort))
          this.problems.add(`${term.name} is not declared with sort ${sortText(term.sort)}`);
        return;
      }
      case "literal":
        if (typeof term.value !== LITERAL_TYPES[term.sort.kind])
          this.problems.add(`${term.value} is not a literal of sort ${sortText(term.sort)}`);
        return;
      case "operation": {
        const sorts = term.args.map((arg) => arg.sort);
        if (!OPERATOR_RULES[term.operator](sorts, term.sort))
          this.problems.add(
            `${term.operator} does not take (${sorts.map(sortText).join(", ")}) to ${sortText(term.sort)}`,
          );
        for (const arg of term.args) this.term(arg, scope);
        return;
      }
      case "apply": {
        const callee = this.#functions.get(term.name);
        if (callee?.parameters.length !== term.args.length || !sameSort(callee.result, term.sort))
          this.problems.add(`no function ${term.name} takes ${term.args.length} arguments to ${sortText(term.sort)}`);
        for (const [i, arg] of term.args.entries()) this.term(arg, scope, callee?.parameters[i]?.sort);
        return;
      }
      default: {
        const inner = this.#bind(term.variables, scope);
        for (const child of children(term)) this.term(child, inner, child === term.body ? BOOL : undefined);
      }
    }
  }

  #bind(variables: readonly Variable[], outer: Scope): Scope {
    for (const name of this.unique(
      "bound variable",
      variables.map((each) => each.name),
    ))
      if (lookUp(name, outer)) this.problems.add(`the bound variable ${name} shadows another`);
    return scopeOf(variables, outer);
  }

  #callees(name: string): string[] {
    const body = this.#functions.get(name)?.body;
    return subterms(body ? [body] : []).flatMap((term) => (term.kind === "apply" ? [term.name] : []));
  }
}
