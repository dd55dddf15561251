import type { FlowNode } from "../ivl/flow-graph.js";
import type { Command, Program, Term } from "../ivl/language.js";
import { sizeMeasure } from "../ivl/traverse.js";
import { Evaluator, isSmall, type State, type Value } from "./evaluate.js";
import { conjuncts, LARGEST_TERM, operandsOf } from "./formulas.js";
import type { Loop } from "./loops.js";

const MOST_RUNS = 400;
const MOST_BLOCKS_IN_RUN = 2000;
/** For each loop. */
const MOST_STATES = 120;
const FEWEST_CONVINCING = 40;
const MOST_STATES_IN_RUN = 10;
/** A run that goes round one loop more often than this is ended. */
const MOST_VISITS_IN_RUN = 120;
/** In nodes evaluated. */
const MOST_RUNNING_WORK = 1_500_000;
const MOST_WORK = 15_000_000;
/** A block that chooses values and then assumes something of them is tried so often. */
const TRIES = 4;

/**
 * States at the heads of loops, from runs on small random inputs. They refute most guesses far faster than the solver
 * would. A fault here can only lose a guess.
 */
export class Samples {
  readonly #evaluator: Evaluator;
  readonly #sizeOf = sizeMeasure();
  readonly #states: ReadonlyMap<FlowNode, State[]>;

  constructor({ functions, axioms }: Program, graph: readonly FlowNode[], loops: readonly Loop[]) {
    this.#evaluator = new Evaluator(functions);
    this.#states = new Map(loops.map(({ head }) => [head, []]));
    const isWanted = (): boolean => [...this.#states.values()].some((states) => states.length < MOST_STATES);
    for (let run = 0; run < MOST_RUNS && this.#evaluator.work < MOST_RUNNING_WORK && isWanted(); run++) {
      const state: State = new Map();
      if (axioms.every(({ condition }) => this.#assume(condition, state) !== false))
        this.#run(graph.slice(0, 1), state);
    }
  }

  refutes({ head }: Loop, claim: Term, isQuantified: boolean): boolean {
    if (this.#evaluator.work > MOST_WORK) return false;
    return (this.#states.get(head) ?? []).some(
      (state) => this.#evaluator.value(claim, state) === false && (!isQuantified || isSmall(state)),
    );
  }

  /** Whether a claim has this value in each of many states. */
  agreeOn({ head }: Loop, claim: Term, value: boolean): boolean {
    const states = (this.#states.get(head) ?? []).filter(isSmall);
    if (states.length < FEWEST_CONVINCING || this.#evaluator.work > MOST_WORK) return false;
    return states.every((state) => this.#evaluator.value(claim, state) === value);
  }

  #run(first: readonly FlowNode[], initial: State): void {
    const visits = new Map<FlowNode, number>();
    let [choices, state] = [first, initial];
    for (let blocks = 0; blocks < MOST_BLOCKS_IN_RUN && this.#evaluator.work < MOST_RUNNING_WORK; blocks++) {
      const step = this.#step(choices, state);
      if (!step) return;
      const count = (visits.get(step.node) ?? 0) + 1;
      visits.set(step.node, count);
      if (count > MOST_VISITS_IN_RUN) return;
      const states = this.#states.get(step.node);
      if (states && states.length < MOST_STATES && count <= MOST_STATES_IN_RUN) states.push(state);
      [choices, state] = [step.node.successors, step.state];
    }
  }

  /** Runs one of the blocks that can be passed. `before` stays as it is. */
  #step(choices: readonly FlowNode[], before: State): { node: FlowNode; state: State } | undefined {
    const turn = this.#evaluator.random(choices.length || 1);
    const ordered = [...choices.slice(turn), ...choices.slice(0, turn)];
    for (let tries = 0; tries < TRIES; tries++) {
      for (const node of ordered) {
        const state = new Map(before);
        if (node.block.commands.every((command) => this.#passes(command, state))) return { node, state };
      }
    }
    return undefined;
  }

  #passes(command: Command, state: State): boolean {
    switch (command.kind) {
      case "assign":
        state.set(command.target.name, this.#evaluator.value(command.value, state));
        return true;
      case "havoc":
        for (const { name } of command.targets) state.delete(name);
        return true;
      case "assume":
        return this.#assume(command.condition, state) === true;
      case "assert":
      case "invariant":
        return this.#evaluator.value(command.condition, state) !== false;
      default:
        return true;
    }
  }

  /** An equation gives its value to a variable that is still arbitrary, which chance would seldom do. */
  #assume(condition: Term, state: State): Value {
    for (const part of this.#sizeOf(condition) <= LARGEST_TERM ? conjuncts(condition) : []) {
      const sides = operandsOf(part, "equal");
      for (const [open, other] of [sides, sides.toReversed()]) {
        if (open?.kind !== "variable" || !other || state.has(open.name)) continue;
        const value = this.#evaluator.value(other, state);
        if (!state.has(open.name)) state.set(open.name, value);
      }
    }
    return this.#evaluator.value(condition, state);
  }
}
