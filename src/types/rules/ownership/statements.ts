import { arrayOf } from "../../algebra/substitution.js";
import { componentFields } from "../../declarations/implicit-members.js";
import type { Expression, Pattern } from "../../model/expressions.js";
import type { ForEach, SwitchCase, Try } from "../../model/statements.js";
import { isExpression, type TreeNode } from "../../model/walk.js";
import { codeChildrenOf } from "../code.js";
import { checkConstructorCall, checkReceiver } from "./calls.js";
import { evaluate } from "./expressions.js";
import { assign, checkImplicitCall, flow, type Source, sourceOf } from "./flow.js";
import { declare, type Scope } from "./scope.js";
import { adapt, contentOf, elementOf, isShareable, plain, READONLY } from "./values.js";

/** Ghost code is checked like any other. A predicate changes nothing, and may look at any object. */
export function checkCode(scope: Scope, node: TreeNode): void {
  if (isExpression(node)) {
    evaluate(scope, node);
    return;
  }
  switch (node.kind) {
    case "declare": {
      const target = declare(scope, node.symbol);
      if (node.value) assign(scope, node.value, target);
      break;
    }
    case "set":
      evaluate(scope, node.expression);
      break;
    case "return":
      if (node.value && scope.result) assign(scope, node.value, scope.result);
      break;
    case "yield":
      scope.yielded?.push(evaluate(scope, node.value));
      break;
    case "throw":
      assign(scope, node.value, { place: plain(scope.unowned), name: "throw" });
      break;
    case "constructorCall":
      checkConstructorCall(scope, node);
      break;
    case "switch":
      checkCases(scope, node);
      break;
    case "forEach":
      checkForEach(scope, node);
      break;
    case "try":
      checkTry(scope, node);
      break;
    default:
      for (const child of codeChildrenOf(node)) checkCode(scope, child);
  }
}

export function checkCases(scope: Scope, node: { selector: Expression; cases: readonly SwitchCase[] }): void {
  const source = sourceOf(scope, node.selector);
  // Several patterns may bind a copy in turn, and it cannot have an owner for each.
  const isCopy = source.value.where === "free" && !isShareable(source.type);
  const selector = isCopy ? { ...source, value: READONLY } : source;
  for (const { pattern, guard, body } of node.cases) {
    if (pattern) bindPattern(scope, pattern, selector);
    for (const part of guard ? [guard, ...body] : body) checkCode(scope, part);
  }
}

export function bindPattern(scope: Scope, pattern: Pattern, { value, span }: Source): void {
  const { type } = pattern;
  if (pattern.kind === "binding") {
    const { symbol } = pattern;
    if (symbol) flow(scope, { value, type, span: symbol.span ?? span }, declare(scope, symbol));
    return;
  }
  const fields = type.kind === "class" ? componentFields(type.symbol) : [];
  for (const [index, component] of pattern.components.entries()) {
    const place = adapt(value.where, fields[index] ?? component, scope.unowned);
    bindPattern(scope, component, { value: contentOf(place), type, span });
  }
}

/** An `Iterable` yields its peers. */
function checkForEach(scope: Scope, { source, variable, element, body }: ForEach): void {
  const iterated = sourceOf(scope, source);
  if (!arrayOf(source.type)) checkImplicitCall(scope, iterated, "iterator");
  const current = contentOf(elementOf(iterated.value, arrayOf(source.type)?.element ?? element.type));
  assign({ ...scope, current }, element, declare(scope, variable));
  checkCode(scope, body);
}

function checkTry(scope: Scope, { resources, body, catches, finalizer }: Try): void {
  for (const { symbol, value, close } of resources) {
    const source = sourceOf(scope, value);
    if (symbol) flow(scope, source, declare(scope, symbol));
    if (close) checkReceiver(scope, source, close);
  }
  for (const part of [body, ...catches.map((each) => each.body), finalizer]) if (part) checkCode(scope, part);
}
