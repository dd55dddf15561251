import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, isFalse, not, or, TRUE } from "../../ivl/terms.js";
import type { Expression, ExpressionOf } from "../../types/model/expressions.js";
import { isClass, isReference } from "../../types/model/java-type.js";
import type { StatementOf, SwitchCase } from "../../types/model/statements.js";
import { unboxedType } from "../values/boxes.js";
import { unboxed } from "../values/intrinsics.js";
import { NULL, sortOf } from "../values/sorts.js";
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

function isNullLiteral(constant: Expression): boolean {
  return constant.kind === "literal" && constant.value === null;
}

function runCases(scope: CodeScope, node: Switch, mustMatch: boolean): void {
  const { code } = scope.lowering;
  const selector = code.freeze(evaluate(scope, node.selector));
  if (isReference(node.selector.type) && !node.cases.some((each) => each.constants.some(isNullLiteral))) {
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
  const { lowering } = scope;
  const { pattern } = clause;
  if (pattern) return match(scope, selector, pattern, clause.span);
  const held = unboxedType(source.type);
  const equals = (constant: Expression): Term => {
    const value = evaluate(scope, constant);
    if (value === NULL) return equal(selector, NULL);
    if (held) return and(isNonNull(selector), equal(unboxed(codeSite(scope), selector, held), value));
    if (!isClass(source.type, "java.lang.String")) return equal(selector, value);
    const [left, right] = [lowering.strings.textOf(selector), lowering.strings.textOf(value)];
    lowering.code.assume(lowering.strings.extensionality(left, right));
    return and(not(equal(selector, NULL)), equal(left, right));
  };
  return or(...clause.constants.map(equals));
}
