import { closure } from "../../../common/closure.js";
import { preludeExpressions } from "../../../contracts/cases.js";
import { isImmutable, partReadBy } from "../../../contracts/footprints.js";
import { calleeOf, implicitCalleesOf, nodesOf } from "../../../contracts/trees.js";
import { isStatic } from "../../../types/algebra/members.js";
import type { Expression } from "../../../types/model/expressions.js";
import { isJmlClass } from "../../../types/model/mathematical-types.js";
import type { FieldSymbol, MethodSymbol } from "../../../types/model/symbols.js";
import type { TreeNode } from "../../../types/model/walk.js";
import { LinkedClass } from "../../compile/linked-class.js";
import type { HeapObject } from "../../machine/values.js";
import type { Checks } from "../context.js";
import { slotOfField } from "./fields.js";

/** The part of the heap that an evaluation can read. */
export interface Readings {
  readonly statics: readonly FieldSymbol[];
  readonly includes: (object: HeapObject, index: number) => boolean;
}

/**
 * For these nodes themselves, without their operands; nothing if they read no heap. Unlike the verifier's footprints,
 * this follows the code that will run, and does not rely on its contract.
 */
export function readingsOf(checks: Checks, nodes: readonly Expression[]): Readings | undefined {
  const { contracts, linker } = checks;
  const { program, hierarchy, methods, footprints, datagroups, invariants } = contracts;
  const treesOf = (method: MethodSymbol): TreeNode[] =>
    [method, ...hierarchy.overridersOf(method)].flatMap((each) => [
      ...hierarchy.codeOf(each),
      ...(each.owner.fromSource ? methods.of(each).cases.flatMap(preludeExpressions) : []),
      ...(each.modifiers.has("model") ? [footprints.definitionOf(each) ?? []].flat() : []),
    ]);
  const calledBack = (): MethodSymbol[] =>
    program.classes
      .flatMap((owner) => owner.methods)
      .filter((each) => program.overriddenBy(each).some(({ owner }) => !owner.fromSource) && methods.of(each).isPure);
  const behind = (node: TreeNode): TreeNode[] => {
    if (node.kind === "invariantFor") return invariants.map(({ expression }) => expression);
    if (node.kind === "field" && node.field.modifiers.has("model"))
      return datagroups.representationsOf(node.field).map(({ expression }) => expression);
    const callees = [calleeOf(node) ?? [], implicitCalleesOf(node), isOpaque(node) ? calledBack() : []];
    return callees.flat().flatMap(treesOf);
  };
  const reached = [...closure<TreeNode>(nodes, (node) => nodesOf(behind(node)))];
  const parts = new Set(reached.flatMap((node) => partReadBy(node) ?? []));
  const fields = [...parts].filter((part) => typeof part !== "string");
  const statics = fields.filter(isStatic);
  if (reached.some(isOpaque)) return { statics, includes: () => true };
  if (parts.size === 0) return undefined;
  const [readsElements, ofObjects] = [parts.size > fields.length, fields.filter((field) => !isStatic(field))];
  return {
    statics,
    includes: (object, index) =>
      object.type.element
        ? readsElements
        : isCaptured(object, index) || ofObjects.some((field) => slotOfField(linker, object, field) === index),
  };
}

/** Whether the field holds an enclosing instance or a captured variable. */
function isCaptured({ type }: HeapObject, index: number): boolean {
  const owners = type instanceof LinkedClass ? [...type.ancestors()] : [];
  return owners.some(
    ({ captures, isInterface }) => !isInterface && [...captures.values()].some(({ slot }) => slot === index),
  );
}

/** Whether it may read whatever its operands lead to. */
function isOpaque(node: TreeNode): boolean {
  if (node.kind === "field") return !node.field.owner.fromSource && !isStatic(node.field);
  if (node.kind === "concat") return !isImmutable(node.left.type) || !isImmutable(node.right.type);
  if (node.kind !== "call" && node.kind !== "new") return node.kind === "reach" || implicitCalleesOf(node).length > 0;
  const { owner, isImplicit } = node.method;
  if (owner.fromSource || isJmlClass(owner)) return isImplicit;
  const inputs = node.kind === "call" && node.receiver ? [node.receiver, ...node.args] : node.args;
  return !inputs.every(({ type }) => isImmutable(type));
}
