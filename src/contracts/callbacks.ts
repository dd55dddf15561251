import type { MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import type { Contracts } from "./contracts.js";
import { isLambda } from "./lambdas.js";
import { calleesOf, nodesOf } from "./trees.js";

// What may run while a class is being initialised, when its static fields do not all have their values yet.

/** The code, and the known bodies that it can call. */
export function withCallees({ hierarchy }: Contracts, code: readonly TreeNode[]): TreeNode[] {
  const methods = new Set(calleesOf(code).flatMap((callee) => [...hierarchy.runBy(callee)]));
  return [...code, ...[...methods].flatMap((method) => hierarchy.codeOf(method))];
}

/** Whether a call of the method can lead into library code that calls the user's methods. */
export function mayCallBack({ hierarchy, reach }: Contracts, method: MethodSymbol): boolean {
  return [...hierarchy.runBy(method)].some((each) => !each.owner.fromSource && !reach.isOblivious(each));
}

/** The methods that the library can call on the objects that the code makes. */
export function callbacksMadeBy(contracts: Contracts, code: readonly TreeNode[]): MethodSymbol[] {
  const { program, hierarchy } = contracts;
  const methodsOf = (node: TreeNode): MethodSymbol[] =>
    isLambda(node) ? [program.methodOf(node)] : node.kind === "new" ? hierarchy.methodsOf(node.method.owner) : [];
  return nodesOf(withCallees(contracts, code))
    .flatMap(methodsOf)
    .filter((method) => program.overriddenBy(method).some((each) => !each.owner.fromSource));
}
