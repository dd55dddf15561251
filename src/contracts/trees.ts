import type { Expression, ExpressionOf, Pattern } from "../types/model/expressions.js";
import type { StoreRef } from "../types/model/specifications.js";
import type { LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { contains, type TreeNode, walk } from "../types/model/walk.js";

// Small questions about checked trees.

export function nodesOf(roots: readonly TreeNode[]): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (const root of roots) walk(root, (node) => nodes.push(node));
  return nodes;
}

export function calleeOf(node: TreeNode): MethodSymbol | undefined {
  return node.kind === "call" || node.kind === "new" || node.kind === "constructorCall" ? node.method : undefined;
}

export function calleesOf(roots: readonly TreeNode[]): MethodSymbol[] {
  return nodesOf(roots).flatMap((node) => calleeOf(node) ?? implicitCalleesOf(node));
}

/** What a statement or a pattern calls though no call is written. */
export function implicitCalleesOf(node: TreeNode): MethodSymbol[] {
  switch (node.kind) {
    case "try":
      return node.resources.flatMap(({ close }) => close ?? []);
    case "forEach":
      return Object.values(node.calls ?? {}).map(({ method }) => method);
    case "instanceof":
      return accessorsOf(node.pattern);
    case "switch":
      return node.cases.flatMap(({ pattern }) => accessorsOf(pattern));
    default:
      return [];
  }
}

function accessorsOf(pattern: Pattern | undefined): MethodSymbol[] {
  if (pattern?.kind !== "record") return [];
  return [...pattern.accessors.map(({ method }) => method), ...pattern.components.flatMap(accessorsOf)];
}

export function assignmentsIn(roots: readonly TreeNode[]): ExpressionOf<"assign">[] {
  return nodesOf(roots).filter((node) => node.kind === "assign");
}

export function assignedLocals(roots: readonly TreeNode[]): Set<LocalSymbol> {
  const targets = nodesOf(roots).flatMap((node): (Expression | StoreRef)[] =>
    node.kind === "assign" ? [node.target] : node.kind === "havoc" ? [...node.frame.locations] : [],
  );
  return new Set(targets.flatMap((target) => (target.kind === "local" ? target.symbol : [])));
}

export function declaredLocals(roots: readonly TreeNode[]): Set<LocalSymbol> {
  return new Set(nodesOf(roots).flatMap((node) => (node.kind === "declare" ? node.symbol : [])));
}

export function conjunctsOf(expression: Expression): Expression[] {
  if (expression.kind !== "logical" || expression.operator !== "&&") return [expression];
  return [...conjunctsOf(expression.left), ...conjunctsOf(expression.right)];
}

export function withoutConversions(expression: Expression): Expression {
  return expression.kind === "convert" ? withoutConversions(expression.operand) : expression;
}

/** Whether `this` is used as a value, rather than only to reach its fields. */
export function letsThisEscape(roots: readonly TreeNode[]): boolean {
  const nodes = nodesOf(roots);
  const targets = new Set(nodes.map((node) => (node.kind === "field" ? node.target : undefined)));
  return nodes.some((node) => (node.kind === "this" && !targets.has(node)) || createsClosure(node));
}

/** Whether the node makes an object that holds the current one without naming it. */
export function createsClosure(node: TreeNode): boolean {
  if (node.kind === "new") return ["local", "anonymous"].includes(node.method.owner.nesting);
  if (node.kind === "methodReference") return contains(node.forwarding.body, holdsThis);
  return node.kind === "lambda" && contains(node.body, holdsThis);
}

function holdsThis(node: TreeNode): boolean {
  return node.kind === "this" || createsClosure(node);
}
