import type { FunctionDeclaration, Operator, Sort, Term } from "../../ivl/language.js";
import * as terms from "../../ivl/terms.js";
import type { BinaryOperator } from "../model.js";
import { concatenate } from "./bit-vectors.js";
import type { Theory } from "./theory.js";

const { BOOL, INT, add, and, apply, equal, forall, implies, int, ite, less, multiply, negate, not, sortText } = terms;

const ON_FLOATS: Partial<Record<BinaryOperator, Operator>> = {
  "+": "floatAdd",
  "-": "floatSubtract",
  "*": "floatMultiply",
  "/": "floatDivide",
};

/** Both operands have the sorts of their types. */
export function binaryTerm(
  theory: Theory,
  operator: Exclude<BinaryOperator, "==" | "!=">,
  left: Term,
  right: Term,
): Term {
  const isFloat = left.sort.kind === "float";
  const onFloats = isFloat && ON_FLOATS[operator];
  if (onFloats) return terms.operation(onFloats, left.sort, left, right);
  switch (operator) {
    case "<==>":
      return equal(left, right);
    case "==>":
      return implies(left, right);
    case "&&":
      return and(left, right);
    case "||":
      return terms.or(left, right);
    case "<":
      return isFloat ? terms.operation("floatLess", BOOL, left, right) : less(left, right);
    case "<=":
      return isFloat ? terms.operation("floatLessOrEqual", BOOL, left, right) : terms.lessOrEqual(left, right);
    case ">":
      return binaryTerm(theory, "<", right, left);
    case ">=":
      return binaryTerm(theory, "<=", right, left);
    case "<:":
      return apply(partialOrder(theory, left.sort), left, right);
    case "+":
      return add(left, right);
    case "-":
      return terms.subtract(left, right);
    case "*":
      return multiply(left, right);
    case "div":
      return terms.div(left, right);
    case "mod":
      return terms.mod(left, right);
    case "/":
      return left.sort.kind === "int" ? apply(roundedQuotient(theory), left, right) : terms.div(left, right);
    case "%": {
      const byZero = theory.function("remainder by zero", { name: "remainder", parameters: [INT], result: INT });
      return ite(equal(right, int(0)), apply(byZero, left), remainder(roundedQuotient(theory), left, right));
    }
    case "**":
      return apply(
        theory.function("power", { name: "power", parameters: [left.sort, right.sort], result: left.sort }),
        left,
        right,
      );
    case "++":
      return concatenate(left, right);
  }
}

/** Between the 2005 dialect's `any` and another type. Casting back from `any` gives what was cast to it. */
export function castTerm(theory: Theory, operand: Term, sort: Sort, isToAny: boolean): Term {
  if (terms.sameSort(operand.sort, sort)) return operand;
  const [plain, any] = isToAny ? [operand.sort, sort] : [sort, operand.sort];
  const from = theory.function(`from any ${sortText(plain)}`, { name: "cast", parameters: [any], result: plain });
  const to = theory.function(
    `to any ${sortText(plain)}`,
    { name: "cast", parameters: [plain], result: any },
    (declared) => {
      const value = theory.variable("x", plain);
      const cast = apply(declared, value);
      theory.axiom([declared], forall([value], equal(apply(from, cast), value), [[cast]]));
    },
  );
  return apply(isToAny ? to : from, operand);
}

function partialOrder(theory: Theory, sort: Sort): FunctionDeclaration {
  return theory.function(`<: ${sortText(sort)}`, { name: "<:", parameters: [sort, sort], result: BOOL }, (declared) => {
    const [a, b, c] = [theory.variable("a", sort), theory.variable("b", sort), theory.variable("c", sort)];
    const below = (low: Term, high: Term): Term => apply(declared, low, high);
    const [ab, ba, bc, aa] = [below(a, b), below(b, a), below(b, c), below(a, a)];
    theory.axiom([declared], forall([a], aa, [[aa]]));
    theory.axiom([declared], forall([a, b], implies(and(ab, ba), equal(a, b)), [[ab, ba]]));
    theory.axiom([declared], forall([a, b, c], implies(and(ab, bc), below(a, c)), [[ab, bc]]));
  });
}

/** The 2005 dialect leaves open which way a quotient is rounded. */
function roundedQuotient(theory: Theory): FunctionDeclaration {
  return theory.function("quotient", { name: "quotient", parameters: [INT, INT], result: INT }, (declared) => {
    const [a, b] = [theory.variable("a", INT), theory.variable("b", INT)];
    const [rest, size] = [remainder(declared, a, b), ite(less(b, int(0)), negate(b), b)];
    const isSmall = implies(not(equal(b, int(0))), and(less(negate(size), rest), less(rest, size)));
    theory.axiom([declared], forall([a, b], isSmall, [[apply(declared, a, b)]]));
  });
}

function remainder(quotient: FunctionDeclaration, left: Term, right: Term): Term {
  return terms.subtract(left, multiply(apply(quotient, left, right), right));
}
