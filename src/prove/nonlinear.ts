import type { Term } from "../ivl/language.js";
import {
  add,
  and,
  between,
  equal,
  forall,
  INT,
  implies,
  int,
  less,
  lessOrEqual,
  negate,
  not,
  operation,
  or,
  TRUE,
} from "../ivl/terms.js";
import { subterms } from "../ivl/traverse.js";
import type { NormalForm } from "./normal-form.js";

// Products and quotients of two unknown ints are hidden behind functions. That makes them usable as triggers, and
// lets each query choose how much the solver is told about them.

/**
 * - `linear`: only linear facts. Fast and steady, and enough for most proofs, but a model may be wrong about them.
 * - `small`: exact, but only where an operand is small. This finds models and proves nothing.
 * - `exact`: their definitions.
 */
export type Arithmetic = "linear" | "small" | "exact";

const OPERATORS = ["multiply", "div", "mod"] as const;
type NonlinearOperator = (typeof OPERATORS)[number];

const SMALL_VALUES = [-2, -1, 0, 1, 2, 3, 4, 5, 6, 7].map(int);
const [ZERO, ONE] = [int(0), int(1)];

export function hideNonlinear(term: Term): Term {
  if (term.kind !== "operation" || term.sort.kind !== "int") return term;
  const operator = OPERATORS.find((each) => each === term.operator);
  const [left, right] = term.args;
  if (!operator || !left || !right || right.kind === "literal") return term;
  return operator === "multiply" && left.kind === "literal" ? term : hidden(operator, left, right);
}

export function isHiddenProduct(term: Term): boolean {
  return term.kind === "apply" && term.name === "multiply";
}

function hidden(operator: NonlinearOperator, left: Term, right: Term): Term {
  return { kind: "apply", name: operator, sort: INT, args: [left, right] };
}

export interface NonlinearFacts {
  readonly facts: readonly Term[];
  /** Whether some operation stands outside every quantifier. */
  readonly ground: boolean;
  /** The right operands of those operations. With these fixed, all are linear. */
  readonly operands: readonly Term[];
}

/** What to tell the solver about the hidden operations in these terms. */
export function nonlinearFacts(
  roots: readonly Term[],
  arithmetic: Arithmetic,
  form: NormalForm,
  factors: readonly bigint[] = [],
): NonlinearFacts {
  const facts: Term[] = [];
  const operands: Term[] = [];
  const quantified = new Set<NonlinearOperator>();
  for (const term of subterms(roots)) {
    if (term.kind !== "apply") continue;
    const operator = OPERATORS.find((each) => each === term.name);
    const [left, right] = term.args;
    if (!operator || !left || !right) continue;
    if (form.isClosed(term))
      facts.push(and(describe(operator, left, right, arithmetic), atFactors(operator, left, right, factors)));
    else quantified.add(operator);
    if (form.isClosed(term)) operands.push(right);
  }
  const ground = facts.length > 0;
  for (const operator of quantified) {
    const [left, right] = [form.freshBinder(INT), form.freshBinder(INT)];
    const description = describe(operator, left, right, arithmetic === "exact" ? "exact" : "linear");
    facts.push(forall([left, right], description, [[hidden(operator, left, right)]]));
    // Each of these is triggered only by a product that has the factor.
    for (const factor of operator === "multiply" ? factors.map(int) : []) {
      const [other, scaled] = [form.freshBinder(INT), (value: Term): Term => operation("multiply", INT, factor, value)];
      const products = [hidden(operator, factor, other), hidden(operator, other, factor)];
      facts.push(...products.map((product) => forall([other], equal(product, scaled(other)), [[product]])));
    }
  }
  return { facts, ground, operands: [...new Set(operands)] };
}

/** Linear, and true of any values. */
function atFactors(operator: NonlinearOperator, left: Term, right: Term, factors: readonly bigint[]): Term {
  const result = hidden(operator, left, right);
  const at = (one: Term, other: Term, factor: Term): Term =>
    implies(equal(one, factor), equal(result, operation(operator, INT, other, factor)));
  const usable = factors.filter((factor) => operator === "multiply" || factor !== 0n).map(int);
  return and(
    ...usable.map((factor) => and(at(right, left, factor), operator === "multiply" ? at(left, right, factor) : TRUE)),
  );
}

function describe(operator: NonlinearOperator, left: Term, right: Term, arithmetic: Arithmetic): Term {
  const result = hidden(operator, left, right);
  const is = (a: Term, b: Term): Term => equal(result, operation(operator, INT, a, b));
  if (arithmetic === "small") {
    const cases = SMALL_VALUES.map((value) => and(equal(right, value), is(left, value)));
    if (operator === "multiply") cases.push(...SMALL_VALUES.map((value) => and(equal(left, value), is(value, right))));
    return or(...cases);
  }
  if (arithmetic === "exact" && operator === "multiply") return is(left, right);
  const linear = LINEAR_FACTS[operator](left, right, result);
  return arithmetic === "exact" ? and(is(left, right), linear) : linear;
}

const positive = (term: Term): Term => less(ZERO, term);
const negative = (term: Term): Term => less(term, ZERO);

const LINEAR_FACTS: Record<NonlinearOperator, (left: Term, right: Term, result: Term) => Term> = {
  multiply: (x, y, product) =>
    and(
      equal(product, hidden("multiply", y, x)),
      implies(or(equal(x, ZERO), equal(y, ZERO)), equal(product, ZERO)),
      implies(equal(x, ONE), equal(product, y)),
      implies(equal(y, ONE), equal(product, x)),
      implies(and(positive(x), positive(y)), and(lessOrEqual(x, product), lessOrEqual(y, product))),
      implies(and(negative(x), negative(y)), positive(product)),
      implies(or(and(negative(x), positive(y)), and(positive(x), negative(y))), negative(product)),
    ),
  div: (n, d, quotient) =>
    and(
      implies(equal(d, ONE), equal(quotient, n)),
      implies(equal(d, int(-1)), equal(quotient, negate(n))),
      implies(and(not(negative(n)), less(n, d)), equal(quotient, ZERO)),
      implies(and(positive(d), not(negative(n))), between(ZERO, quotient, n)),
      implies(and(positive(d), negative(n)), between(n, quotient, int(-1))),
      implies(and(negative(d), not(negative(n))), between(negate(n), quotient, ZERO)),
      implies(and(negative(d), negative(n)), between(ONE, quotient, negate(n))),
    ),
  mod: (n, d, remainder) =>
    and(
      implies(positive(d), and(not(negative(remainder)), less(remainder, d))),
      implies(negative(d), and(not(negative(remainder)), negative(add(remainder, d)))),
      implies(and(not(negative(n)), less(n, d)), equal(remainder, n)),
      implies(and(positive(d), equal(n, d)), equal(remainder, ZERO)),
    ),
};
