import type { Span } from "../../source/source-file.js";
import type { BinaryOperator, Expression, Type } from "../model.js";
import { BOOL, INT, REAL, WIDEST } from "../types.js";
import { converted, expectType, faulty, isAny } from "./conversions.js";
import { type Checker, counted } from "./scope.js";

export const LOGICAL: ReadonlySet<string> = new Set(["<==>", "==>", "&&", "||"]);
export const ORDERINGS: ReadonlySet<string> = new Set(["<", "<=", ">", ">="]);
const NAME: Type = { kind: "named", name: "name", args: [] };

export function unary(
  checker: Checker,
  operator: "!" | "-" | "int" | "real",
  operand: Expression,
  span: Span,
): Expression {
  const { unifier } = checker;
  if (operator === "int" || operator === "real") {
    expectType(checker, operand, operator === "int" ? REAL : INT, `the operand of '${operator}'`);
    return { kind: "unary", operator, operand, type: operator === "int" ? INT : REAL, span };
  }
  const type = (operator === "!" ? [BOOL] : [INT, REAL]).find((each) => unifier.unify(each, operand.type));
  if (type) return { kind: "unary", operator, operand, type, span };
  checker.typeError(span, `'${operator}' cannot be applied to ${checker.show(operand.type)}`);
  return faulty({ span });
}

export function binary(
  checker: Checker,
  operator: BinaryOperator,
  one: Expression,
  other: Expression,
  span: Span,
): Expression {
  const [left, right] = convertedOperands(checker, operator, one, other);
  const type = resultOf(checker, operator, left.type, right.type);
  if (type) return { kind: "binary", operator, left, right, type, span };
  checker.typeError(
    span,
    `'${operator}' cannot be applied to ${checker.show(one.type)} and ${checker.show(other.type)}`,
  );
  return faulty({ span });
}

function convertedOperands(checker: Checker, operator: BinaryOperator, left: Expression, right: Expression) {
  const both = (convert: (operand: Expression) => Expression) => [convert(left), convert(right)] as const;
  if (operator === "/" && checker.dialect === "current") {
    const { unifier } = checker;
    if ([left, right].some(({ type }) => unifier.head(type).kind === "float")) return [left, right] as const;
    return both((operand) =>
      unifier.unify(operand.type, INT)
        ? { kind: "unary", operator: "real", operand, type: REAL, span: operand.span }
        : operand,
    );
  }
  const any =
    operator === "==" || operator === "!=" ? [left, right].find(({ type }) => isAny(checker, type)) : undefined;
  return both((operand) => (any && converted(checker, operand, any.type)) ?? operand);
}

function resultOf(checker: Checker, operator: BinaryOperator, left: Type, right: Type): Type | undefined {
  const { unifier } = checker;
  const both = (type: Type) => (unifier.unify(left, type) && unifier.unify(right, type) ? type : undefined);
  const number = () => {
    const known = [left, right].map((type) => unifier.head(type)).find((type) => !unifier.isOpen(type)) ?? INT;
    return ["int", "real", "float"].includes(known.kind) ? both(known) : undefined;
  };
  if (LOGICAL.has(operator)) return both(BOOL);
  if (ORDERINGS.has(operator)) return number() && BOOL;
  switch (operator) {
    case "==":
    case "!=":
      return unifier.mayEqual(left, right) ? BOOL : undefined;
    case "<:":
      return both(checker.dialect === "2005" ? NAME : left) && BOOL;
    case "div":
    case "mod":
    case "%":
      return both(INT);
    case "**":
      return both(REAL);
    case "++":
      return joined(checker, left, right);
    default:
      return number();
  }
}

function isBits({ unifier }: Checker, type: Type, least: number): boolean {
  const head = unifier.head(type);
  if (head.kind === "bits") return head.width >= least;
  return unifier.unify(type, unifier.hole("bits", { kind: "bits", least, sums: [] }));
}

function joined(checker: Checker, left: Type, right: Type): Type | undefined {
  const { unifier } = checker;
  if (!isBits(checker, left, 0) || !isBits(checker, right, 0)) return undefined;
  const width = unifier.leastWidth(left) + unifier.leastWidth(right);
  if (width > WIDEST) return undefined;
  if (!unifier.isOpen(left) && !unifier.isOpen(right)) return { kind: "bits", width };
  return unifier.hole("bits", { kind: "bits", least: 0, sums: [[left, right]] });
}

export function extract(checker: Checker, operand: Expression, high: number, low: number, span: Span): Expression {
  if (high < low) checker.typeError(span, `the upper bound comes first, and ${high} is less than ${low}`);
  else if (high > WIDEST || !isBits(checker, operand.type, high)) {
    checker.typeError(
      span,
      `this needs a bit-vector of at least ${counted(high, "bit")}, not ${checker.show(operand.type)}`,
    );
  } else return { kind: "extract", operand, high, low, type: { kind: "bits", width: high - low }, span };
  return faulty({ span });
}

export function cast(checker: Checker, operand: Expression, type: Type, span: Span): Expression {
  if (isAny(checker, type)) return converted(checker, operand, type) ?? operand;
  if (isAny(checker, operand.type)) return { kind: "cast", operand, type, span };
  checker.typeError(
    span,
    `a cast must be to or from any, not from ${checker.show(operand.type)} to ${checker.show(type)}`,
  );
  return faulty({ span });
}

export function conditional(
  checker: Checker,
  test: Expression,
  ifTrue: Expression,
  ifFalse: Expression,
  span: Span,
): Expression {
  const { unifier } = checker;
  if (!unifier.unify(test.type, BOOL)) expectType(checker, test, BOOL, "the condition");
  else if (unifier.unify(ifTrue.type, ifFalse.type)) {
    return { kind: "conditional", test, ifTrue, ifFalse, type: ifTrue.type, span };
  } else {
    const types = `${checker.show(ifTrue.type)} and ${checker.show(ifFalse.type)}`;
    checker.typeError(span, `the branches must have one type, not ${types}`);
  }
  return faulty({ span });
}
