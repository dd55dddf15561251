import type { Command, Program, Term } from "./language.js";
import { sortText } from "./terms.js";
import { assignedBy, isQuantifier, memoised, readBy } from "./traverse.js";

/** Equal for two programs only if they differ in nothing but their names. It is as long as the program, shared terms once. */
export function canonicalText({ functions, axioms, procedure }: Program): string {
  const lines: string[] = [];
  const [symbol, label] = [numbering(), numbering()];
  const headOf = (term: Term, numberOf: (term: Term) => number): string => {
    if (term.kind === "literal") return `=${Object.is(term.value, -0) ? "-0" : term.value}`;
    if (term.kind === "variable") return `$${symbol(term.name)}`;
    if (isQuantifier(term)) {
      const lists = [term.variables, [term.body], ...term.triggers];
      return `${term.kind} ${lists.map((list) => list.map(numberOf)).join(";")}`;
    }
    return `${term.kind === "apply" ? `@${symbol(term.name)}` : term.operator} ${term.args.map(numberOf)}`;
  };
  const numberOf = memoised<number>((term, recur) => lines.push(`${headOf(term, recur)} ${sortText(term.sort)}`));
  const list = (terms: readonly Term[]): string => terms.map(numberOf).join();
  for (const { label: own, commands, successors } of procedure.blocks) {
    lines.push(`block ${label(own)} ${successors.map(label)}`);
    for (const command of commands)
      lines.push(`${command.kind} ${idsOf(command)} ${list(assignedBy(command))} ${list(readBy(command))}`);
  }
  lines.push(`variables ${list(procedure.variables)}`);
  for (const { name, parameters, body } of functions)
    if (body) lines.push(`macro ${symbol(name)} ${list(parameters)} ${numberOf(body)}`);
  for (const { about, condition } of axioms) lines.push(`axiom ${numberOf(condition)} ${about.map(symbol)}`);
  return lines.join("\n");
}

function idsOf(command: Command): string {
  return command.kind === "invariant" ? `${command.id},${command.entryId}` : "id" in command ? `${command.id}` : "";
}

/** Numbers names by their first use. */
function numbering(): (name: string) => number {
  const numbers = new Map<string, number>();
  return (name) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name) ?? 0;
  };
}
