import type { Span } from "../../source/source-file.js";
import type { Expression } from "../model/expressions.js";
import type { CheckedProgram, Initializer } from "../model/program.js";
import type { Statement } from "../model/statements.js";
import type { ClassSymbol } from "../model/symbols.js";
import { childrenOf, contains, isExpression, type TreeNode } from "../model/walk.js";

// The checked tree mixes code with specifications. These tell them apart.

/** Whether the compiler never sees the statement. */
export function isAnnotation(node: Statement): boolean {
  switch (node.kind) {
    case "assert":
    case "assume":
    case "check":
    case "set":
    case "havoc":
    case "unsupported":
      return true;
    case "declare":
      return node.symbol.role === "ghost";
    case "localClass":
      return node.symbol.modifiers.has("model");
    case "labelled":
      return isAnnotation(node.body);
    case "block":
      return node.span.file.text[node.span.start] !== "{" && node.statements.every(isAnnotation);
    default:
      return false;
  }
}

/** The children that are executed. */
export function codeChildrenOf(node: TreeNode): TreeNode[] {
  if (isExpression(node)) return childrenOf(node);
  if (node.kind === "block") return [...node.statements];
  if (isAnnotation(node) && node.kind !== "labelled") return [];
  if (node.kind === "specification") return node.body ? [node.body] : [];
  if (node.kind !== "loop" && node.kind !== "forEach") return childrenOf(node);
  return childrenOf({ ...node, spec: { invariants: [], variants: [], frames: [] } });
}

/** Visits `root` and all the code below it. Returning false skips a node's children. */
export function walkCode(root: TreeNode, visit: (node: TreeNode) => unknown): void {
  if (visit(root) === false) return;
  for (const child of codeChildrenOf(root)) walkCode(child, visit);
}

/** The local or anonymous class that `node` declares. */
export function classDeclaredBy(node: TreeNode): ClassSymbol | undefined {
  if (node.kind === "localClass") return node.symbol;
  return node.kind === "new" && node.type.symbol.nesting === "anonymous" ? node.type.symbol : undefined;
}

export function initializerCode(initializer: Initializer): TreeNode {
  return initializer.kind === "field" ? initializer.value : initializer;
}

export function isGhostInitializer(initializer: Initializer): boolean {
  const modifiers = initializer.kind === "field" ? initializer.field.modifiers : undefined;
  return modifiers !== undefined && (modifiers.has("ghost") || modifiers.has("model"));
}

/** The bodies and the initialisers of a class, less the values of its ghost fields. */
export function codeOf(program: CheckedProgram, owner: ClassSymbol): TreeNode[] {
  const initializers = [...program.initializersOf(owner, "static"), ...program.initializersOf(owner, "instance")];
  return [
    ...initializers.filter((each) => !isGhostInitializer(each)).map(initializerCode),
    ...owner.methods.flatMap((method) => program.bodyOf(method) ?? []),
  ];
}

/** The code of the lambda or the class that `node` declares, which may run at any later time. */
export function deferredCodeOf(program: CheckedProgram, node: TreeNode): TreeNode[] {
  if (node.kind === "lambda") return [node.body];
  const declared = classDeclaredBy(node);
  const withMembers = (owner: ClassSymbol): TreeNode[] => [
    ...codeOf(program, owner),
    ...program.classes.filter((each) => each.enclosing === owner && each.nesting === "member").flatMap(withMembers),
  ];
  return declared ? withMembers(declared) : [];
}

/** Whether part of the code has an error already, so that what flows through it is not known. */
export function hasError(root: TreeNode): boolean {
  return contains(root, (node) => node.kind === "unsupported" && node.construct.includes("with an error"));
}

export function closingBraceOf({ span }: Statement | Expression): Span {
  return { ...span, start: Math.max(span.start, span.end - 1) };
}
