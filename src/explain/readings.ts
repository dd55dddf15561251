import { abridged } from "../common/abridged.js";
import type { NamedValue } from "../report/results.js";
import { excerptOf } from "../source/source-file.js";
import type { Expression } from "../types/model/expressions.js";
import { isJmlClass } from "../types/model/mathematical-types.js";
import { childrenOf, isExpression, type TreeNode } from "../types/model/walk.js";
import type { Notation } from "./notation.js";
import type { Values } from "./run.js";
import { truthOf } from "./values.js";

// Which values of an expression a reader needs, to work out the rest.

const MOST_VALUES = 8;
const LONGEST_NAME = 48;

/** The variables, fields, elements and calls that the expression reads. */
export function readings(root: TreeNode, values: Values, notation: Notation): NamedValue[] {
  const named = partsRead(root, values).flatMap((node) => {
    const value = values.get(node);
    const isOpaque = value?.kind === "object" && isJmlClass(value.symbol);
    return value && !isOpaque ? { name: nameOf(node), value: notation.text(value) } : [];
  });
  return distinctValues(named).slice(0, MOST_VALUES);
}

export function distinctValues(values: readonly NamedValue[]): NamedValue[] {
  const lines = new Map(values.map((each) => [`${each.name} = ${each.value}`, each]));
  return [...lines.values()].filter(({ name, value }) => name !== value && !name.endsWith(`.${value}`));
}

export function nameOf(node: Expression): string {
  return abridged(excerptOf(node.span), LONGEST_NAME);
}

function partsRead(node: TreeNode, values: Values): Expression[] {
  if (!isExpression(node)) return [];
  const below = (children: readonly TreeNode[] = childrenOf(node)): Expression[] =>
    children.flatMap((child) => partsRead(child, values));
  switch (node.kind) {
    case "local":
      return node.symbol.constant === undefined ? [node] : [];
    case "field":
      if (node.field.constant !== undefined || node.field.isEnumConstant) return [];
      return isNull(node.target, values) ? below() : [node];
    case "length":
      return isNull(node.array, values) ? below() : [node];
    case "element":
      return isInBounds(node.array, node.index, values) ? [...below([node.index]), node] : below();
    case "call":
      return node.type.kind === "void" || isNull(node.receiver, values) ? below() : [...below(), node];
    case "result":
    case "count":
    case "current":
    case "old":
      return [node];
    case "logical": {
      const isDecided = truthOf(values.get(node.left)) === (node.operator === "||");
      return below(isDecided ? [node.left] : undefined);
    }
    case "conditional": {
      const test = truthOf(values.get(node.test));
      return below(test === undefined ? undefined : [node.test, test ? node.ifTrue : node.ifFalse]);
    }
    case "quantified":
      if (node.quantifier !== "forall" && node.quantifier !== "exists") return [node];
      // The bound variables have values only where one instance settles the matter.
      return truthOf(values.get(node)) === (node.quantifier === "exists") ? below() : freeReadings(below());
    case "assign":
      return below(node.target.kind === "element" ? [node.target.index, node.value] : [node.value]);
    default:
      return below();
  }
}

function freeReadings(parts: readonly Expression[]): Expression[] {
  const isBound = (node: TreeNode): boolean =>
    (node.kind === "local" && node.symbol.role === "bound") || childrenOf(node).some(isBound);
  return parts.flatMap((part) => {
    if (!isBound(part)) return part;
    return part.kind === "element" ? freeReadings([part.array]) : [];
  });
}

function isNull(node: Expression | undefined, values: Values): boolean {
  return node !== undefined && values.get(node)?.kind === "null";
}

function isInBounds(arrayNode: Expression, indexNode: Expression, values: Values): boolean {
  const [array, index] = [values.get(arrayNode), values.get(indexNode)];
  if (array?.kind !== "array") return array === undefined;
  return index?.kind !== "primitive" || (0 <= Number(index.value) && Number(index.value) < array.length);
}
