import { nodesOf } from "../../contracts/trees.js";
import type { Expression } from "../../types/model/expressions.js";
import { typeText } from "../../types/model/java-type.js";
import { childrenOf, contains, isExpression } from "../../types/model/walk.js";

type Change = (node: Expression) => Expression;

export function withChildren(node: Expression, change: Change): Expression {
  switch (node.kind) {
    case "field":
      return node.target ? { ...node, target: change(node.target) } : node;
    case "element":
      return { ...node, array: change(node.array), index: change(node.index) };
    case "length":
    case "arrayClone":
      return { ...node, array: change(node.array) };
    case "binary":
    case "logical":
    case "concat":
      return { ...node, left: change(node.left), right: change(node.right) };
    case "conditional":
      return { ...node, test: change(node.test), ifTrue: change(node.ifTrue), ifFalse: change(node.ifFalse) };
    case "call":
      return { ...node, receiver: node.receiver && change(node.receiver), args: node.args.map(change) };
    case "new":
      return { ...node, args: node.args.map(change) };
    case "newArray":
      return { ...node, lengths: node.lengths.map(change) };
    case "arrayLiteral":
      return { ...node, elements: node.elements.map(change) };
    case "quantified":
      return { ...node, range: node.range && change(node.range), body: change(node.body) };
    case "let":
      return { ...node, value: change(node.value), body: change(node.body) };
    case "convert": {
      // A conversion that nobody wrote is known by sharing its operand's span.
      const operand = change(node.operand);
      return { ...node, operand, span: node.span.start === node.operand.span.start ? operand.span : node.span };
    }
    default:
      return "operand" in node ? { ...node, operand: change(node.operand) } : node;
  }
}

/** Replaces the outermost parts for which `replacement` has an answer. */
export function rewritten(root: Expression, replacement: (node: Expression) => Expression | undefined): Expression {
  const change: Change = (node) => replacement(node) ?? withChildren(node, change);
  return change(root);
}

/** Leaves alone the variables inside `\old`, which mean something else there. */
export function replaced(root: Expression, from: Expression, to: Expression): Expression {
  const wanted = keyOf(from);
  const isBound = from.kind === "local" && from.symbol.role === "bound";
  return rewritten(root, (node) => (keyOf(node) === wanted ? to : node.kind === "old" && !isBound ? node : undefined));
}

export function partsOf(root: Expression): Expression[] {
  return nodesOf([root]).filter(isExpression);
}

export function mentions(root: Expression, part: Expression): boolean {
  const wanted = keyOf(part);
  return contains(root, (node) => isExpression(node) && node.kind === part.kind && keyOf(node) === wanted);
}

const keys = new WeakMap<Expression, string>();

/** Equal for expressions that read the same. Two locals of one method that are in scope together differ in name. */
export function keyOf(node: Expression): string {
  const known = keys.get(node) ?? `${labelOf(node)}(${childrenOf(node).filter(isExpression).map(keyOf).join()})`;
  keys.set(node, known);
  return known;
}

function labelOf(node: Expression): string {
  switch (node.kind) {
    case "literal":
      return `${typeof node.value} ${node.value}`;
    case "local":
    case "let":
      return `${node.symbol.role === "bound" ? "bound" : "local"} ${node.symbol.name}`;
    case "field":
      return `${node.field.owner.name}.${node.field.name}`;
    case "call":
    case "new":
      return `${node.kind} ${node.method.name}`;
    case "quantified":
      return `${node.quantifier} ${node.variables.map(({ name }) => name)}`;
    case "old":
      return `old ${node.label}`;
    case "convert":
      return `as ${typeText(node.type)}`;
    case "instanceof":
      return `is ${typeText(node.pattern.type)}`;
    default:
      return "operator" in node ? node.operator : node.kind;
  }
}

export function distinct(nodes: readonly Expression[]): Expression[] {
  return [...new Map(nodes.map((node) => [keyOf(node), node])).values()];
}
