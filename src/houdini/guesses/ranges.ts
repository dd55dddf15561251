import type { Quantifier, Term, Variable } from "../../ivl/language.js";
import { freeNames, less, lessOrEqual } from "../../ivl/terms.js";
import { isQuantifier, replacing, subterms } from "../../ivl/traverse.js";
import { conjuncts, guarded, mentions, operandsOf } from "../formulas.js";
import type { LoopView } from "../loop-view.js";
import { gapsOf } from "./bounds.js";

/** A counter that divides a range into the part that the loop has passed and the rest. */
export interface Cursor {
  readonly variable: Variable;
  readonly isRising: boolean;
}

/** The counters that the loop tests. One with no constant step is taken to move towards failing its test. */
export function cursorsOf({ counters, tests, linear }: LoopView): Cursor[] {
  return counters.flatMap(({ variable, steps }) => {
    if (!tests.some((test) => mentions(test, variable))) return [];
    const factors = tests
      .flatMap(gapsOf)
      .flatMap((gap) => linear.sumOf(gap).parts)
      .flatMap(({ term, factor }) => (term.kind === "variable" && term.name === variable.name ? [factor] : []));
    const signs = new Set((steps ?? factors.slice(0, 1)).filter((each) => each !== 0n).map((each) => each > 0n));
    return [...signs].map((isRising) => ({ variable, isRising }));
  });
}

/** The claim with one quantifier's range ended at the cursor: the part below it, or else the part above. */
export function cutAt(claim: Term, cursor: Variable, keepsBelow: boolean): Term[] {
  return subterms([claim])
    .filter(isQuantifier)
    .flatMap((quantifier) =>
      quantifier.variables
        .filter(({ sort }) => sort.kind === "int")
        .flatMap((bound) =>
          [less, lessOrEqual].flatMap((order) => {
            const limit = keepsBelow ? order(bound, cursor) : order(cursor, bound);
            const cut = limited(quantifier, bound, limit, keepsBelow);
            return cut ? [replacing((term) => (term === quantifier ? cut : undefined))(claim)] : [];
          }),
        ),
    );
}

/** Puts `limit` in place of the variable's upper or lower limit. A universal claim with none gains it. */
function limited(quantifier: Quantifier, bound: Variable, limit: Term, isUpper: boolean): Term | undefined {
  const { body, kind, variables } = quantifier;
  const range = kind === "forall" ? operandsOf(body, "implies")[0] : body;
  const old = (range ? conjuncts(range) : []).find((test) => {
    const sides = operandsOf(test, "less", "lessOrEqual");
    const [own, other] = isUpper ? sides : sides.toReversed();
    const isBound = own?.kind === "variable" && own.name === bound.name;
    return isBound && other && !variables.some(({ name }) => freeNames(other).has(name));
  });
  const changed = replacing((term) => (term === old ? limit : undefined))(body);
  if (changed !== body) return { ...quantifier, body: changed };
  return kind === "forall" ? { ...quantifier, body: guarded([limit], body) } : undefined;
}
