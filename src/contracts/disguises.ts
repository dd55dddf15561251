import type { JavaType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import { childrenOf, type TreeNode } from "../types/model/walk.js";
import type { Hierarchy } from "./hierarchy.js";
import { nodesOf } from "./trees.js";

/** The classes that keep no more of an argument than its text. */
const PRINTERS = /^java\.(io\.Print(Stream|Writer)|lang\.String(Builder|Buffer)?)$/;

/** Nodes whose value is that of a child, or holds it. */
const CONDUITS = ["assign", "convert", "conditional", "arrayLiteral"];

/**
 * Whether the given files let an object of some kind, or a container of such, be seen through a type that does not
 * show it: `Object`, a type variable, a wildcard or a raw type.
 */
export function disguises(
  program: CheckedProgram,
  hierarchy: Hierarchy,
  isOfKind: (type: JavaType) => boolean,
): boolean {
  const shows = (type: JavaType | undefined): boolean => {
    if (!type) return false;
    if (type.kind === "array") return shows(type.element);
    if (type.kind === "wildcard") return shows(type.upper);
    return isOfKind(type) || (type.kind === "class" && type.args.some(shows));
  };
  const gives = (node: TreeNode | undefined): boolean => node !== undefined && "type" in node && shows(node.type);

  const isDisguise = (node: TreeNode): boolean => {
    if (node.kind === "declare") return gives(node.value) && !shows(node.symbol.type);
    if (node.kind === "forEach") return gives(node.source) && !shows(node.variable.type);
    if (node.kind === "yield") return gives(node.value);
    if (node.kind === "instanceof") return gives(node.operand) && !shows(node.pattern.type);
    if (node.kind === "lambda") return returnsOne([node.body]) && !gives(node);
    if (node.kind === "announce") return node.args.some(gives);
    if (node.kind === "call" || node.kind === "new" || node.kind === "constructorCall") {
      const { owner, parameters, resultType } = node.method;
      if (owner.fromSource) return node.args.some((arg, i) => gives(arg) && !shows(parameters[i]?.type));
      const isKept = gives(node) || (node.kind === "call" && gives(node.receiver));
      const losesElements = node.kind === "call" && node.method.name === "toArray" && gives(node.receiver);
      const isRaw = (shows(resultType) || losesElements) && !gives(node);
      return isRaw || (node.args.some(gives) && !isKept && !PRINTERS.test(owner.qualifiedName));
    }
    return CONDUITS.includes(node.kind) && !gives(node) && childrenOf(node).some(gives);
  };
  const returnsOne = (code: readonly TreeNode[]): boolean =>
    nodesOf(code).some((node) => node.kind === "return" && gives(node.value));
  const returnsInDisguise = (method: MethodSymbol): boolean =>
    [method, ...program.overriddenBy(method)].some((each) => !shows(each.resultType) && each.owner.fromSource) &&
    returnsOne(hierarchy.codeOf(method));

  return (
    nodesOf(hierarchy.allCode()).some(isDisguise) ||
    program.classes.some((owner) => owner.methods.some(returnsInDisguise))
  );
}
