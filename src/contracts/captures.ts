import type { Expression } from "../types/model/expressions.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { contains } from "../types/model/walk.js";
import { caseExpressions } from "./cases.js";
import type { Contracts } from "./contracts.js";
import { ancestorsOf } from "./hierarchy.js";
import { nodesOf } from "./trees.js";

// What a local or anonymous class knows of the variables that it captures. They never change once they are set.

const STATELESS = ["literal", "local", "unary", "binary", "logical", "conditional", "length"];

export function isLocalClass({ nesting }: ClassSymbol): boolean {
  return nesting === "local" || nesting === "anonymous";
}

/** Whether the value depends only on variables, and is the same whenever it is worked out. */
export function isStateless(expression: Expression): boolean {
  return nodesOf([expression]).every(
    (node) =>
      STATELESS.includes(node.kind) ||
      (node.kind === "convert" && node.how === "primitive") ||
      (node.kind === "field" && node.field.constant !== undefined),
  );
}

export function localsIn(trees: readonly TreeNode[]): LocalSymbol[] {
  return nodesOf(trees).flatMap((node) => (node.kind === "local" ? node.symbol : []));
}

/** The variables that the code and the contracts of the class name, its own among them. */
export function localsNamedBy({ hierarchy, methods }: Contracts, owner: ClassSymbol): Set<LocalSymbol> {
  const members = ancestorsOf(owner)
    .filter(isLocalClass)
    .flatMap((each) => each.methods);
  return new Set(
    localsIn(
      members.flatMap((each) => [...hierarchy.codeOf(each), ...methods.ownCases(each).flatMap(caseExpressions)]),
    ),
  );
}

/** The method whose body declares the class. */
export function declaringMethodOf({ program }: Contracts, owner: ClassSymbol): MethodSymbol | undefined {
  if (!isLocalClass(owner)) return undefined;
  const isDeclaration = (node: TreeNode): boolean =>
    owner.nesting === "local"
      ? node.kind === "localClass" && node.symbol === owner
      : node.kind === "new" && node.method.owner === owner;
  return owner.enclosing?.methods.find((method) => {
    const body = program.bodyOf(method);
    return body !== undefined && contains(body, isDeclaration);
  });
}
