import type { Expression } from "../model.js";
import type { ExpressionNode, OfKind } from "../syntax/tree.js";
import { BOOL } from "../types.js";
import { checkBinder, checkLet } from "./binders.js";
import { expectType, expectTypes, faulty } from "./conversions.js";
import { readField, testConstructor, updateField } from "./fields.js";
import { inferring, tracked } from "./inference.js";
import { select, update } from "./maps.js";
import { binary, cast, conditional, extract, LOGICAL, ORDERINGS, unary } from "./operators.js";
import { type Checker, counted, required, type Scope } from "./scope.js";
import { checkCodeExpression } from "./statements.js";
import { FAULTY, isFaulty } from "./unifier.js";
import { resolveVariable } from "./variables.js";
import { resolveType } from "./written-types.js";

/** For an expression whose place demands no type. */
export function checkWhole(scope: Scope, node: ExpressionNode): Expression {
  return inferring(scope.checker, node.span, () => checkExpression(scope, node));
}

export function checkCondition(scope: Scope, node: ExpressionNode, what: string): Expression {
  const { checker } = scope;
  return inferring(checker, node.span, () => expectType(checker, checkExpression(scope, node), BOOL, what));
}

/** Only within `inferring`. */
export function checkExpression(scope: Scope, node: ExpressionNode): Expression {
  scope.checker.place = node.span;
  const checked = tracked(scope.checker, checkForm(scope, node));
  scope.trigger?.push(checked);
  return checked;
}

function checkForm(scope: Scope, node: ExpressionNode): Expression {
  const { checker } = scope;
  const { span } = node;
  switch (node.kind) {
    case "literal":
      return node.literal;
    case "name": {
      const variable = resolveVariable(scope, node.name);
      return variable ? { kind: "variable", variable, type: variable.type, span } : faulty(node);
    }
    case "old": {
      const places = checker.dialect === "2005" ? "a postcondition, in the 2005 dialect" : "a postcondition or a body";
      if (!scope.allowsOld) checker.nameError(span, `'old' has no earlier state here; it can be only in ${places}`);
      const operand = checkExpression(scope, node.operand);
      return { kind: "old", operand, type: operand.type, span };
    }
    case "bounds":
      checker.nameError(span, "the bounds of a bit-vector's part must be alone in square brackets");
      return faulty(node);
    case "let":
      return checkLet(scope, node);
    case "forall":
    case "exists":
    case "lambda":
      return checkBinder(scope, node);
    case "code":
      return checkCodeExpression(scope, node);
    default:
      return checkOperation(scope, node);
  }
}

type Operation = Exclude<
  ExpressionNode,
  { kind: "literal" | "name" | "old" | "bounds" | "let" | "code" } | { triggers: unknown }
>;

function operandsOf(node: Operation): readonly ExpressionNode[] {
  if (node.kind === "binary") return [node.left, node.right];
  if (node.kind === "conditional") return [node.test, node.ifTrue, node.ifFalse];
  if (node.kind === "apply") return node.args;
  return [
    node.operand,
    ...(node.kind === "index" ? node.keys : []),
    ...("value" in node && node.value ? [node.value] : []),
  ];
}

/** An operation is not checked against operands that have errors. */
function checkOperation(scope: Scope, node: Operation): Expression {
  const { checker } = scope;
  if (scope.trigger && "operator" in node && isRefusedInTrigger(node.operator)) {
    checker.nameError(node.span, `a trigger cannot contain '${node.operator}'`);
  }
  const errors = checker.typeErrors.length;
  const operands: Expression[] = [];
  for (const operand of operandsOf(node)) operands.push(checkExpression(scope, operand));
  const isSound = checker.typeErrors.length === errors && !operands.some(({ type }) => isFaulty(type));
  if (node.kind === "apply") return checkApplication(scope, node, operands, isSound);
  const type = "type" in node ? resolveType(scope, node.type) : FAULTY;
  const [first] = operands;
  if (!isSound || !first) return faulty(node);
  if (node.kind === "cast") return cast(checker, first, type, node.span);
  if (node.kind !== "coercion") return operate(checker, node, first, operands.slice(1));
  const before = checker.typeErrors.length;
  expectType(checker, first, type, "this expression");
  return checker.typeErrors.length > before ? { ...faulty(node), type } : first;
}

function isRefusedInTrigger(operator: string): boolean {
  return operator === "!" || operator === "==" || LOGICAL.has(operator) || ORDERINGS.has(operator);
}

function operate(checker: Checker, node: Operation, first: Expression, rest: readonly Expression[]): Expression {
  const { span } = node;
  const last = rest.at(-1) ?? first;
  switch (node.kind) {
    case "unary":
      return unary(checker, node.operator, first, span);
    case "binary":
      return binary(checker, node.operator, first, last, span);
    case "conditional":
      return conditional(checker, first, rest[0] ?? last, last, span);
    case "extract":
      return extract(checker, first, node.high, node.low, span);
    case "index": {
      const entry = select(checker, first, rest.slice(0, node.keys.length), span);
      return node.value && entry.kind === "select" ? update(checker, entry, last, span) : entry;
    }
    case "field":
      return node.value
        ? updateField(checker, first, node.name, last, span)
        : readField(checker, first, node.name, span);
    case "is":
      return testConstructor(checker, first, node.name, span);
    default:
      return first;
  }
}

function checkApplication(
  { checker, callees }: Scope,
  { name, span }: OfKind<ExpressionNode, "apply">,
  operands: readonly Expression[],
  isSound: boolean,
): Expression {
  const callee = required(checker, checker.functions.get(name.text), name, "function");
  if (!callee) return faulty({ span });
  callees?.add(callee);
  const { parameters, typeParameters, result } = callee;
  if (operands.length !== parameters.length) {
    checker.typeError(span, `'${name.text}' takes ${counted(parameters.length, "argument")}, not ${operands.length}`);
    return faulty({ span });
  }
  if (!isSound) return faulty({ span });
  const signature = [...parameters.map(({ type }) => type), result];
  const { args: typeArguments, types } = checker.unifier.instantiate(typeParameters, signature);
  const args = expectTypes(checker, operands, types, "argument", `'${name.text}'`);
  return { kind: "apply", callee, typeArguments, args, type: types.at(-1) ?? result, span };
}
