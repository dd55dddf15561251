import type { Operator, Term } from "../ivl/language.js";
import { sortText } from "../ivl/terms.js";
import { mapChildren, memoised } from "../ivl/traverse.js";

/** Each becomes a circuit of thousands of gates, whether or not the goal depends on it. */
const COSTLY: ReadonlySet<Operator> = new Set<Operator>([
  "floatAdd",
  "floatSubtract",
  "floatMultiply",
  "floatDivide",
  "floatRemainder",
  "floatSqrt",
  "bitsToFloat",
  "realToFloat",
]);

export function isFloatArithmetic(term: Term): term is Extract<Term, { kind: "operation" }> {
  return term.kind === "operation" && COSTLY.has(term.operator);
}

/** Replaces floating-point arithmetic with functions of which nothing is known. */
export function hidingFloatArithmetic(): (term: Term) => Term {
  return memoised<Term>((original, recur) => {
    const term = mapChildren(original, recur);
    if (!isFloatArithmetic(term)) return term;
    const { operator, sort, args } = term;
    const signature = [...args, term].map((each) => sortText(each.sort));
    return { kind: "apply", name: `${operator} ${signature}`, sort, args };
  });
}
