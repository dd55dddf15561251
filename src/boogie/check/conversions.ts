import type { Expression, Type } from "../model.js";
import type { Checker } from "./scope.js";
import { FAULTY, isFaulty } from "./unifier.js";

/** Stands for an expression with an error. */
export function faulty({ span }: Pick<Expression, "span">): Expression {
  return { kind: "unsupported", construct: "an error", type: FAULTY, span };
}

export function isAny(checker: Checker, type: Type): boolean {
  return checker.dialect === "2005" && type.kind === "named" && type.name === "any";
}

/** The value as one of `type`, if it can be. Only the 2005 dialect converts anything, and only to `any`. */
export function converted(checker: Checker, value: Expression, type: Type): Expression | undefined {
  if (!isAny(checker, type)) return checker.unifier.unify(type, value.type) ? value : undefined;
  return isAny(checker, value.type) || isFaulty(value.type)
    ? value
    : { kind: "cast", operand: value, type, span: value.span };
}

/** `what` names the value in the error, as in `the condition`. */
export function expectType(checker: Checker, value: Expression, type: Type, what: string): Expression {
  const result = converted(checker, value, type);
  if (!result) checker.typeError(value.span, `${what} must be ${checker.show(type)}, not ${checker.show(value.type)}`);
  return result ?? value;
}

/** `noun` and `owner` name each in an error, as in `argument 2 of 'f'`. */
export function expectTypes(
  checker: Checker,
  values: readonly Expression[],
  types: readonly Type[],
  noun: string,
  owner: string,
): Expression[] {
  return values.map((value, i) => expectType(checker, value, types[i] ?? FAULTY, `${noun} ${i + 1} of ${owner}`));
}
