import type * as ivl from "../../ivl/language.js";
import * as terms from "../../ivl/terms.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import type { Expression, MapAccess, MapType, Type } from "../model.js";
import { bits, extract } from "./bit-vectors.js";
import type { Entry } from "./encoding.js";
import { applyFunction } from "./functions.js";
import { mapOf, mayIndexItself } from "./lambdas.js";
import { binaryTerm, castTerm } from "./operators.js";
import { quantified } from "./quantifiers.js";
import { bind, type Scope, sortIn, typeIn, valueIn, withValues } from "./scope.js";

const { BOOL, INT, REAL, operation } = terms;

const NO_PARADOX = "this lambda denotes a map, though its keys may hold maps of its own type";

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** Constants are the caller's to lower. */
export function lowerExpression(expression: Expression, scope: Scope): ivl.Term {
  try {
    return lower(expression, scope);
  } catch (problem) {
    throw problem instanceof Unsupported && !problem.span
      ? new Unsupported(problem.construct, expression.span)
      : problem;
  }
}

function lower(expression: Expression, scope: Scope): ivl.Term {
  const { lowering } = scope;
  const { theory, encoding } = lowering;
  const value = (part: Expression): ivl.Term => valueIn(scope, part);
  switch (expression.kind) {
    case "boolean":
      return terms.bool(expression.value);
    case "integer": {
      const sort = sortIn(scope, expression.type);
      return sort.kind === "bits" ? bits(expression.value, sort.width) : terms.int(expression.value);
    }
    case "real": {
      const real = (whole: bigint): ivl.Term => ({ kind: "literal", sort: REAL, value: whole });
      const { numerator, denominator } = expression;
      return numerator % denominator === 0n
        ? real(numerator / denominator)
        : terms.div(real(numerator), real(denominator));
    }
    case "float":
      return { kind: "literal", sort: sortIn(scope, expression.type), value: expression.value };
    case "theoryLiteral":
      throw new Unsupported("a string or a rounding mode");
    case "variable": {
      const term = scope.values.get(expression.variable) ?? scope.state?.(expression.variable, scope.isOld ?? false);
      if (!term) throw new Error(`${expression.variable.name} is not in scope`);
      return term;
    }
    case "old":
      return lowering.term(expression.operand, { ...scope, isOld: true });
    case "unary":
      return unary(expression.operator, value(expression.operand));
    case "cast":
      return castTerm(theory, value(expression.operand), sortIn(scope, expression.type), isAny(expression.type));
    case "binary":
      return binary(expression, scope);
    case "conditional":
      return terms.ite(value(expression.test), value(expression.ifTrue), value(expression.ifFalse));
    case "apply": {
      const typeArguments = expression.typeArguments.map((type) => typeIn(scope, type));
      const args = expression.args.map((arg) => lowering.term(arg, scope));
      return applyFunction(lowering, expression.callee, typeArguments, args);
    }
    case "select":
      return encoding.select(entryOf(expression, scope));
    case "update":
      return encoding.update(entryOf(expression, scope), lowering.term(expression.value, scope));
    case "extract":
      sortIn(scope, expression.type);
      return extract(value(expression.operand), expression.high, expression.low);
    case "let": {
      const values = expression.values.map((each) => lowering.term(each, scope));
      return lowering.term(expression.body, withValues(scope, expression.variables, values));
    }
    case "lambda": {
      const binding = bind(scope, expression.typeParameters, expression.variables);
      const type = mapTypeIn(scope, expression);
      if (mayIndexItself(lowering, type))
        theory.trusted.push({ kind: "axiom", message: NO_PARADOX, span: expression.span });
      return mapOf(type, binding, lowering.term(expression.body, binding.scope));
    }
    case "forall":
    case "exists":
      return quantified(expression, scope);
    case "unsupported":
      throw new Unsupported(expression.construct);
  }
}

function isAny(type: Type): boolean {
  return type.kind === "named" && type.name === "any";
}

function unary(operator: Of<"unary">["operator"], operand: ivl.Term): ivl.Term {
  const { sort } = operand;
  switch (operator) {
    case "!":
      return terms.not(operand);
    case "-":
      return sort.kind === "float" ? operation("floatNegate", sort, operand) : terms.negate(operand);
    case "int":
      return sort.kind === "int" ? operand : operation("floor", INT, operand);
    case "real":
      if (operand.kind === "literal") return { ...operand, sort: REAL };
      return sort.kind === "real" ? operand : operation("intToReal", REAL, operand);
  }
}

function binary({ operator, left, right }: Of<"binary">, scope: Scope): ivl.Term {
  const { lowering } = scope;
  if (operator !== "==" && operator !== "!=")
    return binaryTerm(lowering.theory, operator, valueIn(scope, left), valueIn(scope, right));
  // Floats compare as in IEEE 754, but not where they are the values of a type variable.
  const areEqual =
    left.type.kind === "float" && right.type.kind === "float"
      ? operation("floatEqual", BOOL, valueIn(scope, left), valueIn(scope, right))
      : lowering.encoding.equal(
          lowering.term(left, scope),
          typeIn(scope, left.type),
          lowering.term(right, scope),
          typeIn(scope, right.type),
        );
  return operator === "==" ? areEqual : terms.not(areEqual);
}

function mapTypeIn(scope: Scope, map: Expression): MapType {
  const type = typeIn(scope, map.type);
  if (type.kind !== "map") throw new Error("expected a map");
  return type;
}

function entryOf({ map, typeArguments, keys }: MapAccess, scope: Scope): Entry {
  const { lowering } = scope;
  return {
    type: mapTypeIn(scope, map),
    typeArguments: typeArguments.map((type) => typeIn(scope, type)),
    map: lowering.term(map, scope),
    keys: keys.map((key) => lowering.term(key, scope)),
  };
}
