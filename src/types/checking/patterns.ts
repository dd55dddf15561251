import { asSubclass, isCastable, isUncheckedCast } from "../algebra/compatibility.js";
import { fieldTypeIn, signatureIn } from "../algebra/members.js";
import { capture, hasError, isRaw, withoutCaptures } from "../algebra/substitution.js";
import { isErasedSubtype, sameType } from "../algebra/subtyping.js";
import { rejectOwnership } from "../declarations/ownership.js";
import { withLocals } from "../declarations/site.js";
import { mayLackMembers } from "../declarations/source-class.js";
import { resolveValueType } from "../declarations/type-resolution.js";
import type { Expression, Pattern } from "../model/expressions.js";
import { BOOLEAN, type ClassType, ERROR, isReference, type JavaType, typeText } from "../model/java-type.js";
import type { LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { implicitCall } from "./calls.js";
import { type Context, spoiled } from "./context.js";
import { mismatchText, toReference } from "./conversions.js";
import { checkExpression } from "./expressions.js";
import { declareLocal } from "./variables.js";

export function checkInstanceOf(cx: Context, node: syntax.InstanceOf): Expression {
  const { span } = node;
  const operand = toReference(cx, checkExpression(cx, node.operand));
  if (!node.pattern) rejectOwnership(cx, node.type, "in instanceof, which cannot test an object's owner");
  const pattern: Pattern = node.pattern
    ? checkPattern(cx, node.pattern, operand.type)
    : { kind: "binding", type: testedType(cx, node.type, operand.type) };
  const broken = node.pattern ? undefined : spoiled(span, pattern.type);
  return broken ?? { kind: "instanceof", span, type: BOOLEAN, operand, pattern };
}

/** A pattern that a value of type `matched` is tried against. */
export function checkPattern(cx: Context, node: syntax.Pattern, matched: JavaType): Pattern {
  if (node.kind === "binding") {
    const type = node.type.kind === "var" ? withoutCaptures(matched) : testedType(cx, node.type, matched);
    const symbol = node.name.name === "_" ? undefined : declareLocal(cx, node, type, { isNullable: true });
    return { kind: "binding", type, symbol, isUnconditional: !isReference(type) || isErasedSubtype(matched, type) };
  }
  const written = testedType(cx, node.type, matched);
  const type = written.kind === "class" && isRaw(written) ? asSubclass(matched, written.symbol) : written;
  const expected = type.kind === "class" && type.symbol.kind === "record" ? componentTypes(type) : undefined;
  if (!expected && type.kind !== "error") cx.sink.error(node.type.span, `${typeText(type)} is not a record`);
  if (expected && expected.length !== node.components.length) {
    cx.sink.error(node.span, `incorrect number of nested patterns: ${typeText(type)} has ${expected.length}`);
  }
  const components: Pattern[] = [];
  for (const [index, component] of node.components.entries()) {
    components.push(checkPattern(withLocals(cx, components.flatMap(boundBy)), component, expected?.[index] ?? ERROR));
  }
  const names = type.kind === "class" ? type.symbol.recordComponents : [];
  const accessors = names.flatMap((name) => implicitCall(cx, type, name) ?? []);
  return { kind: "record", type, components, accessors };
}

function componentTypes(record: ClassType): JavaType[] {
  const site = capture(record);
  const { fields, methods, recordComponents } = record.symbol;
  return recordComponents.map((name) => {
    const field = fields.find((each) => each.name === name);
    const accessor = methods.find((each) => each.name === name && each.parameters.length === 0);
    return field ? fieldTypeIn(site, field) : accessor ? signatureIn(site, accessor).result : ERROR;
  });
}

function testedType(cx: Context, node: syntax.TypeNode, matched: JavaType): JavaType {
  const type = resolveValueType(cx, node);
  if (hasError(type) || hasError(matched) || mayLackMembers(type) || mayLackMembers(matched)) return type;
  const areReferences = isReference(type) && isReference(matched);
  if (areReferences ? !isCastable(cx.world, matched, type) : !sameType(matched, type)) {
    cx.sink.error(node.span, `incompatible types: ${mismatchText(matched, type)}`);
  } else if (areReferences && !cx.isSpec && isUncheckedCast(matched, type)) {
    cx.sink.error(node.span, `${typeText(matched)} cannot be safely cast to ${typeText(type)}`);
  }
  return type;
}

export function boundBy(pattern: Pattern): LocalSymbol[] {
  if (pattern.kind === "record") return pattern.components.flatMap(boundBy);
  return pattern.symbol ? [pattern.symbol] : [];
}

/** The pattern variables that are matched when `test` has that outcome (JLS 6.3.1). */
export function bindingsWhen(test: Expression, outcome: boolean): LocalSymbol[] {
  if (test.kind === "instanceof") return outcome ? boundBy(test.pattern) : [];
  if (test.kind === "unary") return bindingsWhen(test.operand, !outcome);
  if (test.kind !== "logical" || outcome !== (test.operator === "&&")) return [];
  return [...bindingsWhen(test.left, test.operator !== "||"), ...bindingsWhen(test.right, outcome)];
}
