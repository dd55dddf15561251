import { isStatic } from "../types/algebra/members.js";
import type { Expression } from "../types/model/expressions.js";
import { isSubclass, type JavaType } from "../types/model/java-type.js";
import type { FieldSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { childrenOf, type TreeNode } from "../types/model/walk.js";
import { isCollectionType, STANDARD_CLASSES } from "./containers.js";
import { type Hierarchy, isOverridable } from "./hierarchy.js";
import { memo } from "./memo.js";
import { nodesOf } from "./trees.js";

export type Holder = FieldSymbol | LocalSymbol;

// Library methods that keep no reference to an array argument. The copiers also return a new array.
const BORROWERS = /^java\.(util\.Arrays\.(fill|sort|equals|hashCode|toString|binarySearch)|lang\.System\.arraycopy)$/;
export const COPIERS = /^java\.util\.Arrays\.(copyOf|copyOfRange)$/;
const COLLECTION_READERS = /^java\.util\.((List|Set|Map)\.copyOf|Collections\.(sort|reverse|swap|shuffle|max|min))$/;

export function libraryName(method: MethodSymbol): string {
  return method.owner.fromSource ? "" : `${method.owner.qualifiedName}.${method.name}`;
}

function isNewArray(value: Expression): boolean {
  if (value.kind === "convert") return isNewArray(value.operand);
  if (value.kind === "call") return COPIERS.test(libraryName(value.method));
  if (value.kind === "literal") return value.value === null;
  return ["newArray", "arrayLiteral", "arrayClone"].includes(value.kind);
}

export function holderOf(node: TreeNode): Holder | undefined {
  return node.kind === "local" ? node.symbol : node.kind === "field" ? node.field : undefined;
}

/** Finds the fields that own their arrays or collections: in the given files, no other field, element or result holds one. */
export class Confinement {
  private readonly parents = new Map<TreeNode, TreeNode>();
  private readonly mentions = new Map<Holder, TreeNode[]>();
  private readonly initialValues = new Map<Holder, Expression>();
  private readonly declared = new Set<LocalSymbol>();
  private readonly cloned: (JavaType | undefined)[] = [];
  private readonly lent = new Set<LocalSymbol>();

  constructor(private readonly hierarchy: Hierarchy) {
    for (const node of nodesOf(hierarchy.allCode())) {
      for (const child of childrenOf(node)) this.parents.set(child, node);
      if (node.kind === "declare") this.declared.add(node.symbol);
      if (node.kind === "declare" && node.value) this.initialValues.set(node.symbol, node.value);
      if (node.kind === "call" && libraryName(node.method) === "java.lang.Object.clone")
        this.cloned.push(node.receiver?.type);
      const holder = holderOf(node);
      if (holder && (holder.type.kind === "array" || isCollectionType(holder.type)))
        this.mentions.set(holder, [...(this.mentions.get(holder) ?? []), node]);
    }
  }

  readonly isConfined = memo(
    (field: FieldSymbol): boolean =>
      field.type.kind === "array" &&
      field.owner.fromSource &&
      !this.mayBeCloned(field) &&
      !field.modifiers.has("model") &&
      this.valuesOf(field).every((value) => isNewArray(value) || this.isHandedOver(value)) &&
      this.isKeptClose(field, new Set()),
  );

  /** Whether the code passes on neither the field's collection nor a view of it. Iterators and entries may leave. */
  readonly keepsCollection = memo(
    (field: FieldSymbol): boolean => isCollectionType(field.type) && this.isKeptClose(field, new Set()),
  );

  /** Whether a confined array that has been asked about may be passed for this parameter. */
  mayBeLent(parameter: LocalSymbol): boolean {
    return this.lent.has(parameter);
  }

  parentOf(node: TreeNode): TreeNode | undefined {
    return this.parents.get(node);
  }

  /** Every place where the code names a variable of an array type. */
  mentionsOf(holder: Holder): TreeNode[] {
    return this.mentions.get(holder) ?? [];
  }

  /** Whether a declaration statement makes the local, so that only its initialiser and assignments give it values. */
  isDeclared(local: LocalSymbol): boolean {
    return this.declared.has(local);
  }

  /** Every value that the given files assign to the field or local. */
  valuesOf(holder: Holder): Expression[] {
    const assigned = this.mentionsOf(holder).flatMap((node) => this.assignmentTo(node)?.value ?? []);
    const initial = this.initialValues.get(holder);
    return initial ? [initial, ...assigned] : assigned;
  }

  /** A clone shares its original's arrays. */
  private mayBeCloned(field: FieldSymbol): boolean {
    const isRelated = (type: JavaType | undefined): boolean =>
      type?.kind !== "class" || isSubclass(type.symbol, field.owner) || isSubclass(field.owner, type.symbol);
    return !isStatic(field) && this.cloned.some(isRelated);
  }

  private assignmentTo(node: TreeNode): (Expression & { kind: "assign" }) | undefined {
    const parent = this.parents.get(node);
    return parent?.kind === "assign" && parent.target === node ? parent : undefined;
  }

  /** A local that holds only new arrays, and gives them to one field of `this` alone. */
  private isHandedOver(value: Expression): boolean {
    const assignment = this.parents.get(value);
    if (value.kind !== "local" || !this.declared.has(value.symbol) || assignment?.kind !== "assign") return false;
    const { target } = assignment;
    const isOwn = target.kind === "field" && (isStatic(target.field) || target.target?.kind === "this");
    const values = this.valuesOf(value.symbol);
    return isOwn && values.length > 0 && values.every(isNewArray) && this.isKeptClose(value.symbol, new Set(), value);
  }

  private isKeptClose(holder: Holder, visiting: Set<Holder>, except?: TreeNode): boolean {
    if (visiting.has(holder)) return true;
    // The uses of any other variable are not followed.
    if (holder.type.kind !== "array" && !isCollectionType(holder.type)) return false;
    visiting.add(holder);
    return this.mentionsOf(holder).every((node) => node === except || this.isHarmless(node, visiting));
  }

  private isHarmless(use: TreeNode, visiting: Set<Holder>): boolean {
    const parent = this.parents.get(use);
    if (parent && "type" in use && isCollectionType(use.type) && !["assign", "declare"].includes(parent.kind))
      return this.isHarmlessToCollection(use, parent, visiting);
    switch (parent?.kind) {
      case "assign": {
        const context = this.parents.get(parent);
        const isDiscarded = !context || context.kind === "expression" || context.kind === "set";
        if (parent.target === use) return isDiscarded;
        return isDiscarded && parent.target.kind === "local" && this.isKeptClose(parent.target.symbol, visiting);
      }
      case "declare":
        return this.isKeptClose(parent.symbol, visiting);
      case "old":
        return this.isHarmless(parent, visiting);
      case "call":
        return this.isBorrowed(parent.method, childrenOf(parent).indexOf(use) - (parent.receiver ? 1 : 0), visiting);
      default:
        return ["element", "length", "arrayClone", "forEach", "binary", "fresh", "nonNullElements", "loop"].includes(
          parent?.kind ?? "",
        );
    }
  }

  private isHarmlessToCollection(use: TreeNode, parent: TreeNode, visiting: Set<Holder>): boolean {
    switch (parent.kind) {
      case "call": {
        const { method, receiver } = parent;
        if (receiver !== use) return COLLECTION_READERS.test(libraryName(method));
        return !method.owner.fromSource && (!isCollectionType(method.resultType) || this.isHarmless(parent, visiting));
      }
      case "new":
        return STANDARD_CLASSES.includes(parent.method.owner.qualifiedName) && !parent.method.owner.fromSource;
      case "field":
        return parent.field.modifiers.has("model") && !parent.field.owner.fromSource;
      case "old":
        return this.isHarmless(parent, visiting);
      default:
        return ["forEach", "binary", "concat", "fresh", "loop", "expression"].includes(parent.kind);
    }
  }

  private isBorrowed(method: MethodSymbol, position: number, visiting: Set<Holder>): boolean {
    if (BORROWERS.test(libraryName(method)) || COPIERS.test(libraryName(method))) return true;
    const parameter = method.parameters[position];
    if (parameter?.type.kind !== "array" || !method.owner.fromSource) return false;
    const isKnown =
      method.modifiers.has("model") || (!isOverridable(method) && this.hierarchy.codeOf(method).length > 0);
    this.lent.add(parameter);
    return isKnown && this.isKeptClose(parameter, visiting);
  }
}
