import type { MethodCase } from "../../contracts/cases.js";
import { assignedLocals } from "../../contracts/trees.js";
import type { Expression } from "../../types/model/expressions.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { and, conjuncts, local, old } from "../formulas/build.js";
import { partsOf, rewritten } from "../formulas/rewrite.js";
import type { LoopView } from "../loop-view.js";

// The method's contract, in the names that its body has.

export interface Promised {
  /** The case's precondition, where there are several cases. */
  readonly applies: Expression;
  readonly ensures: readonly Expression[];
}

function casesOf({ subject: { contracts, method } }: LoopView): readonly MethodCase[] {
  return method ? contracts.methods.of(method).cases : [];
}

/** Translates a clause that speaks of the end, or with `isStart` of the start. */
function translator(
  loop: LoopView,
  { origin, prelude }: MethodCase,
): (node: Expression, isStart?: boolean) => Expression {
  const { method, code } = loop.subject;
  const assigned = assignedLocals(code);
  const declared = new Map<LocalSymbol, Expression>();
  const inOwnNames = (root: Expression, isStart: boolean): Expression =>
    rewritten(root, (node) => {
      if (node.kind === "old") return { ...node, operand: inOwnNames(node.operand, true) };
      if (node.kind !== "local") return undefined;
      const value = declared.get(node.symbol);
      if (value) return isStart ? value : earlier(value);
      const own = method?.parameters[origin.parameters.indexOf(node.symbol)];
      return own && (assigned.has(own) && !isStart ? old(local(own)) : local(own));
    });
  const earlier = (value: Expression): Expression => {
    const isConstant = partsOf(value).every((each) =>
      each.kind === "local" ? !assigned.has(each.symbol) : !["field", "element", "call"].includes(each.kind),
    );
    return isConstant ? value : old(value);
  };
  for (const clause of prelude) if (clause.kind === "old") declared.set(clause.symbol, inOwnNames(clause.value, true));
  return (node, isStart = false) => inOwnNames(node, isStart);
}

function requiresOf({ prelude }: MethodCase): Expression[] {
  return prelude.flatMap((clause) => (clause.kind === "requires" ? conjuncts(clause.expression) : []));
}

/** The conjuncts of every case, and of the object's invariants. */
export function preconditionsOf(loop: LoopView): Expression[] {
  return [
    ...casesOf(loop).flatMap((each) => requiresOf(each).map((part) => translator(loop, each)(part, true))),
    ...classInvariantsOf(loop),
    ...(loop.subject.assumed ?? []),
  ];
}

export function classInvariantsOf({ subject: { contracts, method } }: LoopView): Expression[] {
  const applies = contracts.invariants.filter(
    ({ owner, isStatic, isImplicit }) =>
      method && !isImplicit && isSubclass(method.owner, owner) && (isStatic || !method.modifiers.has("static")),
  );
  return applies.flatMap(({ expression }) => conjuncts(expression));
}

export function promisesOf(loop: LoopView): Promised[] {
  const cases = casesOf(loop);
  return cases.map((each) => {
    const translate = translator(loop, each);
    const precondition = and(requiresOf(each).map((part) => translate(part, true)));
    return {
      applies: cases.length > 1 && precondition.kind !== "literal" ? old(precondition) : and([]),
      ensures: each.ensures.map(({ expression }) => translate(expression)),
    };
  });
}
