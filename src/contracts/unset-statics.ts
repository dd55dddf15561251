import { isStatic } from "../types/algebra/members.js";
import type { FieldAccess } from "../types/model/expressions.js";
import { BOOLEAN } from "../types/model/java-type.js";
import { type Case, type PreludeClause, preludeExpressions } from "./cases.js";
import { nodesOf } from "./trees.js";
import type { WholeProgram } from "./whole-program.js";

/** A non-null static field that nothing initialises is null at first. A precondition that uses one demands it set. */
export function withStaticsSet(base: Case, wholeProgram: WholeProgram): Case {
  const nodes = nodesOf(preludeExpressions(base));
  const comparedWithNull = nodes.flatMap((node) => {
    const sides = node.kind === "binary" ? [node.left, node.right] : [];
    return sides.some((side) => side.type.kind === "null")
      ? sides.flatMap((side) => (side.kind === "field" ? side.field : []))
      : [];
  });
  const unset = nodes
    .filter((node) => node.kind === "field")
    .filter(({ field }) => isStatic(field) && field.nullness.nonNull && !field.modifiers.has("model"))
    .filter(({ field }) => !wholeProgram.isSetByInitializer(field) && !comparedWithNull.includes(field));
  const demands = [...new Map(unset.map((read) => [read.field, read])).values()].map(demandSet);
  return { ...base, prelude: [...demands, ...base.prelude] };
}

function demandSet(left: FieldAccess): PreludeClause {
  const { span } = left;
  const right = { kind: "literal", value: null, type: { kind: "null" }, span } as const;
  return { kind: "requires", span, expression: { kind: "binary", operator: "!=", left, right, type: BOOLEAN, span } };
}
