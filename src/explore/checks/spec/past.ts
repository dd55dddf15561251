// `\old`. What has its value already is computed at once. For the rest, the fields that it can read are recorded, and it
// is evaluated later, in a section that first writes those values back. The end of the section undoes that.

import { isImmutable } from "../../../contracts/footprints.js";
import { nodesOf } from "../../../contracts/trees.js";
import { isPrimitive } from "../../../types/algebra/primitives.js";
import type { Expression, ExpressionOf, Pattern } from "../../../types/model/expressions.js";
import type { ArithmeticMode, LocalSymbol } from "../../../types/model/symbols.js";
import { childrenOf, isExpression, type TreeNode } from "../../../types/model/walk.js";
import { expression } from "../../compile/expressions.js";
import { isKnown } from "../../compile/names.js";
import { readPlace } from "../../compile/places.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { Field } from "../../machine/program.js";
import type { HeapObject, Value } from "../../machine/values.js";
import { notExecutable, section } from "../claims.js";
import { checksOf, stateOf, unless, withState } from "../context.js";
import { native, recordClass } from "../values/records.js";
import { liveObjects, traverse } from "./objects.js";
import { rangesOverLiveObjects } from "./quantifiers.js";
import { readingsOf } from "./readings.js";

type Old = ExpressionOf<"old">;

/** A value, or the exception that took its place, which matters only if it is read. */
export interface Saved {
  readonly node: Expression;
  readonly value: Slot;
  /** Holds 0 if there was no exception, and `null` if the evaluation was never reached. */
  readonly failure: Slot;
}

export interface Earlier {
  readonly parts: ReadonlyMap<Expression, Saved>;
  /** Absent if the parts are all that it needs of the heap. */
  readonly heap?: { readonly snapshot: Slot; readonly statics: readonly (readonly [Field, Slot])[] } | undefined;
  readonly population?: Slot | undefined;
}

/** An object, an index and a value, over and over. */
const SNAPSHOT = recordClass("snapshot");

const RESTORE = native((machine, { fields }: HeapObject) => {
  for (let at = 0; at < fields.length; at += 3) {
    const [object, index, value] = [fields[at] as HeapObject, fields[at + 1] as number, fields[at + 2] as Value];
    // The outcome is the same whatever is there now, so looking at it is no dependency.
    if (!Object.is(object.fields[index], value)) machine.write(object, index, value);
  }
});

export function save(scope: Scope, node: Expression): Saved {
  const { code } = scope;
  const [value, failure] = [code.constant(null), code.constant(0)];
  code.guarded(
    () => code.move(expression(scope, node), value),
    (thrown) => code.move(thrown, failure),
  );
  return { node, value, failure };
}

export function recall(scope: Scope, { node, value, failure }: Saved): Slot {
  const { code } = scope;
  unless(scope, code.is(failure, 0), () => {
    code.when(code.is(failure, null), () => notExecutable(scope, node.span, "\\old of a state that was not reached"));
    code.emit({ op: "throw", from: failure });
  });
  return value;
}

/** The labels that mean the start of a method. */
export const AT_START = [undefined, "Pre", "Old"];

/** Those with one of the labels, inner ones first. A statement's specification and a closure have starts of their own. */
export function oldsIn(
  roots: readonly TreeNode[],
  labels: readonly (string | undefined)[],
  mode?: ArithmeticMode,
): { node: Old; mode: ArithmeticMode | undefined }[] {
  return roots.flatMap((node) => {
    if (node.kind === "lambda") return [];
    if (node.kind === "announce") return oldsIn(node.args, labels, mode);
    const named = labels.filter((label) => label !== undefined);
    if (node.kind === "specification") {
      const clauses = childrenOf(node).filter((child) => child !== node.body);
      return [...oldsIn(clauses, named, mode), ...oldsIn(node.body ? [node.body] : [], labels, mode)];
    }
    const isLoop = node.kind === "loop" || node.kind === "forEach";
    const outer = isLoop ? labels.filter((label) => label !== "LoopInit" && label !== "LoopBody") : labels;
    const inner = oldsIn(childrenOf(node), outer, node.kind === "arithmetic" ? node.mode : mode);
    return node.kind === "old" && labels.includes(node.label) ? [...inner, { node, mode }] : inner;
  });
}

/** Saves, in a section, what those `\old` expressions will need of the present state. */
export function savePast(scope: Scope, olds: ReturnType<typeof oldsIn>): void {
  const state = stateOf(scope);
  for (const { node, mode } of olds)
    state.olds?.set(node, remember(withState(scope, { math: mode ?? state.math }), node.operand));
}

function boundBy(node: TreeNode): readonly LocalSymbol[] {
  const inPattern = (pattern: Pattern): LocalSymbol[] =>
    pattern.kind === "record" ? pattern.components.flatMap(inPattern) : pattern.symbol ? [pattern.symbol] : [];
  if (node.kind === "quantified") return node.variables;
  if (node.kind === "instanceof") return inPattern(node.pattern);
  return node.kind === "let" ? [node.symbol] : [];
}

function isCondition({ kind, type }: Expression): boolean {
  return isPrimitive(type, "boolean") && ["logical", "unary", "binary", "quantified"].includes(kind);
}

function remember(scope: Scope, operand: Expression): Earlier {
  const { code } = scope;
  const { count, olds } = stateOf(scope);
  const isLate = (node: TreeNode, bound: readonly LocalSymbol[]): boolean => {
    if (node.kind === "old") return node.label !== "Here" && !olds?.has(node);
    if (node.kind !== "local") return node.kind === "result" || (node.kind === "count" && count === undefined);
    return node.symbol.constant === undefined && !bound.includes(node.symbol) && !isKnown(scope, node.symbol);
  };
  const [parts, open] = [new Map<Expression, Saved>(), [] as Expression[]];
  const sort = (inner: Scope, part: Expression): void => {
    if (part.kind === "literal" && part !== operand) return;
    const nodes = nodesOf([part]);
    const bound = nodes.flatMap(boundBy);
    // A pattern's variable is bound by evaluating the test, so that cannot be left out later.
    const binds = part !== operand && nodes.some((each) => each.kind === "instanceof" && boundBy(each).length > 0);
    // A quantifier takes its conditions apart to find its domain, and then asks for their operands.
    const isTakenApart = isCondition(part) && open.some(({ kind }) => kind === "quantified");
    if (!binds && !isTakenApart && !nodes.some((each) => isLate(each, bound))) {
      parts.set(part, save({ ...inner, names: new Map(inner.names) }, part));
      return;
    }
    open.push(part);
    const below = part.kind === "arithmetic" ? withState(inner, { math: part.mode }) : inner;
    if (part.kind !== "old") for (const child of childrenOf(part).filter(isExpression)) sort(below, child);
  };
  sort(scope, operand);

  const readings = readingsOf(checksOf(scope), open);
  const counts = open.some((each) => each.kind === "quantified" && rangesOverLiveObjects(each));
  if (!readings && !counts) return { parts };
  // An object that is known only later may be any that is alive now.
  const own = open.flatMap(boundBy);
  const isStranger = (node: Expression): boolean => isLate(node, own) && !isImmutable(node.type);
  const population = counts || open.some(isStranger) ? liveObjects(scope) : undefined;
  const statics = (readings?.statics ?? []).flatMap((symbol): [Field, Slot][] => {
    const field = scope.linker.fieldOf(symbol);
    return field ? [[field, readPlace(scope, { kind: "field", field: symbol })]] : [];
  });
  const record = native((machine, ...roots: Value[]) => {
    const entries: Value[] = [];
    traverse(machine, roots, readings?.includes ?? (() => false), (object, index, value) => {
      if (!object.type.fields[index]?.isFinal) entries.push(object, index, value);
    });
    return machine.allocate(SNAPSHOT, entries);
  });
  const roots = [[...parts.values()].map(({ value }) => value), statics.map(([, value]) => value), population ?? []];
  return { parts, heap: { snapshot: code.native(record, roots.flat()), statics }, ...(counts && { population }) };
}

export function earlier(scope: Scope, node: Old): Slot {
  const { code } = scope;
  const { operand, label, span } = node;
  if (label === "Here") return expression(scope, operand);
  const found = stateOf(scope).olds?.get(node);
  if (!found) return notExecutable(scope, span, label ? `\\old with the label ${label} here` : "\\old at this place");
  const { parts, heap, population } = found;
  const then = withState(scope, { replaced: parts, population });
  if (!heap) return expression(then, operand);
  const result = code.slot();
  code.when(code.is(heap.snapshot, null), () => notExecutable(scope, span, "\\old of a state that was not reached"));
  section(scope, "none", () => {
    code.native(RESTORE, [heap.snapshot]);
    for (const [field, from] of heap.statics) code.emit({ op: "putStatic", field, from });
    code.move(expression(then, operand), result);
  });
  return result;
}
