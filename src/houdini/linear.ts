import { gcd } from "../common/gcd.js";
import type { Term } from "../ivl/language.js";
import { add, equal, int, intValue, less, lessOrEqual, multiply, negate, subtract, TRUE } from "../ivl/terms.js";
import { mapChildren, memoised } from "../ivl/traverse.js";
import { type Formulas, operandsOf } from "./formulas.js";

interface Part {
  readonly term: Term;
  readonly factor: bigint;
}

/** An int, as a constant plus multiples of terms that are not sums. */
export interface Sum {
  readonly constant: bigint;
  readonly parts: readonly Part[];
}

/** Rewrites integer arithmetic to one plain form, so that equal guesses look equal and read well. */
export class Linear {
  constructor(private readonly formulas: Formulas) {}

  sumOf(root: Term): Sum {
    const parts = new Map<string, Part>();
    let constant = 0n;
    const visit = (term: Term, factor: bigint): void => {
      const [left, right] = operandsOf(term, "add", "subtract", "negate", "multiply");
      const operator = term.kind === "operation" && term.operator;
      const [own, scale] = [intValue(term), left && right && (intValue(left) ?? intValue(right))];
      if (own !== undefined) constant += own * factor;
      else if (left && !right) visit(left, -factor);
      else if (left && right && operator !== "multiply") {
        visit(left, factor);
        visit(right, operator === "add" ? factor : -factor);
      } else if (left && right && scale !== undefined)
        visit(intValue(left) === undefined ? left : right, scale * factor);
      else {
        const key = this.formulas.keyOf(term);
        parts.set(key, { term, factor: factor + (parts.get(key)?.factor ?? 0n) });
      }
    };
    visit(root, 1n);
    return { constant, parts: [...parts.values()].filter(({ factor }) => factor !== 0n) };
  }

  /** `left - right`, if that is a constant. */
  distance(left: Term, right: Term): bigint | undefined {
    const { constant, parts } = this.sumOf(subtract(left, right));
    return parts.length === 0 ? constant : undefined;
  }

  plain(term: Term): Term {
    return termOf(this.sumOf(term));
  }

  /** `left <= right`, with nothing subtracted on either side. */
  atMost(left: Term, right: Term): Term {
    if (left.sort.kind !== "int") return lessOrEqual(left, right);
    const sum = this.sumOf(subtract(left, right));
    return sum.constant === 1n ? less(...sidesOf({ ...sum, constant: 0n })) : lessOrEqual(...sidesOf(sum));
  }

  equation(left: Term, right: Term): Term {
    return equal(...sidesOf(this.sumOf(subtract(left, right))));
  }

  /** The term, with each sum and order rewritten where that makes it smaller. */
  tidied(root: Term): Term {
    return memoised<Term>((old, recur) => {
      const term = mapChildren(old, recur);
      const [left, right] = operandsOf(term, "equal").map(this.formulas.keyOf);
      if (left !== undefined && left === right) return TRUE;
      const gap = gapOf(term);
      const isSum = term.sort.kind === "int" && operandsOf(term, "add", "subtract", "multiply").length > 0;
      const rewritten = gap ? this.atMost(gap, int(0)) : isSum ? this.plain(term) : term;
      return this.formulas.sizeOf(rewritten) < this.formulas.sizeOf(term) ? rewritten : term;
    })(root);
  }
}

/** For an order between ints, a term that is at most zero exactly when it holds. */
export function gapOf(order: Term): Term | undefined {
  const [left, right] = operandsOf(order, "less", "lessOrEqual");
  if (left?.sort.kind !== "int" || !right) return undefined;
  return add(subtract(left, right), int(operandsOf(order, "less").length > 0 ? 1 : 0));
}

function termOf({ constant, parts }: Sum): Term {
  const scaled = (term: Term, factor: bigint): Term => (factor === 1n ? term : multiply(int(factor), term));
  const [first, ...added] = parts.filter(({ factor }) => factor > 0n).map(({ term, factor }) => scaled(term, factor));
  const taken = parts.filter(({ factor }) => factor < 0n).map(({ term, factor }) => scaled(term, -factor));
  if (!first) {
    const start = constant === 0n && taken.length > 0 ? negate(taken.shift() ?? int(0)) : int(constant);
    return taken.reduce((sum, term) => subtract(sum, term), start);
  }
  const total = taken.reduce(
    (sum, term) => subtract(sum, term),
    added.reduce((sum, term) => add(sum, term), first),
  );
  return constant < 0n ? subtract(total, int(-constant)) : add(total, int(constant));
}

/** Two terms whose difference is the sum. */
function sidesOf({ constant, parts }: Sum): [Term, Term] {
  const left = parts.filter(({ factor }) => factor > 0n);
  const right = parts.filter(({ factor }) => factor < 0n).map(({ term, factor }) => ({ term, factor: -factor }));
  return left.length === 0
    ? [int(constant), termOf({ constant: 0n, parts: right })]
    : [termOf({ constant: 0n, parts: left }), termOf({ constant: -constant, parts: right })];
}

/** A basis of the integer vectors of this width whose product with every row is zero. */
export function nullSpace(rows: readonly (readonly bigint[])[], width: number): bigint[][] {
  let basis = Array.from({ length: width }, (_, i) =>
    Array.from({ length: width }, (_, j): bigint => (i === j ? 1n : 0n)),
  );
  for (const row of rows) {
    const product = (vector: readonly bigint[]): bigint => vector.reduce((sum, x, i) => sum + x * (row[i] ?? 0n), 0n);
    const pivot = basis.find((vector) => product(vector) !== 0n);
    if (!pivot) continue;
    basis = basis
      .filter((vector) => vector !== pivot)
      .map((vector) => {
        const combined = vector.map((x, i) => x * product(pivot) - (pivot[i] ?? 0n) * product(vector));
        const divisor = combined.reduce(gcd);
        return combined.map((x) => x / divisor);
      });
  }
  return basis;
}
