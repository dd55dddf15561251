import type { Command, Program, Sort, Term } from "../ivl/language.js";
import { isQuantifier, memoised } from "../ivl/traverse.js";
import type { CommandRow, ProgramTable, SortRow, TermRow } from "./program-table.js";

export function tableOf({ constants, functions, axioms, procedure }: Program): ProgramTable {
  const sorts: SortRow[] = [];
  const terms: TermRow[] = [];
  const sortRows = new Map<Sort, number>();
  const sortRow = (sort: Sort): number => {
    const known = sortRows.get(sort);
    if (known !== undefined) return known;
    sorts.push(
      sort.kind === "map" ? { kind: "map", key: sortRow(sort.key), value: sortRow(sort.value) } : (sort as SortRow),
    );
    sortRows.set(sort, sorts.length - 1);
    return sorts.length - 1;
  };
  const row: (term: Term) => number = memoised((term) => terms.push(termRow(term, row, sortRow(term.sort))) - 1);
  return {
    sorts,
    terms,
    constants: constants.map(row),
    functions: functions.map(({ name, parameters, result, body, neverTriggers }) => ({
      name,
      neverTriggers,
      parameters: parameters.map(row),
      result: sortRow(result),
      body: body && row(body),
    })),
    axioms: axioms.map(({ about, condition }) => ({ about: [...about], condition: row(condition) })),
    name: procedure.name,
    variables: procedure.variables.map(row),
    blocks: procedure.blocks.map(({ label, commands, successors }) => ({
      label,
      commands: commands.map((command) => commandRow(command, row)),
      successors: [...successors],
    })),
  };
}

function termRow(term: Term, row: (term: Term) => number, sort: number): TermRow {
  if (isQuantifier(term)) {
    const triggers = term.triggers.map((trigger) => trigger.map(row));
    return {
      kind: term.kind,
      sort,
      variables: term.variables.map(row),
      triggers,
      weight: term.weight,
      body: row(term.body),
    };
  }
  switch (term.kind) {
    case "variable":
      return { kind: "variable", sort, name: term.name };
    case "operation":
      return { kind: "operation", sort, operator: term.operator, args: term.args.map(row) };
    case "apply":
      return { kind: "apply", sort, name: term.name, args: term.args.map(row) };
    case "literal": {
      const { value } = term;
      if (typeof value === "boolean") return { kind: "boolean", value };
      if (typeof value === "bigint") return { kind: "integer", sort, value: String(value) };
      return { kind: "float", sort, value: Object.is(value, -0) ? "-0" : String(value) };
    }
  }
}

function commandRow(command: Command, row: (term: Term) => number): CommandRow {
  switch (command.kind) {
    case "assign":
      return { kind: "assign", target: row(command.target), value: row(command.value) };
    case "havoc":
      return { kind: "havoc", targets: command.targets.map(row) };
    case "assume":
      return { kind: "assume", condition: row(command.condition) };
    case "assert":
    case "check":
      return { kind: command.kind, id: command.id, condition: row(command.condition) };
    case "invariant":
      return { kind: "invariant", id: command.id, entryId: command.entryId, condition: row(command.condition) };
    case "trace":
      return { kind: "trace", id: command.id, values: command.values.map(row) };
  }
}
