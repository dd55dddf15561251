import type { Expression, ExpressionOf } from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import type { StatementOf, SwitchCase } from "../../types/model/statements.js";
import type { Slot } from "../machine/instructions.js";
import { type HeapObject, isObject, type Value } from "../machine/values.js";
import type { Label } from "./code-builder.js";
import { expression } from "./expressions.js";
import { match } from "./patterns.js";
import type { Scope } from "./scope.js";
import { breakable, statement } from "./statements.js";

type Switch = ExpressionOf<"switch"> | StatementOf<"switch">;

export function switchStatement(scope: Scope, node: StatementOf<"switch">): void {
  const isEnhanced = node.cases.some((each) => each.pattern || each.constants.some(isNull));
  breakable(scope, "break", node.target, (inner) => select(inner, node, isEnhanced));
}

export function switchExpression(scope: Scope, node: ExpressionOf<"switch">): Slot {
  const { code } = scope;
  const [result, end] = [code.slot(), code.label()];
  const leave: Scope["leave"] = (exit) => {
    if (exit.kind !== "yield") return scope.leave(exit);
    if (exit.value !== undefined) code.move(exit.value, result);
    code.jump(end);
  };
  select({ ...scope, leave }, node, true);
  code.place(end);
  return result;
}

function isNull(label: Expression): boolean {
  return label.type.kind === "null";
}

function select(scope: Scope, { selector, cases }: Switch, isExhaustive: boolean): void {
  const { code } = scope;
  const value = code.move(expression(scope, selector));
  if (isReference(selector.type) && !cases.some((each) => each.constants.some(isNull)))
    code.at(selector.span, () => code.requirePresent(value, "PossiblyNullValue"));
  const entries = cases.map((each) => ({ each, start: code.label() }));
  const end = code.label();
  for (const { each, start } of entries) code.at(each.span, () => test(scope, each, value, start));
  const fallback = entries.find(({ each }) => each.isDefault);
  if (!fallback && isExhaustive) code.emit({ op: "raise", fault: { exception: "java.lang.MatchException" } });
  else code.jump(fallback?.start ?? end);
  for (const { each, start } of entries) {
    code.place(start);
    for (const part of each.body) statement(scope, part);
    if (each.isArrow) code.jump(end);
  }
  code.place(end);
}

function test(scope: Scope, { constants, pattern, guard }: SwitchCase, value: Slot, start: Label): void {
  const { code } = scope;
  for (const label of constants) code.branch(code.unary(value, labelTest(scope, label)), true, start);
  if (!pattern) return;
  const next = code.label();
  match(scope, pattern, value, next, false);
  if (guard) code.branch(expression(scope, guard), false, next);
  code.jump(start);
  code.place(next);
}

/** Strings, boxes and the names of enum constants never change, so a test needs no action. */
function labelTest({ linker }: Scope, label: Expression): (value: Value) => number {
  const payloadOf = (value: Value | undefined): Value | undefined => (isObject(value) ? value.fields[0] : value);
  if (label.kind === "field") {
    const [type, { name }] = [linker.classOf(label.field.owner), label.field];
    const isNamed = (object: HeapObject): boolean =>
      object.type.isSubtypeOf(type) && payloadOf(object.fields[0]) === name;
    return (value) => Number(isObject(value) && isNamed(value));
  }
  const written = label.kind === "literal" ? label.value : null;
  if (written === null) return (value) => Number(value === null);
  const expected = typeof written === "string" ? written : Number(written);
  return (value) => {
    const found = payloadOf(value);
    return Number((typeof found === "bigint" ? Number(found) : found) === expected);
  };
}
