import { arrayOf, asSuper, classBounds, memberSite, withoutCaptures } from "../algebra/substitution.js";
import { enter, localEntries, withLocals } from "../declarations/site.js";
import { mayLackMembers } from "../declarations/source-class.js";
import { resolveValueType } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import type { JavaType } from "../model/java-type.js";
import { typeText } from "../model/java-type.js";
import type { ForEach, JumpTarget, LoopSpec, Statement } from "../model/statements.js";
import type * as syntax from "../syntax-tree.js";
import { implicitCall } from "./calls.js";
import { jumps } from "./completion.js";
import { type Context, erroneous, fail, inSpec, quietly, spoiled, withJump } from "./context.js";
import { assignTo, toIntegral, withHiddenCast } from "./conversions.js";
import { checkCondition, checkExpression } from "./expressions.js";
import { bindingsWhen } from "./patterns.js";
import { checkPredicates } from "./spec-cases.js";
import { checkSequence, checkStatement, type Sequence } from "./statements.js";
import { checkFrame } from "./store-refs.js";
import { declareLocal } from "./variables.js";

export function checkLoop(outer: Context, node: syntax.Loop): Sequence {
  const { span, form } = node;
  const target: JumpTarget = {};
  const start = checkSequence(outer, node.initializers);
  const cx = withJump(enter(outer, ...start.entries), { kind: "loop", target, node });
  const spec = checkLoopSpec(cx, node.spec);
  const test = node.test && checkCondition(cx, node.test);
  const inside = withLocals(cx, test && form !== "do" ? bindingsWhen(test, true) : []);
  const updates = checkSequence(inside, node.updates).statements;
  const body = checkStatement(inside, node.body);
  const matched = test ? bindingsWhen(test, false) : [];
  return {
    statements: [{ kind: "loop", span, form, target, spec, initializers: start.statements, test, updates, body }],
    entries: localEntries(matched.length > 0 && jumps(body, "break", target) ? [] : matched),
  };
}

export function checkForEach(outer: Context, node: syntax.ForEach): Statement {
  const target: JumpTarget = {};
  const source = checkExpression(outer, node.source);
  const current = currentElement(outer, source);
  const written = node.variable.type;
  const type = written.kind === "var" ? withoutCaptures(current.type) : resolveValueType(outer, written);
  const variable = declareLocal(outer, node.variable, type, { isNullable: true });
  const cx = withJump(withLocals(outer, [variable]), { kind: "loop", target, node });
  const spec = checkLoopSpec(cx, node.spec);
  const element = assignTo(cx, current, type);
  const body = checkStatement(cx, node.body);
  return {
    kind: "forEach",
    span: node.span,
    target,
    spec,
    variable,
    source,
    element,
    body,
    calls: iteratorCalls(outer, source.type),
  };
}

function iteratorCalls(cx: Context, source: JavaType): ForEach["calls"] {
  const iterator = arrayOf(source) ? undefined : implicitCall(cx, source, "iterator");
  const hasNext = iterator && implicitCall(cx, iterator.type, "hasNext");
  const next = iterator && implicitCall(cx, iterator.type, "next");
  return iterator && hasNext && next && { iterator, hasNext, next };
}

function currentElement(cx: Context, { type, span }: Expression): Expression {
  const array = arrayOf(type);
  if (array) return { kind: "current", span, type: array.element };
  const [iterable] = classBounds(cx.world.type("java.lang.Iterable"));
  const seen = iterable && asSuper(memberSite(type), iterable.symbol);
  const object = cx.world.type("java.lang.Object");
  if (seen) return withHiddenCast({ kind: "current", span, type: seen.args[0] ?? object }, object);
  if (mayLackMembers(type)) return erroneous(span);
  return spoiled(span, type) ?? fail(cx, span, `for-each needs an array or an Iterable, but found ${typeText(type)}`);
}

function checkLoopSpec(code: Context, node: syntax.LoopSpec): LoopSpec {
  const cx = inSpec(code);
  return {
    invariants: checkPredicates(cx, node.invariants),
    variants: node.variants.map(({ span, expression }) => ({
      span,
      expression: toIntegral(cx, checkExpression(cx, expression)),
    })),
    frames: node.frames.map((frame) => checkFrame(cx, frame)),
    checkFurther: (written) => {
      const errors: string[] = [];
      const sink = { ...quietly(cx).sink, error: (_: unknown, message: string) => void errors.push(message) };
      const checked = checkExpression({ ...cx, sink }, written);
      return errors[0] ?? checked;
    },
  };
}
