import type { Contracts } from "../../contracts/contracts.js";
import { nodesOf } from "../../contracts/trees.js";
import type { Expression } from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import { accessOf, sizeOf } from "../containers.js";
import { and, compare, conjuncts, implies, isInteger, local, NULL, number } from "../formulas/build.js";
import { atMost, below, simplified } from "../formulas/linear.js";
import { K, over } from "../formulas/ranges.js";
import { keyOf, mentions, partsOf, replaced, rewritten } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";
import { Paths, type Visit } from "../paths.js";
import type { Family, Source } from "./source.js";

// After Janota, "Assertion-based Loop Invariant Generation": what the body must pass, pushed back to the head.

const MOST_CHECKS = 30;

/** What must hold for the visit to pass. */
export function demandsOf(contracts: Contracts, { node, isAsserted }: Visit): Expression[] {
  if (isAsserted) return conjuncts(node);
  const dereferenced = partsOf(node).flatMap(
    (each) => (each.kind === "field" && each.target) || (each.kind === "length" && each.array) || [],
  );
  const access = accessOf(node);
  const size = access && sizeOf(access.container);
  const references = [
    ...dereferenced,
    ...(access ? [access.container] : []),
    ...(node.kind === "call" && node.receiver ? [node.receiver] : []),
  ];
  const mayBeNull = (each: Expression): boolean =>
    isReference(each.type) &&
    each.kind !== "this" &&
    !(each.kind === "local" && each.symbol.nullness.nonNull) &&
    !(each.kind === "field" && each.field.nullness.nonNull);
  return [
    ...references.filter(mayBeNull).map((each) => compare(each, "!=", NULL)),
    ...(access && size ? [atMost(number(0n), access.index), below(access.index, size)] : []),
    ...(node.kind === "binary" && "/%".includes(node.operator) && isInteger(node)
      ? [compare(node.right, "!=", number(0n))]
      : []),
    ...(node.kind === "newArray" ? node.lengths.map((each) => atMost(number(0n), each)) : []),
    ...(node.kind === "call" ? preconditionOf(contracts, node) : []),
  ];
}

function preconditionOf(
  { methods }: Contracts,
  { method, args, receiver }: Expression & { kind: "call" },
): Expression[] {
  const [only, other] = method.owner.fromSource ? methods.of(method).cases : [];
  if (!only || other) return [];
  const atCall = (root: Expression): Expression =>
    rewritten(root, (node) =>
      node.kind === "this"
        ? receiver
        : node.kind === "local"
          ? args[only.origin.parameters.indexOf(node.symbol)]
          : undefined,
    );
  return only.prelude.flatMap((clause) =>
    clause.kind === "requires" ? conjuncts(simplified(atCall(clause.expression))) : [],
  );
}

/** A fact about `rows[r]` becomes one about every row. */
function generalised(loop: LoopView, fact: Expression): Expression[] {
  return partsOf(fact).flatMap((part) => {
    const access = accessOf(part);
    const size =
      access && !loop.isSteady(access.index) && loop.isSteady(access.container) ? sizeOf(access.container) : undefined;
    return access && size ? [over("forall", number(0n), size, replaced(fact, access.index, local(K)))] : [];
  });
}

export const checks: Source = {
  name: "checks",
  round: 1,
  guess(loop) {
    const later = new Paths(loop.subject.contracts.program, true);
    later.through(loop.rest);
    const inner = loop.inner.flatMap(({ visits, guard }) => [
      ...visits,
      ...guard.map((node) => ({ node, conditions: [] })),
    ]);
    const families = [...loop.visits, ...inner, ...later.visits].flatMap((visit) =>
      demandsOf(loop.subject.contracts, visit).flatMap((fact): Family[] => {
        const names = nodesOf([fact]).filter(
          (each): each is Expression => each.kind === "local" || each.kind === "count",
        );
        // A condition matters only if it shares a variable with the check.
        const premises = visit.conditions.filter(
          (each) => loop.canName(each) && names.some((name) => mentions(each, name)),
        );
        if (premises.some((each) => keyOf(each) === keyOf(fact))) return [];
        return [[fact, implies(and(premises), fact)], ...generalised(loop, fact).map((each) => [each])];
      }),
    );
    return [...new Map(families.map((family) => [family.map(keyOf).join(), family])).values()]
      .filter(([first]) => first && loop.changes(first))
      .slice(0, MOST_CHECKS);
  },
};
