import type { Command, Program, Sort, Term, Variable } from "../ivl/language.js";
import { bool } from "../ivl/terms.js";
import type { CommandRow, ProgramTable, SortRow, TermRow } from "./program-table.js";

/** A sort is written out in full, so a few rows could otherwise stand for a huge text. */
const LARGEST_SORT = 1000;

/** Throws if a row refers to one that it may not. The prover checks names and sorts, as it does for every program. */
export function programOf(table: ProgramTable): Program {
  const { sort, term, variable, command } = new Rows(table);
  return {
    constants: table.constants.map(variable),
    functions: table.functions.map(({ name, parameters, result, body, neverTriggers }) => ({
      name,
      ...(neverTriggers && { neverTriggers }),
      parameters: parameters.map(variable),
      result: sort(result),
      ...(body !== undefined && { body: term(body) }),
    })),
    axioms: table.axioms.map(({ about, condition }) => ({ about, condition: term(condition) })),
    procedure: {
      name: table.name,
      variables: table.variables.map(variable),
      blocks: table.blocks.map((block) => ({ ...block, commands: block.commands.map(command) })),
    },
  };
}

class Rows {
  readonly #sorts: { readonly sort: Sort; readonly size: number }[] = [];
  readonly #terms: Term[] = [];

  constructor({ sorts, terms }: ProgramTable) {
    for (const row of sorts) this.#addSort(row);
    for (const row of terms) this.#terms.push(this.#termOf(row));
  }

  readonly sort = (row: number): Sort => earlier(this.#sorts, row).sort;

  readonly term = (row: number): Term => earlier(this.#terms, row);

  readonly variable = (row: number): Variable => {
    const term = this.term(row);
    if (term.kind !== "variable") throw new Error(`term ${row} is not a variable`);
    return term;
  };

  readonly command = (row: CommandRow): Command => {
    switch (row.kind) {
      case "assign":
        return { ...row, target: this.variable(row.target), value: this.term(row.value) };
      case "havoc":
        return { ...row, targets: row.targets.map(this.variable) };
      case "trace":
        return { ...row, values: row.values.map(this.term) };
      default:
        return { ...row, condition: this.term(row.condition) };
    }
  };

  #addSort(row: SortRow): void {
    if (row.kind !== "map") {
      this.#sorts.push({ sort: row, size: 1 });
      return;
    }
    const [key, value] = [earlier(this.#sorts, row.key), earlier(this.#sorts, row.value)];
    const size = 1 + key.size + value.size;
    if (size > LARGEST_SORT) throw new Error(`a sort has more than ${LARGEST_SORT} parts`);
    this.#sorts.push({ sort: { kind: "map", key: key.sort, value: value.sort }, size });
  }

  #termOf(row: TermRow): Term {
    if (row.kind === "boolean") return bool(row.value);
    const sort = this.sort(row.sort);
    switch (row.kind) {
      case "variable":
        return { ...row, sort };
      case "integer":
        return { kind: "literal", sort, value: BigInt(row.value) };
      case "float":
        return { kind: "literal", sort, value: Number(row.value) };
      case "operation":
      case "apply":
        return { ...row, sort, args: row.args.map(this.term) };
      default: {
        const triggers = row.triggers.map((trigger) => trigger.map(this.term));
        return { ...row, sort, variables: row.variables.map(this.variable), triggers, body: this.term(row.body) };
      }
    }
  }
}

function earlier<Item>(items: readonly Item[], row: number): Item {
  const item = items[row];
  if (item === undefined) throw new Error(`row ${row} is used before it is defined`);
  return item;
}
