import { closure } from "../common/closure.js";
import { isStatic } from "../types/algebra/members.js";
import type { Expression } from "../types/model/expressions.js";
import { isReference, type JavaType } from "../types/model/java-type.js";
import type { FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { caseExpressions } from "./cases.js";
import type { Datagroups } from "./datagroups.js";
import { type Hierarchy, isOverridable } from "./hierarchy.js";
import { memo } from "./memo.js";
import type { MethodContracts } from "./method-contracts.js";
import { calleeOf, conjunctsOf, implicitCalleesOf, nodesOf } from "./trees.js";

/** The elements of all arrays of one primitive type, or of all arrays of references. */
export type ElementKind = `${string}[]`;

/** A part of the heap: a field of all objects, or the elements of all arrays of one kind. */
export type HeapPart = FieldSymbol | ElementKind;

export function elementKind(element: JavaType): ElementKind {
  return element.kind === "primitive" ? `${element.name}[]` : "reference[]";
}

/** What a value can depend on. */
export interface Footprint {
  readonly parts: readonly HeapPart[];
  /** It may depend on anything besides. */
  readonly isOpen: boolean;
  /** It reads only the fields of `this`, or of an enclosing instance. */
  readonly isLocal: boolean;
  /** It quantifies over objects, so an allocation can change it. */
  readonly countsObjects: boolean;
}

const IMMUTABLE_CLASSES = /^java\.lang\.(String|Boolean|Byte|Short|Character|Integer|Long|Float|Double)$/;

export function isImmutable(type: JavaType): boolean {
  return !isReference(type) || (type.kind === "class" && IMMUTABLE_CLASSES.test(type.symbol.qualifiedName));
}

export class Footprints {
  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly contracts: MethodContracts,
    private readonly datagroups: Datagroups,
  ) {}

  readonly ofExpression = memo((expression: Expression): Footprint => this.of([expression]));

  /** What the result of a pure method depends on. */
  readonly ofMethod = memo((method: MethodSymbol): Footprint => {
    const sources = this.sourcesOf(method);
    const { countsObjects } = this.of(this.contracts.of(method).cases.flatMap(caseExpressions));
    return sources
      ? { ...this.of(sources), ...(countsObjects && { countsObjects }) }
      : { parts: [], isOpen: true, isLocal: false, countsObjects };
  });

  /** The expression that a contract with a single case equates the result with. */
  readonly definitionOf = memo((method: MethodSymbol): Expression | undefined => {
    const [only, other] = this.contracts.of(method).cases;
    if (!only || other || only.prelude.some((clause) => clause.kind === "forall")) return undefined;
    // An override may widen the precondition, and the equation says nothing there.
    const isWidened = this.hierarchy.overridersOf(method).some((each) => this.contracts.ownCases(each).length > 0);
    if (isWidened && only.prelude.length > 0) return undefined;
    // On floating-point numbers `==` is not identity.
    const isExact = ({ type }: Expression): boolean => type.kind !== "primitive" || !/float|double/.test(type.name);
    const isFree = (side: Expression): boolean =>
      !nodesOf([side]).some((node) => ["result", "fresh", "new"].includes(node.kind));
    for (const part of only.ensures.flatMap((clause) => conjunctsOf(clause.expression))) {
      if (part.kind !== "binary" || part.operator !== "==" || !isExact(part.left)) continue;
      if (part.left.kind === "result" && isFree(part.right)) return part.right;
      if (part.right.kind === "result" && isFree(part.left)) return part.left;
    }
    return undefined;
  });

  of(roots: readonly TreeNode[]): Footprint {
    const parts = new Set<HeapPart>();
    let isOpen = false;
    let isLocal = true;
    const nodes = closure(nodesOf(roots), (node) => {
      const part = partReadBy(node);
      if (part) parts.add(part);
      const callee = calleeOf(node);
      const sources = callee ? this.sourcesOf(callee) : this.representationOf(node);
      isOpen ||= !sources || readsAnything(node);
      if (part || (callee && sources?.length)) isLocal &&= isOnThis(node);
      return nodesOf(sources ?? []);
    });
    return {
      parts: [...parts],
      isOpen,
      isLocal: isLocal && !isOpen,
      countsObjects: [...nodes].some(quantifiesOverObjects),
    };
  }

  private representationOf(node: TreeNode): TreeNode[] {
    if (node.kind !== "field" || !node.field.modifiers.has("model")) return [];
    return this.datagroups.representationsOf(node.field).map((clause) => clause.expression);
  }

  /** The trees that determine a method's result. Absent where unknown code does. */
  private sourcesOf(method: MethodSymbol): TreeNode[] | undefined {
    if (method.modifiers.has("no_state") && !method.owner.fromSource) return [];
    if (this.definitionOf(method)) return this.contracts.of(method).cases.flatMap(caseExpressions);
    const code = this.hierarchy.codeOf(method);
    const isModel = method.modifiers.has("model");
    if (code.length > 0 && (!isOverridable(method) || isModel)) {
      return [...code, ...this.hierarchy.overridersOf(method).flatMap((each) => this.hierarchy.codeOf(each))];
    }
    if (method.modifiers.has("no_state")) return this.contracts.of(method).cases.flatMap(caseExpressions);
    const inputs = method.parameters.map((parameter) => parameter.type);
    const hasValueReceiver =
      isStatic(method) || method.kind === "constructor" || IMMUTABLE_CLASSES.test(method.owner.qualifiedName);
    const isValueFunction = !method.owner.fromSource && hasValueReceiver && inputs.every(isImmutable);
    return isValueFunction && this.contracts.of(method).isPure ? [] : undefined;
  }
}

export function partReadBy(node: TreeNode): HeapPart | undefined {
  switch (node.kind) {
    case "field":
      return node.field.constant === undefined && !node.field.isEnumConstant ? node.field : undefined;
    case "element":
      return elementKind(node.type);
    case "nonNullElements":
      return "reference[]";
    case "arrayClone":
      return node.type.kind === "array" ? elementKind(node.type.element) : undefined;
    case "forEach":
      return node.source.type.kind === "array" ? elementKind(node.source.type.element) : undefined;
    default:
      return undefined;
  }
}

function quantifiesOverObjects(node: TreeNode): boolean {
  return node.kind === "quantified" && node.variables.some((variable) => isReference(variable.type));
}

function readsAnything(node: TreeNode): boolean {
  if (quantifiesOverObjects(node) || implicitCalleesOf(node).length > 0) return true;
  if (node.kind === "concat") return !isImmutable(node.left.type) || !isImmutable(node.right.type);
  if (node.kind === "forEach") return node.source.type.kind !== "array";
  if (node.kind === "reach" || node.kind === "lockset") return true;
  return ["invariantFor", "unsupported", "announce", "invoke", "lambda", "methodReference"].includes(node.kind);
}

function isOnThis(node: TreeNode): boolean {
  if (node.kind === "call")
    return (node.receiver?.kind ?? "this") === "this" && node.args.every(({ type }) => isImmutable(type));
  if (node.kind !== "field") return false;
  return isStatic(node.field) ? node.field.modifiers.has("final") : node.target?.kind === "this";
}
