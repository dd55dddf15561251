import { spanOf } from "../../contracts/method-contracts.js";
import type { Term } from "../../ivl/language.js";
import type { LowerOptions } from "../../lower/core/lowering.js";
import { scopeOf } from "../../lower/core/scope.js";
import { havocWithin } from "../../lower/rules/havoc.js";
import { spec } from "../../lower/spec/spec-expressions.js";
import { unchecked } from "../../lower/spec/spec-scope.js";
import { assumeAxioms, type Lowered, lowerWith } from "../../lower/units/start.js";
import type { Obstacle } from "../../report/match-results.js";
import type { PredicateClause } from "../../types/model/specifications.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { Verifier } from "../../workspace/verifier.js";
import { obstaclesTo, type Wording } from "../obstacles.js";

/** A claim about any object of a class, or about the class. */
export interface Implication extends Wording {
  readonly owner: ClassSymbol;
  readonly isStatic: boolean;
  readonly premises: readonly PredicateClause[];
  readonly conclusion: PredicateClause;
  /**
   * - `visible`: the invariants hold
   * - `any`: they need not
   * - `two`: there is a visible state for `\old`, and a later one
   */
  readonly states: "visible" | "any" | "two";
}

export function implicationObstacles(verifier: Verifier, implication: Implication): Promise<Obstacle[]> {
  const { owner, isStatic, premises, conclusion, states, aspect, message } = implication;
  const header = { owner, standing: "ordinary", hasSelf: !isStatic, inputs: [] } as const;
  const lower = (options: LowerOptions): Lowered =>
    lowerWith(verifier.contracts, { ...options, ignoresWaivers: true }, header, ({ lowering, entry, self }) => {
      const { code, invariants } = lowering;
      assumeAxioms(lowering, owner, [conclusion.expression, ...premises.map(({ expression }) => expression)]);
      if (states !== "any") invariants.assume({}, entry);
      if (states === "two") {
        havocWithin(lowering, [], true);
        invariants.assume();
      }
      const scope = { ...unchecked(scopeOf(lowering, owner, self)), old: entry, isInInvariant: states === "any" };
      const holds = ({ expression }: PredicateClause): Term => spec(scope, expression);
      for (const premise of premises) code.assume(holds(premise));
      code.check({ kind: "Implication", message, span: spanOf(owner), clause: conclusion.span }, holds(conclusion));
    });
  return obstaclesTo(verifier, lower, () => ({ aspect, message }));
}
