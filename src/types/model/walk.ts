import type { Expression } from "./expressions.js";
import type { Clause, StoreRef } from "./specifications.js";
import type { LoopSpec, Statement, SwitchCase } from "./statements.js";

export type TreeNode = Expression | Statement;

export function isExpression(node: TreeNode): node is Expression {
  return "type" in node;
}

/** Visits `root` and all below it, specifications included. Returning false skips a node's children. */
export function walk(root: TreeNode, visit: (node: TreeNode) => unknown): void {
  if (visit(root) === false) return;
  for (const child of childrenOf(root)) walk(child, visit);
}

export function contains(root: TreeNode, test: (node: TreeNode) => boolean): boolean {
  return test(root) || childrenOf(root).some((child) => contains(child, test));
}

/** In source order. The members of local and anonymous classes are not children. */
export function childrenOf(node: TreeNode): TreeNode[] {
  const children = isExpression(node) ? expressionChildren(node) : statementChildren(node);
  return children.filter((child) => child !== undefined);
}

export function clauseExpressions(clause: Clause): Expression[] {
  switch (clause.kind) {
    case "old":
      return [clause.value];
    case "assignable":
    case "accessible":
      return clause.locations.flatMap(storeRefExpressions);
    case "nested":
      return clause.cases.flat().flatMap(clauseExpressions);
    case "forall":
    case "signals_only":
    case "callable":
    case "behaviors":
    case "unsupported":
      return [];
    default:
      return [clause.expression];
  }
}

export function storeRefExpressions(location: StoreRef): Expression[] {
  const bounds = (location.ranges ?? []).flatMap(({ from, to }) => [from ?? [], to ?? []].flat());
  return [...bounds, ...ownExpressions(location)];
}

function ownExpressions(location: StoreRef): Expression[] {
  if (location.kind === "field" || location.kind === "allFields") return location.target ? [location.target] : [];
  if (location.kind !== "elements") return [];
  return [...new Set([location.array, location.from, location.to])].filter((part) => part !== undefined);
}

function loopSpecExpressions(spec: LoopSpec): Expression[] {
  return [
    ...[...spec.invariants, ...spec.variants].map((clause) => clause.expression),
    ...spec.frames.flatMap((frame) => frame.locations.flatMap(storeRefExpressions)),
  ];
}

function caseChildren(cases: readonly SwitchCase[]): (TreeNode | undefined)[] {
  return cases.flatMap((each) => [...each.constants, each.guard, ...each.body]);
}

function expressionChildren(node: Expression): readonly (TreeNode | undefined)[] {
  switch (node.kind) {
    case "field":
      return [node.target];
    case "element":
      return [node.array, node.index];
    case "length":
    case "arrayClone":
      return [node.array];
    case "binary":
    case "logical":
    case "concat":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.ifTrue, node.ifFalse];
    case "assign":
      return [node.target, node.value];
    case "call":
      return [node.receiver, ...node.args];
    case "new":
      return [node.outer, ...node.args];
    case "newArray":
      return node.lengths;
    case "arrayLiteral":
      return node.elements;
    case "switch":
      return [node.selector, ...caseChildren(node.cases)];
    case "lambda":
      return [node.body];
    case "methodReference":
      return [node.receiver];
    case "quantified":
      return [node.range, node.body];
    case "let":
      return [node.value, node.body];
    case "announce":
      return [...node.args, node.body];
    default:
      return "operand" in node ? [node.operand] : [];
  }
}

function statementChildren(node: Statement): readonly (TreeNode | undefined)[] {
  switch (node.kind) {
    case "block":
      return node.hint?.expressions ?? node.statements;
    case "declare":
    case "return":
    case "yield":
    case "throw":
      return [node.value];
    case "expression":
    case "set":
      return [node.expression];
    case "if":
      return [node.test, node.ifTrue, node.ifFalse];
    case "loop":
      return [...node.initializers, ...loopSpecExpressions(node.spec), node.test, ...node.updates, node.body];
    case "forEach":
      return [node.source, ...loopSpecExpressions(node.spec), node.element, node.body];
    case "labelled":
      return [node.body];
    case "switch":
      return [node.selector, ...caseChildren(node.cases)];
    case "try":
      return [
        ...node.resources.map((each) => each.value),
        node.body,
        ...node.catches.map((each) => each.body),
        node.finalizer,
      ];
    case "synchronized":
      return [node.lock, node.body];
    case "javaAssert":
      return [node.test, node.message];
    case "constructorCall":
      return [node.outer, ...node.args];
    case "assert":
    case "assume":
    case "check":
      return [node.test];
    case "havoc":
      return node.frame.locations.flatMap(storeRefExpressions);
    case "specification":
      return [...node.cases.flatMap((each) => each.clauses.flatMap(clauseExpressions)), node.body];
    case "either":
      return node.choices;
    default:
      return [];
  }
}
