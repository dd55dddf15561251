import { isIntegral, isPrimitive } from "../../types/algebra/primitives.js";
import type { Expression } from "../../types/model/expressions.js";
import {
  and,
  arithmetic,
  compare,
  FALSE,
  implies,
  isBoolean,
  isInteger,
  isLiteral,
  not,
  number,
  or,
  span,
  TRUE,
  widthOf,
} from "./build.js";
import { keyOf, withChildren } from "./rewrite.js";

interface Term {
  readonly atom: Expression;
  readonly factor: bigint;
}

/** Without the conversions between integers that keep a value. */
export function bare(node: Expression): Expression {
  const widens =
    node.kind === "convert" &&
    node.how === "primitive" &&
    isIntegral(node.operand.type) &&
    isPrimitive(node.type, "int", "long", "bigint") &&
    widthOf(node.type) >= widthOf(node.operand.type);
  return widens ? bare(node.operand) : node;
}

/** A sum of multiples of other expressions, and a constant. */
export class Linear {
  private constructor(
    readonly terms: readonly Term[],
    readonly constant: bigint,
  ) {}

  static constant(value: bigint): Linear {
    return new Linear([], value);
  }

  static of(written: Expression): Linear {
    const node = bare(written);
    if (node.kind === "literal" && typeof node.value === "bigint" && !isPrimitive(node.type, "char"))
      return Linear.constant(node.value);
    if (node.kind === "unary" && node.operator === "-") return Linear.of(node.operand).times(-1n);
    if (node.kind === "binary" && "+-*".includes(node.operator)) {
      const [left, right] = [Linear.of(node.left), Linear.of(node.right)];
      if (node.operator !== "*") return node.operator === "+" ? left.plus(right) : left.minus(right);
      if (left.isConstant || right.isConstant)
        return left.isConstant ? right.times(left.constant) : left.times(right.constant);
    }
    return new Linear([{ atom: node, factor: 1n }], 0n);
  }

  get isConstant(): boolean {
    return this.terms.length === 0;
  }

  factorOf(atom: Expression): bigint {
    return this.terms.find((each) => keyOf(each.atom) === keyOf(atom))?.factor ?? 0n;
  }

  plus(other: Linear | bigint): Linear {
    if (typeof other === "bigint") return new Linear(this.terms, this.constant + other);
    const shared = this.terms.map(({ atom, factor }) => ({ atom, factor: factor + other.factorOf(atom) }));
    const terms = [...shared, ...other.terms.filter(({ atom }) => this.factorOf(atom) === 0n)];
    return new Linear(
      terms.filter(({ factor }) => factor !== 0n),
      this.constant + other.constant,
    );
  }

  minus(other: Linear): Linear {
    return this.plus(other.times(-1n));
  }

  times(by: bigint): Linear {
    return new Linear(
      by === 0n ? [] : this.terms.map(({ atom, factor }) => ({ atom, factor: factor * by })),
      this.constant * by,
    );
  }

  /** What is added, and what is taken away. */
  sides(): [Linear, Linear] {
    const side = (sign: bigint): Linear =>
      new Linear(
        this.terms.filter(({ factor }) => factor * sign > 0n),
        0n,
      ).times(sign);
    return [side(1n), side(-1n)];
  }

  get expression(): Expression {
    const [added, taken] = this.sides();
    const scaled = ({ atom, factor }: Term): Expression =>
      factor === 1n ? atom : arithmetic(number(factor), "*", atom);
    const startsWithConstant = added.isConstant && (this.constant !== 0n || taken.isConstant);
    const [first, ...rest] = startsWithConstant ? [number(this.constant)] : added.terms.map(scaled);
    let sum = first && rest.reduce((left, right) => arithmetic(left, "+", right), first);
    for (const each of taken.terms.map(scaled))
      sum = sum
        ? arithmetic(sum, "-", each)
        : { kind: "unary", operator: "-", operand: each, type: arithmetic(each, "-", each).type, span };
    const { constant } = this;
    if (!sum || startsWithConstant || constant === 0n) return sum ?? number(constant);
    return arithmetic(sum, constant < 0n ? "-" : "+", number(constant < 0n ? -constant : constant));
  }
}

export function offset(node: Expression, by: bigint): Expression {
  return Linear.of(node).plus(by).expression;
}

/** `left <= right`, with the constant where a reader expects it. */
export function atMost(left: Expression | Linear, right: Expression | Linear): Expression {
  const [low, high] = [left, right].map((side) => (side instanceof Linear ? side : Linear.of(side)));
  if (!low || !high) return TRUE;
  const gap = high.minus(low);
  if (gap.isConstant) return gap.constant >= 0n ? TRUE : FALSE;
  const overlaps = low.terms.some(({ atom }) => high.factorOf(atom) !== 0n);
  const [upper, lower] = overlaps ? gap.sides() : [high.plus(-high.constant), low.plus(-low.constant)];
  if (lower.isConstant) return compare(number(-gap.constant), "<=", upper.expression);
  if (gap.constant < 0n && !upper.isConstant)
    return compare(lower.expression, "<", upper.plus(gap.constant + 1n).expression);
  return compare(lower.expression, "<=", upper.plus(gap.constant).expression);
}

export function below(left: Expression, right: Expression): Expression {
  return atMost(offset(left, 1n), right);
}

/** That the sum is zero. */
export function vanishes(sum: Linear): Expression {
  if (sum.isConstant) return sum.constant === 0n ? TRUE : FALSE;
  const [added, taken] = sum.sides();
  return added.isConstant
    ? vanishes(sum.times(-1n))
    : compare(added.expression, "==", taken.plus(-sum.constant).expression);
}

/** The sum that a comparison of integers says is not negative. */
export function slackOf(node: Expression): Linear | undefined {
  if (node.kind !== "binary" || !isInteger(node.left) || !/^[<>]=?$/.test(node.operator)) return undefined;
  const gap = Linear.of(node.right).minus(Linear.of(node.left));
  return gap.times(node.operator.startsWith("<") ? 1n : -1n).plus(node.operator.length === 1 ? -1n : 0n);
}

/** Folds what a substitution leaves behind, such as `i + 1 - 1` or `true ==> p`. */
export function simplified(written: Expression): Expression {
  const node = withChildren(written, simplified);
  if (node.kind === "length" && node.array.kind === "newArray") return node.array.lengths[0] ?? node;
  if (node.kind === "unary" && node.operator === "!") return not(node.operand);
  if (node.kind === "conditional" && node.test.kind === "literal") return node.test.value ? node.ifTrue : node.ifFalse;
  if (node.kind === "logical")
    return node.operator === "==>"
      ? implies(node.left, node.right)
      : (node.operator === "&&" ? and : or)([node.left, node.right]);
  if (node.kind !== "binary") return node;
  if (isInteger(node)) {
    const sum = Linear.of(node).expression;
    // A narrower sum would choose another overload, and would hide a long product from the reader.
    return "+-".includes(node.operator) && widthOf(sum.type) === widthOf(node.type) ? sum : node;
  }
  const isEquation = node.operator === "==" || node.operator === "!=";
  if (isEquation && isBoolean(node.left)) {
    const [known, other] = node.left.kind === "literal" ? [node.left, node.right] : [node.right, node.left];
    return known.kind !== "literal" ? node : isLiteral(known, node.operator === "==") ? other : not(other);
  }
  if (!isInteger(node.left)) return node;
  const gap = slackOf(node) ?? Linear.of(node.left).minus(Linear.of(node.right));
  if (!gap.isConstant) return node;
  return (isEquation ? (gap.constant === 0n) === (node.operator === "==") : gap.constant >= 0n) ? TRUE : FALSE;
}
