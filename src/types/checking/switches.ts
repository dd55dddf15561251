import { isPrimitive, unboxed } from "../algebra/primitives.js";
import { classBounds } from "../algebra/substitution.js";
import { constantOf } from "../constants.js";
import { enter, withLocals } from "../declarations/site.js";
import type { Expression } from "../model/expressions.js";
import { isClass, type JavaType, typeText } from "../model/java-type.js";
import type { JumpTarget, Statement, SwitchCase } from "../model/statements.js";
import type * as syntax from "../syntax-tree.js";
import { prepareChoice } from "./conditionals.js";
import { type Context, erroneous, fail, withJump } from "./context.js";
import { assignTo, isAssignable, mismatch } from "./conversions.js";
import { checkCondition, checkExpression, checkValue, prepare } from "./expressions.js";
import { type Operand, standalone } from "./operands.js";
import { bindingsWhen, boundBy, checkPattern } from "./patterns.js";
import { checkSequence } from "./statements.js";

export function checkSwitchStatement(cx: Context, node: syntax.StatementOf<"switch">): Statement {
  const target: JumpTarget = {};
  const selector = checkSelector(cx, node.selector);
  const cases = checkCases(withJump(cx, { kind: "switch", target, node }), selector.type, node.cases);
  return { kind: "switch", span: node.span, target, selector, cases };
}

/** The cases are checked at once. Each `yield` gets its value when the target is known. */
export function prepareSwitch(cx: Context, node: syntax.ExpressionOf<"switch">): Operand {
  const { span } = node;
  const selector = checkSelector(cx, node.selector);
  const results: Operand[] = [];
  const yields: { value: Expression }[] = [];
  const onYield: Context["onYield"] = (inner, written) => {
    const statement = { kind: "yield" as const, span: written.span, value: erroneous(written.span) };
    const result = prepare(inner, written.value);
    results.push(result);
    yields.push(statement);
    return statement;
  };
  const inside = withJump({ ...cx, onYield }, { kind: "barrier", construct: "a switch expression" });
  const cases = checkCases(inside, selector.type, node.cases);
  if (results.length === 0) return standalone(fail(cx, span, "switch expression does not have any result expressions"));
  return prepareChoice(cx, span, results, (values, type) => {
    for (const [index, statement] of yields.entries()) statement.value = values[index] ?? statement.value;
    return { kind: "switch", span, type, selector, cases };
  });
}

function checkSelector(cx: Context, node: syntax.Expression): Expression {
  const selector = checkValue(cx, node);
  if (!isPrimitive(selector.type, "long", "float", "double", "boolean", "real", "TYPE")) return selector;
  return fail(cx, node.span, `selector type ${typeText(selector.type)} is not allowed`);
}

function checkCases(start: Context, selector: JavaType, nodes: readonly syntax.SwitchCase[]): SwitchCase[] {
  const seen = new Set<unknown>();
  let cx = start;
  return nodes.map((node) => {
    const { span, isDefault, isArrow } = node;
    const constants = node.constants.map((constant) => checkLabel(cx, selector, constant));
    for (const label of constants) {
      const key = label.kind === "literal" ? label.value : label.kind === "field" ? label.field : label;
      if (seen.has(key)) cx.sink.error(label.span, "duplicate case label");
      seen.add(key);
    }
    if (isDefault && nodes.find((each) => each.isDefault) !== node) cx.sink.error(span, "duplicate default label");
    const pattern = node.pattern && checkPattern(cx, node.pattern, selector);
    const isSharedLabel = !isArrow && node.body.length === 0 && node !== nodes.at(-1);
    if (isSharedLabel && pattern && boundBy(pattern).length > 0)
      cx.sink.error(span, "illegal fall-through from a pattern");
    const matched = withLocals(cx, pattern ? boundBy(pattern) : []);
    const guard = node.guard && checkCondition(matched, node.guard);
    const { statements, entries } = checkSequence(
      withLocals(matched, guard ? bindingsWhen(guard, true) : []),
      node.body,
    );
    // A declared variable stays in scope for the later cases; a pattern's does not.
    const declared = new Set(statements.flatMap((each) => (each.kind === "declare" ? each.symbol : [])));
    cx = enter(cx, ...entries.filter((entry) => entry.kind === "local" && declared.has(entry.symbol)));
    return { span, constants, pattern, guard, isDefault, isArrow, body: statements };
  });
}

function checkLabel(cx: Context, selector: JavaType, node: syntax.Expression): Expression {
  const { span } = node;
  if (selector.kind === "error") return erroneous(span);
  const enumType = classBounds(selector).find(({ symbol }) => symbol.kind === "enum");
  if (enumType && node.kind === "name") {
    const field = enumType.symbol.fields.find((each) => each.isEnumConstant && each.name === node.name);
    cx.world.observer?.sought(cx, node, { kind: "type", type: enumType });
    cx.world.observer?.found(cx, node, field ? [field] : []);
    if (field) return { kind: "field", span, type: field.type, field };
    return fail(cx, span, `${node.name} is not a constant of enum ${enumType.symbol.name}`);
  }
  const label = checkExpression(cx, node);
  const isReferenceLabel = label.type.kind === "null" || (label.kind === "field" && label.field.isEnumConstant);
  if (isReferenceLabel || label.type.kind === "error") return assignTo(cx, label, selector);
  const value = constantOf(label);
  if (value === undefined) return fail(cx, span, "constant expression required");
  const type = unboxed(selector) ?? selector;
  if (!isPrimitive(type, "byte", "short", "char", "int", "bigint") && !isClass(type, "java.lang.String")) {
    return fail(cx, span, `a constant of type ${typeText(label.type)} cannot label a switch on ${typeText(selector)}`);
  }
  return isAssignable(cx.world, label, selector)
    ? { kind: "literal", span, type, value }
    : mismatch(cx, label, selector);
}
