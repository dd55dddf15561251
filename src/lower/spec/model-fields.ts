import { ancestorsOf } from "../../contracts/hierarchy.js";
import { isRecursive } from "../../contracts/represents.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, implies, ite, TRUE } from "../../ivl/terms.js";
import { isSynonym } from "../../types/declarations/synonyms.js";
import type { FieldAccess } from "../../types/model/expressions.js";
import { erasure, rawType } from "../../types/model/java-type.js";
import type { ClassSpec } from "../../types/model/specifications.js";
import { scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { sortOf } from "../values/sorts.js";
import { hasType } from "../values/typing.js";
import { chosen } from "./aggregates.js";
import { spec } from "./spec-expressions.js";
import { type SpecScope, specSite } from "./spec-scope.js";

// How often a recursive clause is unfolded at one read.
const DEEPEST_UNFOLDING = 2;

export function modelFieldValue(
  scope: SpecScope,
  node: FieldAccess,
  object: Term | undefined,
  stored: () => Term,
): Term {
  const { lowering, state, candidate } = scope;
  const { heap, declarations, contracts } = lowering;
  const { field } = node;
  if (candidate?.field === field && candidate.object === object) return candidate.value;
  if (!isRecursive(contracts, field)) return represented(scope, node, object, stored);
  const { parts, isOpen } = contracts.footprints.of([{ ...node, target: undefined }]);
  const reads = (isOpen ? [heap.epoch] : parts.map((part) => heap.variableOf(part))).map((each) => state.valueOf(each));
  const value = declarations.call(
    `$model.${declarations.nameFor(field, field.name)}`,
    object ? [...reads, object] : reads,
    sortOf(field.type),
  );
  if (scope.unfolding.filter((each) => each === field).length >= DEEPEST_UNFOLDING) return value;
  const exists = object
    ? and(lowering.types.isInstance(object, rawType(field.owner)), heap.isAllocated(state, object))
    : TRUE;
  specSite(scope).know(
    implies(exists, equal(value, represented(scope, { ...node, target: undefined }, object, stored))),
    value,
  );
  return value;
}

/** A model field is its `represents` clause where the object's class has one, and otherwise stored like any field. */
function represented(scope: SpecScope, node: FieldAccess, object: Term | undefined, stored: () => Term): Term {
  const { lowering } = scope;
  const { field } = node;
  const clauses = lowering.contracts.datagroups.representationsOf(field);
  // No contract of the library says when it changes, so a stored value would go stale.
  if (clauses.length === 0 && isSynonym(field)) throw new Unsupported(`the value of ${field.name}`, node.span);
  const type = node.target && erasure(node.target.type);
  const known = ancestorsOf(type?.kind === "class" ? type.symbol : field.owner);
  const valueFrom = (index: number): Term => {
    const clause = clauses[index];
    if (!clause) return stored();
    const value = definedBy(scope, clause, object);
    if (!object || known.includes(clause.owner)) return value;
    return ite(lowering.types.isInstance(object, rawType(clause.owner)), value, valueFrom(index + 1));
  };
  return valueFrom(0);
}

function definedBy(outer: SpecScope, clause: ClassSpec["represents"][number], object: Term | undefined): Term {
  const { lowering, state } = outer;
  const { field, expression } = clause;
  const own = scopeOf(lowering, clause.owner, object);
  const scope = {
    ...outer,
    ...own,
    state,
    old: state,
    unfolding: [...outer.unfolding, field],
    isSelfNew: false,
    isChecked: false,
  };
  if (!clause.suchThat) return spec(scope, expression);
  // The relation is known to hold only where some value can meet it.
  const value = lowering.declarations.bound(field.name, sortOf(field.type));
  const relation = spec(
    { ...scope, binders: [...scope.binders, value], candidate: { field, object, value } },
    expression,
  );
  return chosen(scope, value, and(hasType(lowering, value, field.type), relation), `$${field.name}`);
}
