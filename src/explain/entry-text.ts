import { assignedLocals, nodesOf } from "../contracts/trees.js";
import { excerptOf } from "../source/source-file.js";
import { isStatic } from "../types/algebra/members.js";
import type { Expression } from "../types/model/expressions.js";
import type { MethodSymbol, Visibility } from "../types/model/symbols.js";
import { isExpression, type TreeNode } from "../types/model/walk.js";
import type { Evidence } from "./advice.js";

// Which expressions of a method's body may be copied into its contract.

const WIDENING: readonly Visibility[] = ["private", "package", "protected", "public"];
const PLAIN = ["literal", "length", "unary", "binary", "logical", "conditional", "convert"];

/** Whether a clause can be added to the method without a choice among cases, and without breaking an inherited one. */
export function hasOneCase({ contracts, unit }: Evidence): boolean {
  const { method, owner } = unit;
  if (unit.kind !== "method" || !method || method.isImplicit) return false;
  return contracts.program.overriddenBy(method, owner).length === 0 && contracts.methods.of(method).cases.length <= 1;
}

/** Whether the contract may name the expression, and it has on entry the value that it has at the failure. */
export function isEntryValue({ contracts, unit, run }: Evidence, root: Expression): boolean {
  const { method } = unit;
  if (!method) return false;
  const reassigned = assignedLocals(contracts.hierarchy.codeOf(method));
  const done = run.events.flatMap((event): TreeNode[] =>
    event.kind === "loop"
      ? nodesOf([event.node])
      : event.kind === "code" || event.kind === "statement"
        ? [event.node]
        : [],
  );
  const isUnwritten = (node: Expression): boolean => !done.some((each) => mayWrite(each, node));
  return nodesOf([root]).every((node) => {
    if (node.kind === "local") return method.parameters.includes(node.symbol) && !reassigned.has(node.symbol);
    if (node.kind === "this") return method.kind === "method";
    if (node.kind === "element") return isUnwritten(node);
    if (node.kind !== "field") return PLAIN.includes(node.kind);
    const isFixed = node.field.modifiers.has("final") && (isStatic(node.field) || method.kind === "method");
    return isVisible(node.field.specVisibility, method) && (isFixed || isUnwritten(node));
  });
}

export function isVisible(visibility: Visibility, method: MethodSymbol): boolean {
  return WIDENING.indexOf(visibility) >= WIDENING.indexOf(method.visibility);
}

function mayWrite(node: TreeNode, read: Expression): boolean {
  if (node.kind === "call" || node.kind === "new") return !node.method.modifiers.has("pure");
  if (node.kind !== "assign") return ["announce", "invoke", "havoc", "specification"].includes(node.kind);
  const { target } = node;
  return target.kind === "field" ? read.kind === "field" && read.field === target.field : target.kind === read.kind;
}

/** Its text, in parentheses unless it binds at least as tightly as a product. */
export function operandText(node: Expression): string {
  const text = excerptOf(node.span);
  const written = nodesOf([node]).find((each) => isExpression(each) && each.kind !== "convert");
  const isLoose = written?.kind === "binary" || written?.kind === "logical" || written?.kind === "conditional";
  return isLoose && !isEnclosed(text) ? `(${text})` : text;
}

function isEnclosed(text: string): boolean {
  let depth = 0;
  for (const [i, char] of [...text].entries()) {
    depth += char === "(" ? 1 : char === ")" ? -1 : 0;
    if (depth === 0) return i > 0 && i === text.length - 1;
  }
  return false;
}
