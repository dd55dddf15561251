import { isStatic } from "../types/algebra/members.js";
import type { Expression } from "../types/model/expressions.js";
import { BOOLEAN, isReference, rawType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassClause } from "../types/model/specifications.js";
import type { FieldSymbol } from "../types/model/symbols.js";
import type { Confinement } from "./confinement.js";
import type { Footprints } from "./footprints.js";
import { ancestorsOf, type Hierarchy } from "./hierarchy.js";
import { assignmentsIn, withoutConversions } from "./trees.js";

export interface Invariant extends ClassClause {
  /** Stands for the default that a field's array has no null element. */
  readonly isImplicit: boolean;
  /** It reads through a `rep` field, and through no `readonly` one. */
  readonly restsOnOwned?: boolean;
}

/** The invariants of the given classes and of their ancestors. */
export function invariantsOf(
  program: CheckedProgram,
  hierarchy: Hierarchy,
  footprints: Footprints,
  arrays: () => Confinement,
): Invariant[] {
  const restsOnOwned = (clause: ClassClause): boolean => {
    if (!program.usesOwnership || clause.isStatic) return false;
    const { parts, isOpen } = footprints.ofExpression(clause.expression);
    const fields = parts.filter((part) => typeof part !== "string");
    const isLoose = (field: FieldSymbol): boolean =>
      field.ownership === "readonly" || field.hasReadonlyElements === true || isStatic(field);
    return !isOpen && fields.some((field) => field.ownership === "rep") && !fields.some(isLoose);
  };
  const owners = new Set(program.classes.filter((each) => each.kind !== "event").flatMap(ancestorsOf));
  return [...owners].flatMap((owner) => [
    ...program
      .classSpecOf(owner)
      .invariants.map((clause) => ({ ...clause, isImplicit: false, restsOnOwned: restsOnOwned(clause) })),
    ...(owner.fromSource ? owner.fields : [])
      .filter((field) => field.nullness.nonNullElements && staysFull(field, hierarchy, arrays()))
      .flatMap(noNullElements),
  ]);
}

/** A class that starts an array empty, or clears its elements, plainly means to allow nulls. It gets no such fact. */
function staysFull(field: FieldSymbol, hierarchy: Hierarchy, arrays: Confinement): boolean {
  const startsFull = (value: Expression): boolean => {
    const source = withoutConversions(value);
    if (source.kind === "local") return source.symbol.role === "parameter";
    if (source.kind !== "newArray") return source.kind === "arrayLiteral";
    let element = source.type;
    for (const _ of source.lengths) element = element.kind === "array" ? element.element : element;
    return !isReference(element);
  };
  const isCleared = assignmentsIn(hierarchy.allCode()).some(
    ({ target, value }) => target.kind === "element" && value.kind === "literal" && value.value === null,
  );
  return !field.modifiers.has("model") && !isCleared && arrays.valuesOf(field).every(startsFull);
}

function noNullElements(field: FieldSymbol): Invariant[] {
  const { span, owner, type } = field;
  if (!span || !field.nullness.nonNull) return [];
  const target: Expression = { kind: "this", of: owner, type: rawType(owner), span };
  const operand: Expression = { kind: "field", field, type, span, ...(!isStatic(field) && { target }) };
  const expression: Expression = { kind: "nonNullElements", operand, type: BOOLEAN, span };
  return [{ span, expression, owner, isStatic: isStatic(field), visibility: field.specVisibility, isImplicit: true }];
}
