import { closure } from "../../common/closure.js";
import { type FlowNode, flowGraph, latches } from "../../ivl/flow-graph.js";
import type { Command, Program } from "../../ivl/language.js";
import { makeReducible } from "../../ivl/reducible.js";
import { assignedBy, readBy } from "../../ivl/traverse.js";
import { Reach } from "../../prove/reach.js";
import { Declarations } from "./declarations.js";
import { declarationsText, expressionText, type Vocabulary } from "./expressions.js";
import { Names } from "./names.js";
import { ProgramVocabulary } from "./vocabulary.js";

export interface Section {
  /** Lines to put above the procedure. */
  readonly comments: readonly string[];
  readonly program?: Program;
  /** What each assertion stands for, by its id. */
  readonly assertions: readonly string[];
}

/** One Boogie file, with a procedure for each program that is correct exactly when the program is. */
export function printBoogie(sections: readonly Section[]): string {
  const declarations = new Declarations();
  const procedures = sections.map(({ comments, program, assertions }, index) => [
    ...comments.map(comment),
    ...(program ? new ProcedureWriter(program, declarations, assertions).lines(index) : []),
  ]);
  return [declarations.lines(), ...procedures]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function comment(text: string): string {
  return `// ${text.replace(/[\p{Cc}\u2028\u2029]/gu, "?")}`;
}

class ProcedureWriter {
  readonly #program: Program;
  readonly #declarations: Declarations;
  readonly #describe: (id: number) => string;
  readonly #vocabulary: Vocabulary;
  readonly #labels = new Names();

  constructor(program: Program, declarations: Declarations, assertions: readonly string[]) {
    this.#program = program;
    this.#declarations = declarations;
    this.#describe = (id) => assertions[id] ?? `assertion ${id}`;
    this.#vocabulary = new ProgramVocabulary(program, declarations);
  }

  lines(index: number): string[] {
    const { procedure } = this.#program;
    const { names } = this.#declarations;
    const graph = flowGraph((makeReducible(procedure) ?? procedure).blocks);
    const variables = procedure.variables.map((each) => declarationsText([each], this.#vocabulary));
    const barrier = graph.some(needsBarrier) ? names.of("barrier", "$endOfInvariants") : undefined;
    if (barrier) variables.push(`${barrier}: bool`);
    return [
      `procedure ${names.of(`procedure ${index}`, procedure.name)}()`,
      "{",
      ...indented([...variables.map((each) => `var ${each};`), ...this.#axioms(graph)]),
      ...graph.flatMap((node) => this.#block(node, needsBarrier(node) ? barrier : undefined)),
      "}",
    ];
  }

  /** Boogie's axioms would hold in every procedure of the file, so each procedure assumes those that it reaches. */
  #axioms(graph: readonly FlowNode[]): string[] {
    const reach = new Reach(this.#program);
    const commands = graph.flatMap(({ block }) => block.commands.filter(({ kind }) => kind !== "trace"));
    for (const term of commands.flatMap(readBy)) reach.add(term);
    const vocabulary = new ProgramVocabulary(this.#program, this.#declarations, this.#program.procedure.variables);
    return reach.axioms().map(({ condition }) => `assume ${expressionText(condition, vocabulary)};`);
  }

  #block({ block, successors }: FlowNode, barrier: string | undefined): string[] {
    const label = (name: string): string => this.#labels.of(name, name);
    const invariants = block.commands.filter(({ kind }) => kind === "invariant");
    return [
      `${label(block.label)}:`,
      ...indented([
        ...invariants.flatMap((command) => this.#command(command)),
        ...(barrier ? [`havoc ${barrier};`] : []),
        ...block.commands.slice(invariants.length).flatMap((command) => this.#command(command)),
        successors.length > 0 ? `goto ${successors.map((each) => label(each.block.label)).join(", ")};` : "return;",
      ]),
    ];
  }

  #command(command: Command): string[] {
    if (command.kind === "trace") return [];
    const targets = new Set(assignedBy(command).map((target) => this.#vocabulary.variable(target)));
    const [text] = readBy(command).map((term) => expressionText(term, this.#vocabulary));
    switch (command.kind) {
      case "assign":
        return [`${[...targets]} := ${text};`];
      case "havoc":
        return targets.size > 0 ? [`havoc ${[...targets].join(", ")};`] : [];
      case "assume":
        return [`assume ${text};`];
      case "invariant":
        return [comment(`${this.#describe(command.entryId)}; ${this.#describe(command.id)}`), `assert ${text};`];
      case "assert":
        return [comment(this.#describe(command.id)), `assert ${text};`];
      case "check":
        return [comment(this.#describe(command.id)), `assert {:subsumption 0} ${text};`];
    }
  }
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/**
 * Boogie joins the blocks in a row, and takes every assertion of a loop's head for an invariant until it meets a command
 * that changes a variable.
 */
function needsBarrier(head: FlowNode): boolean {
  if (latches(head).length === 0) return false;
  const row = closure([head], ({ successors }) => (successors.length === 1 ? successors : []));
  const first = [...row]
    .flatMap(({ block }) => block.commands)
    .find((command) => command.kind === "assert" || command.kind === "check" || assignedBy(command).length > 0);
  return first !== undefined && assignedBy(first).length === 0;
}
