import { closure } from "../common/closure.js";
import { isSubtype } from "../types/algebra/subtyping.js";
import type { Call, Conversion, Expression } from "../types/model/expressions.js";
import { erasure, isClass, type JavaType } from "../types/model/java-type.js";
import type { FieldSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { COPIERS, type Confinement, type Holder, holderOf, libraryName } from "./confinement.js";
import { withoutConversions } from "./trees.js";

// `(E[]) new Object[n]` makes an array that is no true `E[]`. No cast can fail as long as it is seen only as an `E[]`,
// since then it is given only `E`s, and no code takes it for an array of the type that `E` stands for.

const READERS = /^java\.util\.Arrays\.(equals|hashCode|toString|sort|binarySearch)$/;

/** Whether all the code that names the variable is in the given files. */
function isHidden(holder: Holder): boolean {
  if (holder.kind === "local") return holder.role === "variable";
  return holder.owner.fromSource && holder.visibility === "private";
}

/** The array that the expression copies, keeping its run-time type. */
function originalOf(node: TreeNode): Expression | undefined {
  if (node.kind === "arrayClone") return node.array;
  const isCopy = node.kind === "call" && COPIERS.test(libraryName(node.method));
  return isCopy && node.method.typeParameters.length === 1 ? node.args[0] : undefined;
}

/** Whether the cast is of a new array that never leaves private fields and locals of the cast's own type. */
export function staysErased(uses: Confinement, cast: Conversion): boolean {
  const { type, operand } = cast;
  if (operand.kind !== "newArray" || operand.lengths.length > 1 || type.kind !== "array") return false;
  const hasType = (other: JavaType): boolean => isSubtype(other, type) && isSubtype(type, other);
  const isElement = (value: Expression | undefined): boolean => !!value && isSubtype(value.type, type.element);
  const mentionsOf = (holder: Holder | undefined): TreeNode[] | undefined =>
    holder && isHidden(holder) && hasType(holder.type) ? uses.mentionsOf(holder) : undefined;
  const isBorrowed = ({ method, args }: Call, use: TreeNode): boolean => {
    const name = libraryName(method);
    if (name === "java.lang.System.arraycopy") return args[2] !== use || (!!args[0] && hasType(args[0].type));
    if (name === "java.util.Arrays.fill") return args.at(-1) !== use && isElement(args.at(-1));
    return READERS.test(name) && args[0] === use;
  };
  /** The expressions that may have the array, or a copy, next. Absent where it gets away. */
  const successorsOf = (use: TreeNode): TreeNode[] | undefined => {
    const parent = uses.parentOf(use);
    if (!parent || !("type" in use) || !hasType(use.type)) return undefined;
    if (originalOf(parent) === use) return [parent];
    switch (parent.kind) {
      case "declare":
        return mentionsOf(parent.symbol);
      case "assign": {
        const context = uses.parentOf(parent);
        const isUsed = context !== undefined && context.kind !== "expression";
        const held = parent.target === use ? [] : mentionsOf(holderOf(parent.target));
        return held && [...held, ...(isUsed ? [parent] : [])];
      }
      case "convert":
      case "conditional":
      case "old":
        return [parent];
      case "call":
        return isBorrowed(parent, use) ? [] : undefined;
      default:
        return ["element", "length", "forEach", "binary", "fresh", "nonNullElements", "loop"].includes(parent.kind)
          ? []
          : undefined;
    }
  };
  return [...closure<TreeNode>([cast], (use) => successorsOf(use) ?? [])].every(successorsOf);
}

/** Whether every array that the field is ever given was made by `new Object[n]`, and so can hold anything. */
export function holdsObjectArrays(uses: Confinement, field: FieldSymbol): boolean {
  const isOfObjects = (type: JavaType): boolean => type.kind === "array" && isClass(type.element, "java.lang.Object");
  if (!isHidden(field) || !isOfObjects(erasure(field.type)) || field.modifiers.has("ghost")) return false;
  const sourcesOf = (written: Expression): Expression[] | undefined => {
    const value = withoutConversions(written);
    if (value.type.kind === "null") return [];
    if (value.kind === "newArray" || value.kind === "arrayLiteral") return isOfObjects(value.type) ? [] : undefined;
    const original = originalOf(value);
    if (original) return [original];
    const holder = holderOf(value);
    return holder && isHidden(holder) && (holder.kind === "field" || uses.isDeclared(holder))
      ? uses.valuesOf(holder)
      : undefined;
  };
  return [...closure(uses.valuesOf(field), (value) => sourcesOf(value) ?? [])].every(sourcesOf);
}
