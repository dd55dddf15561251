import { type FlowNode, flowGraph, latches } from "./flow-graph.js";
import { JoinBounds } from "./join-bounds.js";
import type { Block, Command, Procedure, Program, Term, Variable } from "./language.js";
import { NameSupply } from "./name-supply.js";
import { isFalse, isTrue, variable } from "./terms.js";
import { isQuantifier, readBy, substitution, subterms } from "./traverse.js";

/** The version or literal that each variable holds. One that is absent still holds its initial value. */
type Values = Map<string, Term>;

interface PassiveBlock extends Block {
  readonly commands: Command[];
  readonly successors: string[];
}

interface Exit {
  readonly block: PassiveBlock;
  readonly values: Values;
}

/**
 * Puts a loop-free procedure into single-assignment form: no path assigns a version twice, or after reading it, so
 * each assignment can be read as an equation, and a `havoc` only marks where its versions start. Paths end at a condition that is literally false.
 */
export function passify(program: Program): Procedure {
  const versions = new Versions(program);
  const exits = new Map<FlowNode, Exit>();
  const blocks: PassiveBlock[] = [];
  const labels = new NameSupply(program.procedure.blocks.map((block) => block.label));
  for (const node of flowGraph(program.procedure.blocks)) {
    if (latches(node).length > 0) throw new Error(`the loop at ${node.block.label} has not been cut`);
    const block: PassiveBlock = { label: node.block.label, commands: [], successors: [] };
    const incoming = node.predecessors.flatMap((predecessor) => {
      const exit = exits.get(predecessor);
      if (!exit) return [];
      if (node.predecessors.length === 1 || predecessor.successors.length === 1) return [exit];
      // The join's copies need a block that lies on this edge alone.
      const edge: PassiveBlock = { label: labels.fresh(block.label), commands: [], successors: [] };
      exit.block.successors.push(edge.label);
      blocks.push(edge);
      return [{ block: edge, values: exit.values }];
    });
    if (node.order > 0 && incoming.length === 0) continue;
    for (const exit of incoming) exit.block.successors.push(block.label);
    blocks.push(block);
    const inherited = node.predecessors.length === 1 && node.predecessors[0]?.successors.length === 1;
    const values = (inherited && incoming[0]?.values) || versions.join(incoming, block.commands);
    if (versions.run(node.block.commands, values, block.commands)) exits.set(node, { block, values });
  }
  return { name: program.procedure.name, variables: versions.all, blocks };
}

class Versions {
  readonly all: Variable[];
  readonly #originals: ReadonlyMap<string, Variable>;
  readonly #names: NameSupply;
  readonly #bounds = new JoinBounds();

  constructor({ procedure, constants, functions }: Program) {
    this.all = [...procedure.variables];
    this.#originals = new Map(procedure.variables.map((each) => [each.name, each]));
    const read = subterms(procedure.blocks.flatMap((block) => block.commands.flatMap(readBy)));
    const binders = read.filter(isQuantifier).flatMap((quantifier) => quantifier.variables);
    this.#names = new NameSupply([...this.all, ...constants, ...functions, ...binders].map((each) => each.name));
  }

  /** Appends the commands' passive form to `output`, and says whether control can pass them. */
  run(commands: readonly Command[], values: Values, output: Command[]): boolean {
    let rename = substitution(values);
    for (const command of commands) {
      if (command.kind === "assign") {
        values.set(command.target.name, this.#hold(command.target, rename(command.value), output));
        rename = substitution(values);
      } else if (command.kind === "havoc") {
        const targets = command.targets.map((target) => {
          const version = this.#fresh(target);
          values.set(target.name, version);
          return version;
        });
        output.push({ kind: "havoc", targets });
        rename = substitution(values);
      } else if (command.kind === "trace") {
        output.push({ ...command, values: command.values.map(rename) });
      } else {
        const condition = rename(command.condition);
        if (!isTrue(condition)) output.push({ ...command, condition });
        if (isFalse(condition) && command.kind !== "check") return false;
      }
    }
    return true;
  }

  /** Gives each variable on which the edges disagree a new version, assigned at the end of each edge. */
  join(incoming: readonly Exit[], output: Command[]): Values {
    if (incoming.length < 2) return new Map(incoming[0]?.values);
    const joined: Values = new Map();
    for (const [name, original] of this.#originals) {
      if (!incoming.some((exit) => exit.values.has(name))) continue;
      const held = incoming.map((exit) => exit.values.get(name) ?? original);
      const [first = original] = held;
      if (held.every((value) => sameAtom(value, first))) {
        joined.set(name, first);
        continue;
      }
      const target = this.#fresh(original);
      for (const { block, values } of incoming)
        block.commands.push({ kind: "assign", target, value: values.get(name) ?? original });
      const condition = this.#bounds.join(target, held);
      if (!isTrue(condition)) output.push({ kind: "assume", condition });
      joined.set(name, target);
    }
    return joined;
  }

  #hold(original: Variable, value: Term, output: Command[]): Term {
    if (value.kind === "variable" || value.kind === "literal") return value;
    const target = this.#fresh(original);
    this.#bounds.define(target, value);
    output.push({ kind: "assign", target, value });
    return target;
  }

  #fresh(original: Variable): Variable {
    const version = variable(this.#names.fresh(original.name), original.sort);
    this.all.push(version);
    return version;
  }
}

function sameAtom(left: Term, right: Term): boolean {
  if (left.kind === "variable" && right.kind === "variable") return left.name === right.name;
  return left.kind === "literal" && right.kind === "literal" && Object.is(left.value, right.value);
}
