import { ancestorsOf } from "../../contracts/hierarchy.js";
import type { Term } from "../../ivl/language.js";
import { ite } from "../../ivl/terms.js";
import type { FieldAccess } from "../../types/model/expressions.js";
import { erasure, rawType } from "../../types/model/java-type.js";
import { scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { spec } from "./spec-expressions.js";
import type { SpecScope } from "./spec-scope.js";

/** A model field is its `represents` clause where the object's class has one, and otherwise stored like any field. */
export function modelFieldValue(
  scope: SpecScope,
  node: FieldAccess,
  object: Term | undefined,
  stored: () => Term,
): Term {
  const { lowering } = scope;
  const { field } = node;
  const clauses = lowering.contracts.datagroups.representationsOf(field);
  if (scope.unfolding.includes(field))
    throw new Unsupported("a recursive represents clause", clauses[0]?.span ?? node.span);
  const type = node.target && erasure(node.target.type);
  const known = ancestorsOf(type?.kind === "class" ? type.symbol : field.owner);
  const valueFrom = (index: number): Term => {
    const clause = clauses[index];
    if (!clause) return stored();
    if (clause.suchThat) throw new Unsupported("represents with \\such_that", clause.span);
    const inner: SpecScope = {
      ...scope,
      ...scopeOf(lowering, clause.owner, object),
      state: scope.state,
      old: scope.state,
      unfolding: [...scope.unfolding, field],
      isSelfNew: false,
      isChecked: false,
    };
    const value = spec(inner, clause.expression);
    if (!object || known.includes(clause.owner)) return value;
    return ite(lowering.types.isInstance(object, rawType(clause.owner)), value, valueFrom(index + 1));
  };
  return valueFrom(0);
}
