import { closure } from "../common/closure.js";
import { type Diagnostic, error } from "../source/diagnostic.js";
import type { Expression, FieldAccess } from "../types/model/expressions.js";
import type { ClassSpec } from "../types/model/specifications.js";
import type { FieldSymbol } from "../types/model/symbols.js";
import type { Contracts } from "./contracts.js";
import { isQuiet } from "./implicit-constructors.js";
import { assignmentsIn, nodesOf } from "./trees.js";

// A recursive `represents` clause has a solution only if following it must come to an end.

type Represents = ClassSpec["represents"][number];

/** The reads of model fields that define this one. A relational clause also names the field itself. */
function modelReadsIn({ expression, field, suchThat }: Represents): FieldAccess[] {
  const reads = nodesOf([expression]).filter(
    (node): node is FieldAccess => node.kind === "field" && node.field.modifiers.has("model"),
  );
  return reads.filter((read) => !(suchThat && read.field === field && (!read.target || read.target.kind === "this")));
}

function dependsOn(
  { datagroups }: Contracts,
  start: FieldSymbol,
  goal: FieldSymbol,
  follows: (read: FieldAccess) => boolean,
): boolean {
  const next = (field: FieldSymbol): FieldSymbol[] =>
    datagroups
      .representationsOf(field)
      .flatMap(modelReadsIn)
      .filter(follows)
      .map((read) => read.field);
  return closure([start], next).has(goal);
}

export function isRecursive(contracts: Contracts, field: FieldSymbol): boolean {
  return contracts.datagroups
    .representationsOf(field)
    .flatMap(modelReadsIn)
    .some((read) => dependsOn(contracts, read.field, field, () => true));
}

/** How the object is smaller than `this`: it is owned by it, or it was finished before `this` was begun. */
function descent(contracts: Contracts, target: Expression | undefined): "owned" | "older" | undefined {
  if (target?.kind === "convert") return descent(contracts, target.operand);
  if (target?.kind !== "field" || target.target?.kind !== "this") return undefined;
  const { field } = target;
  if (field.ownership === "rep") return "owned";
  const { hierarchy } = contracts;
  const constructors = field.owner.methods.filter((each) => each.kind === "constructor");
  const assignments = assignmentsIn(constructors.flatMap((each) => hierarchy.codeOf(each)));
  const isGiven = (value: Expression): boolean =>
    value.kind === "literal" ||
    (value.kind === "local" &&
      value.symbol.role === "parameter" &&
      !assignments.some((each) => each.target.kind === "local" && each.target.symbol === value.symbol));
  const values = assignments
    .filter((each) => each.target.kind === "field" && each.target.field === field)
    .map((each) => each.value);
  return field.modifiers.has("final") && values.every(isGiven) && constructors.every((each) => isQuiet(each, hierarchy))
    ? "older"
    : undefined;
}

export function checkRepresents(contracts: Contracts): Diagnostic[] {
  const { program } = contracts;
  const clauses = program.classes
    .filter((each) => each.kind !== "event")
    .flatMap((owner) => program.classSpecOf(owner).represents);
  const onCycle = (clause: Represents): FieldAccess[] =>
    modelReadsIn(clause).filter((read) => dependsOn(contracts, read.field, clause.field, () => true));
  const isLevel = (read: FieldAccess): boolean => !read.target || read.target.kind === "this";
  return clauses.flatMap((clause) => {
    const kin = clauses.filter(
      (other) =>
        dependsOn(contracts, other.field, clause.field, () => true) &&
        dependsOn(contracts, clause.field, other.field, () => true),
    );
    const descents = new Set(kin.flatMap(onCycle).flatMap((read) => descent(contracts, read.target) ?? []));
    const isEndless = (read: FieldAccess): boolean =>
      isLevel(read)
        ? dependsOn(contracts, read.field, clause.field, isLevel)
        : !descent(contracts, read.target) || descents.size > 1;
    const advice =
      "recur only through `rep` fields, or only through final fields that constructors set from their parameters";
    return onCycle(clause)
      .filter(isEndless)
      .map((read) =>
        error(read.span, `this definition of ${clause.field.name} is circular, and may have no solution; ${advice}`),
      );
  });
}
