import { canCompleteNormally } from "../checking/completion.js";
import { constantOf } from "../constants.js";
import type { Statement, SwitchCase } from "../model/statements.js";
import type { ClassSymbol } from "../model/symbols.js";
import { isExpression, type TreeNode } from "../model/walk.js";
import { closingBraceOf, codeOf, hasError, isAnnotation, walkCode } from "./code.js";
import type { RuleContext } from "./rule-context.js";

/** JLS 14.22: every statement can be reached, and no body that owes a value can end without one. */
export function checkReachability(cx: RuleContext, owner: ClassSymbol): void {
  const { program } = cx;
  for (const code of codeOf(program, owner)) walkCode(code, (node) => checkNode(cx, node));
  for (const method of owner.methods) {
    const body = method.resultType.kind === "void" ? undefined : program.bodyOf(method);
    if (body && endsWithoutValue(body)) cx.error(closingBraceOf(body), "missing return statement");
  }
  for (const each of [...program.initializersOf(owner, "static"), ...program.initializersOf(owner, "instance")]) {
    if (each.kind === "block" && !canCompleteNormally(each)) {
      cx.error(each.span, "initializer must be able to complete normally");
    }
  }
}

function endsWithoutValue(body: Statement): boolean {
  return canCompleteNormally(body) && !hasError(body);
}

function checkNode(cx: RuleContext, node: TreeNode): void {
  switch (node.kind) {
    case "block":
      checkSequence(cx, node.statements);
      break;
    case "loop":
      if (node.form !== "do" && node.test && constantOf(node.test) === false) {
        cx.error(node.body.span, "unreachable statement");
      }
      break;
    case "switch":
      for (const each of node.cases) checkSequence(cx, each.body);
      checkFallThrough(cx, node.cases, isExpression(node));
      break;
    case "lambda":
      if (node.implemented.resultType.kind !== "void" && endsWithoutValue(node.body)) {
        cx.error(closingBraceOf(node.body), "missing return statement");
      }
      break;
  }
}

/** An annotation may stand where nothing can get, as `unreachable` does. */
function checkSequence(cx: RuleContext, statements: readonly Statement[]): void {
  const code = statements.filter((each) => !isAnnotation(each));
  const last = code.findIndex((each, index) => index < code.length - 1 && !canCompleteNormally(each));
  if (last >= 0) cx.error(code[last + 1]?.span, "unreachable statement");
}

function checkFallThrough(cx: RuleContext, cases: readonly SwitchCase[], isValue: boolean): void {
  for (const [index, { span, body, isArrow }] of cases.entries()) {
    const next = cases[index + 1];
    if ((!isValue && !next?.pattern) || !body.every(endsWithoutValue)) continue;
    if (isValue && (isArrow || !next)) cx.error(span, "this case of a switch expression can end without a value");
    const binds = next?.pattern?.kind === "binding" && (next.pattern.symbol?.name ?? "_") !== "_";
    if (!isArrow && binds) cx.error(next?.span, "flows through to pattern");
  }
}
