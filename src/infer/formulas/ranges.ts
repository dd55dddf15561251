import { isPrimitive } from "../../types/algebra/primitives.js";
import type { Expression, Quantified } from "../../types/model/expressions.js";
import { BOOLEAN, type JavaType } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { and, boundVariable, conjuncts, implies, isLiteral, local, span, TRUE } from "./build.js";
import { atMost, below, simplified, slackOf } from "./linear.js";
import { mentions, partsOf, replaced } from "./rewrite.js";

/** A quantifier with all that limits its variables in one list. */
export interface Ranged {
  readonly quantifier: Quantified["quantifier"];
  readonly type: JavaType;
  readonly variables: readonly LocalSymbol[];
  readonly conditions: readonly Expression[];
  readonly body: Expression;
}

export type Side = "low" | "high";

/** Limits a variable to the values from `at` on, or to those below `at`. */
export interface Cut {
  readonly side: Side;
  readonly at: Expression;
}

/** The variable of the patterns. The printer renames it where the method has a `k` of its own. */
export const K = boundVariable("k");

export function rangedOf(node: Quantified): Ranged {
  const { quantifier, type, variables, range = TRUE, body } = node;
  const own: Ranged = { quantifier, type, variables, conditions: conjuncts(range), body };
  if (quantifier === "exists" && body.kind === "logical" && body.operator === "&&")
    return rangedOf({
      ...node,
      range: and([range, ...conjuncts(body).slice(0, -1)]),
      body: conjuncts(body).at(-1) ?? TRUE,
    });
  if (quantifier === "forall" && body.kind === "logical" && body.operator === "==>")
    return rangedOf({ ...node, range: and([range, body.left]), body: body.right });
  const joins =
    body.kind === "quantified" &&
    body.quantifier === quantifier &&
    /forall|exists/.test(quantifier) &&
    [...variables, ...body.variables].every((each) => isPrimitive(each.type, "int"));
  if (!joins) return own;
  const inner = rangedOf(body);
  return {
    ...inner,
    variables: [...variables, ...inner.variables],
    conditions: [...own.conditions, ...inner.conditions],
  };
}

export function expressionOf({ quantifier, type, variables, conditions, body }: Ranged): Expression {
  const range = and(conditions);
  if (variables.length === 0) return quantifier === "forall" ? implies(range, body) : and([range, body]);
  return { kind: "quantified", quantifier, type, variables, body, span, ...(!isLiteral(range, true) && { range }) };
}

/** Over `from <= k < to`. */
export function over(
  quantifier: Ranged["quantifier"],
  from: Expression,
  to: Expression,
  body: Expression,
  type: JavaType = BOOLEAN,
): Expression {
  return expressionOf({
    quantifier,
    type,
    variables: [K],
    conditions: [atMost(from, local(K)), below(local(K), to)],
    body,
  });
}

/** Whether the condition bounds the variable on this side, by something that has no other of the variables. */
export function bounds(
  condition: Expression,
  variable: LocalSymbol,
  side: Side,
  variables: readonly LocalSymbol[],
): boolean {
  const factor = slackOf(condition)?.factorOf(local(variable)) ?? 0n;
  const others = partsOf(condition).some(
    (each) => each.kind === "local" && each.symbol !== variable && variables.includes(each.symbol),
  );
  return !others && (side === "low" ? factor > 0n : factor < 0n);
}

/** The cut in place of the bound on its side, and then as well as that bound. */
export function cutVersions(ranged: Ranged, variable: LocalSymbol, { side, at }: Cut): Ranged[] {
  const { conditions, variables } = ranged;
  const limit = side === "low" ? atMost(at, local(variable)) : below(local(variable), at);
  const own = conditions.findIndex((each) => bounds(each, variable, side, variables));
  const first = conditions.findIndex((each) => mentions(each, local(variable)));
  const added = {
    ...ranged,
    conditions: conditions.toSpliced(own >= 0 ? own + 1 : side === "low" ? Math.max(first, 0) : first + 1, 0, limit),
  };
  return own >= 0 ? [{ ...ranged, conditions: conditions.with(own, limit) }, added] : [added];
}

/** For one value of a variable. The conditions that then have no variable left are taken to hold. */
export function instance(ranged: Ranged, variable: LocalSymbol, value: Expression): Ranged {
  const variables = ranged.variables.filter((each) => each !== variable);
  const put = (node: Expression): Expression => simplified(replaced(node, local(variable), value));
  const conditions = ranged.conditions
    .map(put)
    .filter((each) => !slackOf(each) || variables.some((other) => mentions(each, local(other))));
  return { ...ranged, variables, conditions, body: put(ranged.body) };
}
