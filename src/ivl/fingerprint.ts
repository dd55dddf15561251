import { digest } from "../common/digest.js";
import type { Command, Program, Sort, Term } from "./language.js";
import { sortText } from "./terms.js";
import { assignedBy, isQuantifier, readBy } from "./traverse.js";

/** Equal for two programs only if they differ in nothing but their names. */
export function fingerprint(program: Program): string {
  return new Encoder().encode(program);
}

/**
 * Writes a program as numbers, shared terms once. Every record starts with its kind and every list with its length,
 * so no two programs read alike. Numbers and not text, because every method of a cached run pays for this.
 */
class Encoder {
  readonly #numbers: number[] = [];
  readonly #words = new Map<string, number>();
  readonly #symbols = new Map<string, number>();
  readonly #labels = new Map<string, number>();
  readonly #sorts = new Map<Sort, number>();
  readonly #terms = new Map<Term, number>();

  encode({ functions, axioms, procedure }: Program): string {
    for (const { label, commands, successors } of procedure.blocks) {
      this.#record("block", [[label, ...successors].map((each) => numberIn(this.#labels, each))]);
      for (const command of commands)
        this.#record(command.kind, [idsOf(command), this.#list(assignedBy(command)), this.#list(readBy(command))]);
    }
    this.#record("variables", [this.#list(procedure.variables)]);
    for (const { name, parameters, body, neverTriggers } of functions) {
      if (body) this.#record("macro", [[numberIn(this.#symbols, name)], this.#list([body, ...parameters])]);
      if (neverTriggers) this.#record("never triggers", [[numberIn(this.#symbols, name)]]);
    }
    for (const { about, condition } of axioms)
      this.#record("axiom", [this.#list([condition]), about.map((name) => numberIn(this.#symbols, name))]);
    const bytes = new Uint8Array(new Int32Array(this.#numbers).buffer);
    return digest(JSON.stringify([...this.#words.keys()]) + digest(bytes));
  }

  #record(kind: string, lists: readonly (readonly number[])[]): void {
    this.#numbers.push(numberIn(this.#words, kind), lists.length);
    for (const list of lists) {
      this.#numbers.push(list.length);
      for (const number of list) this.#numbers.push(number);
    }
  }

  #list(terms: readonly Term[]): number[] {
    return terms.map(this.#numberOf);
  }

  readonly #numberOf = (term: Term): number => {
    const known = this.#terms.get(term);
    if (known !== undefined) return known;
    const lists = isQuantifier(term)
      ? [term.variables, [term.body], ...term.triggers].map((list) => this.#list(list))
      : "args" in term
        ? [this.#list(term.args)]
        : [];
    this.#record(term.kind, lists);
    this.#numbers.push(this.#headOf(term), this.#sortOf(term.sort));
    this.#terms.set(term, this.#terms.size);
    return this.#terms.size - 1;
  };

  #headOf(term: Term): number {
    if (isQuantifier(term)) return term.weight ?? -1;
    if (term.kind === "variable" || term.kind === "apply") return numberIn(this.#symbols, term.name);
    if (term.kind === "literal") return numberIn(this.#words, Object.is(term.value, -0) ? "-0" : String(term.value));
    return numberIn(this.#words, term.operator);
  }

  #sortOf(sort: Sort): number {
    let number = this.#sorts.get(sort);
    if (number === undefined) {
      number = numberIn(this.#words, sortText(sort));
      this.#sorts.set(sort, number);
    }
    return number;
  }
}

function idsOf(command: Command): number[] {
  return command.kind === "invariant" ? [command.id, command.entryId] : "id" in command ? [command.id] : [];
}

/** Numbers names by their first use. */
function numberIn(numbers: Map<string, number>, name: string): number {
  const known = numbers.get(name);
  if (known !== undefined) return known;
  numbers.set(name, numbers.size);
  return numbers.size - 1;
}
