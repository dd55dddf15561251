import type { Span } from "../../source/source-file.js";
import { lub } from "../algebra/bounds.js";
import { isCompatible } from "../algebra/compatibility.js";
import { boxed, isNumeric, isPrimitive, type Platform, promoted, unboxed } from "../algebra/primitives.js";
import { sameType } from "../algebra/subtyping.js";
import { withLocals } from "../declarations/site.js";
import type { Expression } from "../model/expressions.js";
import { BOOLEAN, ERROR, type JavaType, primitive } from "../model/java-type.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, fail, spoiled } from "./context.js";
import { assignTo, coerce, isAssignable } from "./conversions.js";
import { checkCondition, prepare } from "./expressions.js";
import { giveUp, type Operand, standalone } from "./operands.js";
import { bindingsWhen } from "./patterns.js";

export function prepareConditional(cx: Context, node: syntax.ExpressionOf<"conditional">): Operand {
  const { span } = node;
  const test = checkCondition(cx, node.test);
  const branches = [
    prepare(withLocals(cx, bindingsWhen(test, true)), node.ifTrue),
    prepare(withLocals(cx, bindingsWhen(test, false)), node.ifFalse),
  ];
  const choice = prepareChoice(cx, span, branches, ([ifTrue = test, ifFalse = test], type) => ({
    kind: "conditional",
    span,
    type,
    test,
    ifTrue,
    ifFalse,
  }));
  // Between numbers or booleans the target has no say (JLS 15.25).
  const isScalar = ({ standalone: value }: Operand): boolean =>
    value !== undefined && (value.type.kind === "null" || unboxed(value.type) !== undefined);
  return branches.every(isScalar) ? standalone(choice.complete()) : choice;
}

/** An expression whose value is that of one of its branches. `build` gets them converted to the whole's type. */
export function prepareChoice(
  cx: Context,
  span: Span,
  branches: readonly Operand[],
  build: (values: readonly Expression[], type: JavaType) => Expression,
): Operand {
  const broken = spoiled(span, ...branches.flatMap((branch) => branch.standalone?.type ?? []));
  if (broken) return giveUp(branches, broken);
  return {
    span,
    text: [...new Set(branches.map((branch) => branch.text))].join(" or "),
    knownResults: branches.some((branch) => branch.knownResults) ? () => undefined : undefined,
    constrain: (inference, target, mode) => branches.every((branch) => branch.constrain(inference, target, mode)),
    complete(target) {
      const values = branches
        .map((branch) => branch.complete(target))
        .map((value) => (value.type.kind === "void" ? fail(cx, value.span, "'void' type not allowed here") : value));
      const type = target ?? commonType(cx.world, values);
      const converted = values.map((value) => (target ? assignTo(cx, value, type) : coerce(cx.world, value, type)));
      return spoiled(span, type) ?? build(converted, type);
    },
  };
}

/** The type of a standalone conditional or switch expression (JLS 15.25 and 15.28.1). */
function commonType(platform: Platform, values: readonly Expression[]): JavaType {
  const types = values.map((value) => value.type);
  const [first = ERROR] = types;
  const missing = types.find((type) => type.kind === "error");
  if (missing || types.every((type) => sameType(type, first))) return missing ?? first;
  const primitives = types.flatMap((type) => unboxed(type) ?? []);
  if (primitives.length === types.length) {
    if (primitives.every((type) => isPrimitive(type, "boolean"))) return BOOLEAN;
    // Only an `int` constant may be narrowed to the other operands' type.
    const fits = (value: Expression, type: JavaType): boolean =>
      isPrimitive(value.type, "int") ? isAssignable(platform, value, type) : isCompatible(platform, value.type, type);
    const narrow = (["byte", "short", "char"] as const)
      .map(primitive)
      .find((type) => primitives.some((each) => sameType(each, type)) && values.every((value) => fits(value, type)));
    if (primitives.every(isNumeric)) return narrow ?? promoted(...primitives);
  }
  return lub(
    platform,
    types.map((type) => boxed(platform, type)),
  );
}
