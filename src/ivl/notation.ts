import type { Operator } from "./language.js";
import { isOperator } from "./operator-sorts.js";

// What the printer and the parser agree on.

/** Loosest first. `==>` groups to the right, comparisons do not group, and arithmetic groups to the left. */
export const INFIX_LEVELS: readonly Readonly<Partial<Record<Operator, string>>>[] = [
  { implies: "==>" },
  { or: "||" },
  { and: "&&" },
  { equal: "==", less: "<", lessOrEqual: "<=" },
  { add: "+", subtract: "-" },
  { multiply: "*", div: "div", mod: "mod" },
];

export const COMPARISON_LEVEL = 3;

/** These are written `operator<sort>(argument)`, because the argument does not determine the result's sort. */
export const CONVERSIONS: ReadonlySet<Operator> = new Set<Operator>([
  "constantMap",
  "intToBits",
  "resizeBits",
  "concatenate",
  "floatToFloat",
  "floatToBits",
  "bitsToFloat",
  "realToFloat",
]);

export const PLAIN_NAME = /[A-Za-z_$][\w$#.']*/;

const KEYWORDS = new Set(
  `const function axiom about procedure var goto return havoc assume assert check invariant trace
   forall exists true false bool int real`.split(/\s+/),
);

/** A name that is spelt like this is written in quotes. */
export function isReserved(word: string): boolean {
  return KEYWORDS.has(word) || isOperator(word) || /^(float|bits)\d+$/.test(word);
}
