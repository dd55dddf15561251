import type { FlowNode } from "../ivl/flow-graph.js";
import type { Command, Term, Variable } from "../ivl/language.js";
import { isFalse } from "../ivl/terms.js";
import { substitution } from "../ivl/traverse.js";
import { conjuncts, type Formulas, LARGEST_TERM, mentions, operandsOf, substituted } from "./formulas.js";
import type { Loop } from "./loops.js";

/** How many paths are followed through one block. */
const MOST_PATHS = 12;
const MOST_PATHS_OUTSIDE = 3;
/** A path remembers only its latest conditions. */
const MOST_CONDITIONS = 40;
/** How many commands are followed after a loop. */
const MOST_STEPS_AFTER = 3000;

/** One way through the program. Its terms are over the values where it began, and unknowns. */
export interface Path {
  /** A variable that is absent has the value that it began with. */
  readonly values: ReadonlyMap<string, Term>;
  readonly conditions: readonly Term[];
  /** The conditions that it met after it left the loop where it began. */
  readonly later: readonly Term[];
  /** The values at the head of each loop that it is in, and of the last that it passed. */
  readonly heads: ReadonlyMap<Loop, ReadonlyMap<string, Term>>;
}

/** Something that must hold at the end of a path. */
export interface Demand {
  readonly claim: Term;
  readonly path: Path;
  readonly isInside: boolean;
  /** It is claimed at the head of another loop. */
  readonly isInvariant?: boolean;
}

export interface Walk {
  /** The paths that come to each loop's head: from outside, or round again for the loops that the walk began in. */
  readonly arrivals: ReadonlyMap<Loop, readonly Path[]>;
  readonly demands: readonly Demand[];
}

/** Runs a few paths symbolically. It passes a loop by forgetting what the loop assigns. */
export class Walker {
  readonly #formulas: Formulas;
  readonly #graph: readonly FlowNode[];
  readonly #loops: ReadonlyMap<FlowNode, Loop>;
  /** The variable whose value each unknown once was. */
  readonly owners = new Map<string, Variable>();

  constructor(formulas: Formulas, graph: readonly FlowNode[], loops: readonly Loop[]) {
    this.#formulas = formulas;
    this.#graph = graph;
    this.#loops = new Map(loops.map((loop) => [loop.head, loop]));
  }

  fromEntry(variables: readonly Variable[]): Walk {
    return this.#walk(undefined, this.#forgetting(new Map(), variables));
  }

  fromHead(loop: Loop): Walk {
    return this.#walk(loop, new Map());
  }

  #walk(home: Loop | undefined, values: Path["values"]): Walk {
    const arrivals = new Map<Loop, Path[]>();
    const demands: Demand[] = [];
    const outgoing = new Map<FlowNode, readonly Path[]>();
    const arrive = (loop: Loop, paths: readonly Path[]) =>
      arrivals.set(loop, [...(arrivals.get(loop) ?? []), ...paths]);
    let stepsAfter = 0;
    for (const [i, node] of this.#graph.slice(home?.head.order).entries()) {
      const isInside = home?.body.has(node) ?? false;
      if (home && !isInside && stepsAfter > MOST_STEPS_AFTER) continue;
      const incoming = interleaved(node.predecessors.map((each) => outgoing.get(each) ?? []));
      let paths = i === 0 ? [{ values, conditions: [], later: [], heads: new Map() }] : incoming;
      paths = paths.slice(0, isInside ? MOST_PATHS : MOST_PATHS_OUTSIDE);
      if (!isInside) stepsAfter += paths.length * (node.block.commands.length + 1);
      const loop = this.#loops.get(node);
      if (loop && loop !== home) {
        arrive(loop, paths);
        paths = paths.map((path) => this.#entering(path, loop));
      }
      // The block that leaves the loop starts with the condition for leaving.
      const isLater = !isInside && !node.predecessors.some((each) => home?.body.has(each));
      const demand = (claim: Term, path: Path) => home && demands.push({ claim, path, isInside });
      for (const command of node.block.commands)
        paths = paths.flatMap((path) => this.#after(command, path, isLater, demand) ?? []);
      outgoing.set(node, paths);
      for (const successor of node.successors) {
        const again = this.#loops.get(successor);
        if (again && home && again.body.has(home.head) && again.body.has(node)) arrive(again, paths);
      }
    }
    return { arrivals, demands };
  }

  #entering(path: Path, loop: Loop): Path {
    const values = this.#forgetting(path.values, loop.targets.values());
    const around = [...path.heads].filter(([outer]) => loop.enclosing.includes(outer));
    return { ...path, values, heads: new Map([...around, [loop, values]]) };
  }

  #forgetting(values: Path["values"], targets: Iterable<Variable>): Path["values"] {
    const result = new Map(values);
    for (const target of targets) {
      const unknown = this.#formulas.fresh(target);
      this.owners.set(unknown.name, target);
      result.set(target.name, unknown);
    }
    return result;
  }

  /** Gives nothing if the path cannot go on. */
  #after(command: Command, path: Path, isLater: boolean, demand: (claim: Term, path: Path) => void): Path | undefined {
    if (command.kind === "trace") return path;
    if (command.kind === "havoc") return { ...path, values: this.#forgetting(path.values, command.targets) };
    const term = substitution(path.values)(command.kind === "assign" ? command.value : command.condition);
    const isSmall = this.#formulas.sizeOf(term) <= LARGEST_TERM;
    if (command.kind === "assign") {
      const { target } = command;
      const values = isSmall ? new Map(path.values).set(target.name, term) : this.#forgetting(path.values, [target]);
      return { ...path, values };
    }
    if (!isSmall) return path;
    if (command.kind === "assert" || command.kind === "check") {
      demand(term, path);
      return path;
    }
    if (isFalse(term)) return undefined;
    return conjuncts(term).reduce((each, condition) => this.#assuming(each, condition, isLater), path);
  }

  /** An equation that fixes an unknown, as a callee's postcondition often does, counts as an assignment. */
  #assuming(path: Path, condition: Term, isLater: boolean): Path {
    const sides = operandsOf(condition, "equal");
    const conditions = [...path.conditions, condition].slice(-MOST_CONDITIONS);
    const later = isLater ? [...path.later, condition].slice(-MOST_CONDITIONS) : path.later;
    for (const [unknown, value] of [sides, sides.toReversed()]) {
      if (unknown?.kind !== "variable" || !value || mentions(value, unknown)) continue;
      const owner = this.owners.get(unknown.name);
      if (!owner || path.values.get(owner.name) !== unknown) continue;
      const values = new Map([...path.values].map(([name, old]) => [name, old === unknown ? value : old]));
      return { ...path, values, conditions: path.conditions.map((each) => substituted(each, [unknown, value])) };
    }
    return { ...path, conditions, later };
  }
}

/** The first of each list, then the second of each, so that a prefix has some of every list. */
export function interleaved<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const longest = Math.max(0, ...lists.map((list) => list.length));
  return Array.from({ length: longest }, (_, i) => lists.flatMap((list) => list.slice(i, i + 1))).flat();
}
