import type { Expression } from "../types/model/expressions.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { clauseExpressions, type TreeNode } from "../types/model/walk.js";
import type { Hierarchy } from "./hierarchy.js";
import { nodesOf } from "./trees.js";

/** Every tree of the given files that is read as a specification. */
export function specificationsIn(program: CheckedProgram, hierarchy: Hierarchy): TreeNode[] {
  const classes = program.classes.filter((each) => each.kind !== "event");
  const events = program.classes.filter((each) => each.kind === "event").map((each) => program.eventOf(each));
  const specs = classes.flatMap((owner) => owner.methods).map((method) => program.specOf(method));
  const code = [
    ...hierarchy.allCode(),
    ...events.flatMap((event) => event.assumes ?? []),
    ...specs.flatMap((spec) => spec.modelPrograms.map((each) => each.body)),
  ];
  const ofEvents = events.flatMap((event) =>
    [event, event.relies].flatMap((each) => (each ? [...each.requires, ...each.ensures] : [])),
  );
  return [
    ...classes.flatMap((owner) => ofClass(program, owner)),
    ...specs.flatMap((spec) => spec.cases.flatMap((each) => each.clauses.flatMap(clauseExpressions))),
    ...ofEvents.map((clause) => clause.expression),
    ...nodesOf(code).flatMap(annotationsOf),
  ];
}

function ofClass(program: CheckedProgram, owner: ClassSymbol): TreeNode[] {
  const { invariants, constraints, initially, axioms, represents, guards } = program.classSpecOf(owner);
  const modelBodies = owner.methods
    .filter((each) => each.modifiers.has("model"))
    .flatMap((each) => program.bodyOf(each) ?? []);
  return [
    ...[...invariants, ...constraints, ...initially, ...axioms, ...represents, ...guards].map(
      (each) => each.expression,
    ),
    ...modelBodies,
  ];
}

export function annotationsOf(node: TreeNode): Expression[] {
  if (node.kind === "assert" || node.kind === "assume" || node.kind === "check") return [node.test];
  if (node.kind === "block") return [...(node.hint?.expressions ?? [])];
  if (node.kind === "specification") return node.cases.flatMap((each) => each.clauses.flatMap(clauseExpressions));
  const isLoop = node.kind === "loop" || node.kind === "forEach";
  return isLoop ? [...node.spec.invariants, ...node.spec.variants].map((clause) => clause.expression) : [];
}
