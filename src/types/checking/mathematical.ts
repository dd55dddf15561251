import type { Span } from "../../source/source-file.js";
import type { Signature } from "../algebra/members.js";
import type { Expression } from "../model/expressions.js";
import { isClass, type JavaType, typeText } from "../model/java-type.js";
import { isMathematical, JML_PACKAGE } from "../model/mathematical-types.js";
import { methodsOf } from "./calls.js";
import { type Context, fail } from "./context.js";
import { assignTo, withHiddenCast } from "./conversions.js";

// The operators of the mathematical types stand for their methods.

function callOf(
  cx: Context,
  receiver: Expression,
  names: readonly string[],
  args: readonly Expression[],
  span: Span,
): Expression | undefined {
  if (!isMathematical(receiver.type)) return undefined;
  const signature = names
    .flatMap((name) => methodsOf(cx, receiver.type, name))
    .find((each) => each.parameters.length === args.length);
  if (!signature) return undefined;
  const { method, parameters, result } = signature;
  const values = args.map((arg, i) => assignTo(cx, arg, parameters[i] ?? arg.type));
  return withHiddenCast(
    { kind: "call", span, type: result, method, receiver, args: values, isSuper: false },
    method.resultType,
  );
}

/** `s[i]` is an item of a sequence, the value of a key, or whether a set has a member. */
export function mathematicalElement(cx: Context, value: Expression, index: Expression, span: Span): Expression {
  return (
    callOf(cx, value, ["get", "contains"], [index], span) ?? fail(cx, span, `${typeText(value.type)} has no elements`)
  );
}

export function mathematicalLength(cx: Context, value: Expression, span: Span): Expression | undefined {
  return callOf(cx, value, ["length"], [], span);
}

const OPERATORS: Readonly<Record<string, readonly string[]>> = {
  "==": ["eq"],
  "!=": ["ne"],
  "+": ["concat"],
  "|": ["union"],
  "&": ["intersect"],
  "-": ["subtract"],
  "<=": ["isSubsetOf"],
};

export function mathematicalOperator(
  cx: Context,
  operator: string,
  left: Expression,
  right: Expression,
  span: Span,
): Expression | undefined {
  return isMathematical(right.type) ? callOf(cx, left, OPERATORS[operator] ?? [], [right], span) : undefined;
}

/** `\reach` and `\lockset` give a `JMLObjectSet` in JML's reference manual, which has these names for a `\set`'s methods. */
const OBJECT_SET_NAMES: ReadonlyMap<string, string> = new Map([
  ["has", "contains"],
  ["int_size", "size"],
  ["insert", "add"],
  ["intersection", "intersect"],
  ["difference", "subtract"],
  ["isSubset", "isSubsetOf"],
]);

export function objectSetMethods(cx: Context, type: JavaType, name: string): readonly Signature[] | undefined {
  const ours = isClass(type, `${JML_PACKAGE}.set`) ? OBJECT_SET_NAMES.get(name) : undefined;
  return ours ? methodsOf(cx, type, ours) : undefined;
}
