import { closure } from "../common/closure.js";
import { type FlowNode, flowGraph } from "./flow-graph.js";
import type { Command, Procedure, Term } from "./language.js";

export type Step = Extract<Command, { kind: "assign" | "havoc" | "assume" | "trace" }>;

/**
 * A stretch of a block with no assertion in it. Its equation is
 *
 *     passed(segment) ==> its steps hold && some predecessor was passed
 *
 * Each step occurs in one equation, so the formula is linear in the passive procedure. The equations run forwards,
 * so that any subset of the goals can be posed over the same ones.
 */
export interface Segment {
  /** Topological. */
  readonly order: number;
  readonly predecessors: readonly Segment[];
  readonly dominator: Segment | undefined;
  readonly steps: readonly Step[];
}

/** Fails when its segment is passed and its condition is false. */
export interface Goal {
  readonly id: number;
  readonly after: Segment;
  readonly condition: Term;
}

/** The goals of a passive procedure, in topological order. */
export function blockEquations(passive: Procedure): Goal[] {
  const goals: Goal[] = [];
  const lastSegments = new Map<FlowNode | undefined, Segment>();
  let order = 0;
  for (const node of flowGraph(passive.blocks)) {
    let steps: Step[] = [];
    let segment: Segment = {
      order: order++,
      predecessors: node.predecessors.flatMap((each) => lastSegments.get(each) ?? []),
      dominator: lastSegments.get(node.dominator),
      steps,
    };
    for (const command of node.block.commands) {
      if (command.kind === "invariant") throw new Error("a passive procedure has no invariant");
      if (
        command.kind === "assign" ||
        command.kind === "havoc" ||
        command.kind === "assume" ||
        command.kind === "trace"
      ) {
        steps.push(command);
        continue;
      }
      const { id, condition } = command;
      goals.push({ id, condition, after: segment });
      steps = command.kind === "assert" ? [{ kind: "assume", condition }] : [];
      segment = { order: order++, predecessors: [segment], dominator: segment, steps };
    }
    lastSegments.set(node, segment);
  }
  return goals;
}

/** The segments on some path to one of the goals, in topological order. */
export function segmentsBefore(goals: readonly Goal[]): Segment[] {
  const segments = closure(
    goals.map((goal) => goal.after),
    (segment) => segment.predecessors,
  );
  return [...segments].sort((a, b) => a.order - b.order);
}
