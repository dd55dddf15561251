import type { Expression, Statement, Variable } from "../model.js";
import type { ExpressionNode, Name, OfKind, StatementNode } from "../syntax/tree.js";
import { checkAttributes, claimId } from "./attributes.js";
import { converted, expectTypes, faulty, isAny } from "./conversions.js";
import { checkExpression } from "./expressions.js";
import { readField, unpacked, updateField } from "./fields.js";
import { afterInference, tracked } from "./inference.js";
import { select, update } from "./maps.js";
import { type Checker, counted, required, type Scope } from "./scope.js";
import { FAULTY } from "./unifier.js";
import { resolveVariable } from "./variables.js";

// The statements that change variables.

interface Target {
  readonly name: Name;
  readonly variable?: Variable;
}

function resolveTargets(scope: Scope, names: readonly Name[]): Target[] {
  return names.map((name) => ({ name, variable: resolveVariable(scope, name) }));
}

function variablesOf(targets: readonly Target[]): Variable[] {
  return targets.flatMap(({ variable }) => variable ?? []);
}

function requireDistinct(checker: Checker, targets: readonly Target[]): void {
  const seen = new Set<Variable | undefined>();
  for (const { name, variable } of targets) {
    if (variable && seen.has(variable))
      checker.nameError(name.span, `'${name.text}' is assigned twice in this statement`);
    seen.add(variable);
  }
}

function requireWritable({ checker, frame }: Scope, targets: readonly Target[]): void {
  for (const { name, variable } of targets) {
    const refuse = (reason: string) =>
      checker.typeError(name.span, `'${name.text}' cannot be changed: it is ${reason}`);
    if (variable?.role === "constant") refuse("a constant");
    else if (variable?.role === "bound") refuse("a bound variable");
    else if (variable?.role === "input" && checker.dialect === "current") refuse("an input");
    else if (variable?.role === "global" && frame && !frame.modifies.has(variable)) {
      refuse(`not in the modifies clause of '${frame.procedure.name}'`);
    }
  }
}

export function checkHavoc(scope: Scope, node: OfKind<StatementNode, "havoc">): Statement {
  const targets = resolveTargets(scope, node.targets);
  requireWritable(scope, targets);
  return { kind: "havoc", targets: [...new Set(variablesOf(targets))], span: node.span };
}

/** A variable, or a part of one. */
interface Place extends Target {
  readonly current: Expression;
  /** The whole variable's value once this part has `value`. */
  whole(value: Expression): Expression;
}

function checkPlace(scope: Scope, node: ExpressionNode): Place {
  const { checker } = scope;
  const { span } = node;
  if (node.kind !== "index" && node.kind !== "field") {
    const current = checkExpression(scope, node);
    const variable = current.kind === "variable" ? current.variable : undefined;
    return { name: { text: variable?.name ?? "", span }, variable, current, whole: (value) => value };
  }
  const outer = checkPlace(scope, node.operand);
  const place = (current: Expression, changed: (value: Expression) => Expression): Place => ({
    ...outer,
    current: tracked(checker, current),
    whole: (value) => outer.whole(tracked(checker, changed(value))),
  });
  if (node.kind === "field") {
    const current = readField(checker, outer.current, node.name, span);
    return place(current, (value) => updateField(checker, outer.current, node.name, value, span));
  }
  const keys = node.keys.map((key) => checkExpression(scope, key));
  const entry = select(checker, outer.current, keys, span);
  return place(entry, (value) => (entry.kind === "select" ? update(checker, entry, value, span) : entry));
}

export function checkAssignment(scope: Scope, node: OfKind<StatementNode, "assign">): Statement[] {
  const { checker } = scope;
  const { span } = node;
  const errors = checker.typeErrors.length;
  checkAttributes(scope, node);
  const places = node.targets.map((target) => checkPlace(scope, target));
  const written = node.values.map((value) => checkExpression(scope, value));
  if (places.length !== written.length) {
    checker.nameError(span, `this gives ${counted(written.length, "value")} to ${counted(places.length, "target")}`);
  }
  requireDistinct(checker, places);
  for (const [i, place] of places.entries()) requireAssumptionForm(checker, place, node.values[i]);
  if (checker.typeErrors.length > errors) return [];
  requireWritable(scope, places);
  const values = places.map((place, i) => place.whole(assigned(checker, place.current, written[i] ?? faulty(node))));
  return [{ kind: "assign", targets: variablesOf(places), values, span }];
}

function assigned(checker: Checker, { type, span }: Pick<Expression, "type" | "span">, value: Expression): Expression {
  const result = converted(checker, value, type);
  if (!result)
    checker.typeError(span, `this is ${checker.show(type)}, so it cannot be assigned ${checker.show(value.type)}`);
  return result ?? faulty(value);
}

function requireAssumptionForm(checker: Checker, { name, variable }: Target, value: ExpressionNode | undefined): void {
  if (!variable || !checker.assumptions.has(variable)) return;
  const first = value?.kind === "binary" && value.operator === "&&" ? value.left : undefined;
  const subject = `the {:assumption} variable '${name.text}'`;
  if (first?.kind !== "name" || first.name.text !== name.text) {
    checker.nameError(name.span, `${subject} can only be assigned '${name.text} && e'`);
  } else if (checker.assumptions.get(variable)) checker.nameError(name.span, `${subject} can be assigned only once`);
  else checker.assumptions.set(variable, true);
}

/** `C(x, y) := e` checks that `C` made `e`, and assigns its fields. */
export function checkUnpacking(scope: Scope, node: OfKind<StatementNode, "unpack">): Statement[] {
  const { checker } = scope;
  const { name, span } = node;
  const make = required(checker, checker.functions.get(name.text), name, "constructor");
  const attributes = checkAttributes(scope, node);
  const targets = resolveTargets(scope, node.targets);
  const record = checkExpression(scope, node.value);
  requireDistinct(checker, targets);
  requireWritable(scope, targets);
  if (!make) return [];
  if (checker.unifier.isOpen(record.type)) {
    checker.unifier.unify(
      record.type,
      checker.unifier.instantiate(make.typeParameters, [make.result]).types[0] ?? FAULTY,
    );
  }
  const parts = unpacked(checker, make, record, span);
  if (!parts) return [];
  if (parts.fields.length !== targets.length) {
    checker.typeError(name.span, `'${name.text}' has ${counted(parts.fields.length, "field")}, not ${targets.length}`);
    return [];
  }
  const values = targets.map(({ name: { span }, variable }, i) =>
    assigned(checker, { type: variable?.type ?? FAULTY, span }, parts.fields[i] ?? record),
  );
  return [
    { kind: "assert", condition: parts.test, attributes, span },
    { kind: "assign", targets: variablesOf(targets), values, span },
  ];
}

export function checkCall(scope: Scope, node: OfKind<StatementNode, "call">): Statement[] {
  const { checker, frame } = scope;
  const { unifier, pureProcedures } = checker;
  const { name, isFree, span } = node;
  const attributes = checkAttributes(scope, node);
  const callee = required(checker, checker.procedures.get(name.text), name, "procedure");
  const written = node.args.map((arg) => checkExpression(scope, arg));
  const targets = resolveTargets(scope, node.targets);
  requireDistinct(checker, targets);
  if (!callee) return [];
  const { inputs, outputs } = callee;
  const owner = `'${name.text}'`;
  if (written.length !== inputs.length) {
    checker.nameError(span, `${owner} takes ${counted(inputs.length, "argument")}, not ${written.length}`);
    return [];
  }
  if (targets.length !== outputs.length) {
    checker.nameError(span, `${owner} gives ${counted(outputs.length, "result")}, not ${targets.length}`);
    return [];
  }
  claimId(checker, node);
  if (frame && pureProcedures.has(frame.procedure) && !pureProcedures.has(callee)) {
    checker.nameError(name.span, `a pure procedure cannot call ${owner}, which is not pure`);
  }
  requireWritable(scope, targets);
  for (const global of callee.modifies) {
    if (!frame || global.role !== "global" || frame.modifies.has(global)) continue;
    const caller = frame.procedure.name;
    checker.typeError(
      name.span,
      `${owner} modifies '${global.name}', which is not in the modifies clause of '${caller}'`,
    );
  }
  const signature = [...inputs, ...outputs].map(({ type }) => type);
  const { args: typeArguments, types } = unifier.instantiate(callee.typeParameters, signature);
  const args = expectTypes(checker, written, types, "argument", owner);
  for (const [i, { name: target, variable }] of targets.entries()) {
    const result = types[inputs.length + i] ?? FAULTY;
    if (!variable || isAny(checker, variable.type) || unifier.unify(result, variable.type)) continue;
    const kinds = `is ${checker.show(result)}, but '${target.text}' is ${checker.show(variable.type)}`;
    checker.typeError(target.span, `result ${i + 1} of ${owner} ${kinds}`);
  }
  afterInference(checker, () => typeArguments.splice(0, Infinity, ...typeArguments.map((type) => unifier.known(type))));
  return [{ kind: "call", callee, isFree, typeArguments, args, targets: variablesOf(targets), attributes, span }];
}
