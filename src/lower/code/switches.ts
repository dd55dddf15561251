import type { Term } from "../../ivl/language.js";
import { FALSE, isFalse, or, TRUE } from "../../ivl/terms.js";
import type { Expression, ExpressionOf } from "../../types/model/expressions.js";
import type { StatementOf, SwitchCase } from "../../types/model/statements.js";
import { isCase, isNullLiteral, needsSelector } from "../values/case-labels.js";
import { sortOf } from "../values/sorts.js";
import { isNonNull } from "../values/typing.js";
import { type CodeScope, codeSite } from "./code-scope.js";
import { evaluate } from "./expressions.js";
import { breakable } from "./jumps.js";
import { match } from "./patterns.js";
import { markPoint } from "./points.js";
import { type Arms, splitInto } from "./splits.js";
import { executeAll } from "./statements.js";

type Switch = StatementOf<"switch"> | ExpressionOf<"switch">;

export function switchStatement(scope: CodeScope, node: StatementOf<"switch">, isSplit = false): void {
  const isEnhanced = node.cases.some((each) => each.pattern !== undefined || each.constants.some(isNullLiteral));
  const isOpen = !isEnhanced && !node.cases.some((each) => each.isDefault);
  const take = splitInto(scope, node.cases.length + (isOpen ? 1 : 0), isSplit);
  breakable(scope, node.target, (inner) => runCases(inner, node, isEnhanced, take));
}

export function switchExpression(scope: CodeScope, node: ExpressionOf<"switch">): Term {
  const { code } = scope.lowering;
  const result = code.variable("yielded", sortOf(node.type));
  const end = code.label("endSwitch");
  const yieldValue = (value: Term): void => {
    code.assign(result, value);
    code.jump(end);
  };
  runCases({ ...scope, exits: { ...scope.exits, yield: yieldValue } }, node, true);
  code.place(end);
  return result;
}

function runCases(scope: CodeScope, node: Switch, mustMatch: boolean, take?: Arms): void {
  const { code } = scope.lowering;
  const selector = code.freeze(evaluate(scope, node.selector));
  if (needsSelector(node)) {
    codeSite(scope).require("NullValue", isNonNull(selector), node.selector.span);
  }
  const arms = node.cases.map((clause) => ({ clause, start: code.label("arm") }));
  const end = code.label("endCases");
  const enter = (arm: (typeof arms)[number]): void => {
    take?.(arms.indexOf(arm));
    markPoint(scope, "switch", arm.clause.span);
    code.jump(arm.start);
  };
  for (const arm of arms) {
    const { clause } = arm;
    markPoint(scope, "switch", clause.span, FALSE);
    const test = selects(scope, clause, selector, node.selector);
    if (isFalse(test)) continue;
    code.branch(test, () => code.branch(clause.guard ? evaluate(scope, clause.guard) : TRUE, () => enter(arm)));
  }
  const fallback = arms.find((arm) => arm.clause.isDefault);
  if (!fallback && mustMatch)
    code.assert({ kind: "Unreachable", message: "No case may match this value.", span: node.selector.span }, FALSE);
  if (fallback) enter(fallback);
  else if (!mustMatch) take?.(arms.length);
  code.jump(end);
  for (const { clause, start } of arms) {
    code.place(start);
    executeAll(scope, clause.body);
    if (clause.isArrow) code.jump(end);
  }
  code.place(end);
}

function selects(scope: CodeScope, clause: SwitchCase, selector: Term, source: Expression): Term {
  const { pattern } = clause;
  if (pattern) return match(scope, selector, pattern, clause.span);
  return or(...clause.constants.map((each) => isCase(codeSite(scope), selector, source.type, evaluate(scope, each))));
}
