import type { Goal } from "../ivl/block-equations.js";
import type { Term } from "../ivl/language.js";
import { and, implies } from "../ivl/terms.js";

/** Goals that together say the same as this one. Each may assume those before it. */
export function splitGoal(goal: Goal): Goal[] {
  const parts = conjuncts(goal.condition);
  return parts.map((part, i) => ({ ...goal, condition: implies(and(...parts.slice(0, i)), part) }));
}

/** Beyond this depth of nested conjunctions, sharing could make the parts exponentially many. */
const MOST_DEPTH = 6;

export function conjuncts(term: Term, depth = 0): Term[] {
  if (term.kind === "forall") return conjuncts(term.body, depth).map((body) => ({ ...term, body }));
  if (term.kind !== "operation" || depth === MOST_DEPTH) return [term];
  if (term.operator === "and") return term.args.flatMap((arg) => conjuncts(arg, depth + 1));
  const [premise, conclusion] = term.args;
  if (term.operator !== "implies" || !premise || !conclusion) return [term];
  return conjuncts(conclusion, depth).map((part) => implies(premise, part));
}
