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
import { executeAll } from "./statements.js";

type Switch = StatementOf<"switch"> | ExpressionOf<"switch">;

export function switchStatement(scope: CodeScope, node: StatementOf<"switch">): void {
  const isEnhanced = node.cases.some((each) => each.pattern !== undefined || each.constants.some(isNullLiteral));
  breakable(scope, node.target, (inner) => runCases(inner, node, isEnhanced));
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

function runCases(scope: CodeScope, node: Switch, mustMatch: boolean): void {
  const { code } = scope.lowering;
  const selector = code.freeze(evaluate(scope, node.selector));
  if (needsSelector(node)) {
    codeSite(scope).require("NullValue", isNonNull(selector), node.selector.span);
  }
  const arms = node.cases.map((clause) => ({ clause, start: code.label("arm") }));
  const end = code.label("endCases");
  for (const { clause, start } of arms) {
    const test = selects(scope, clause, selector, node.selector);
    if (isFalse(test)) continue;
    code.branch(test, () => code.branch(clause.guard ? evaluate(scope, clause.guard) : TRUE, () => code.jump(start)));
  }
  const fallback = arms.find((arm) => arm.clause.isDefault);
  if (!fallback && mustMatch)
    code.assert({ kind: "Unreachable", message: "No case may match this value.", span: node.selector.span }, FALSE);
  code.jump(fallback?.start ?? end);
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
