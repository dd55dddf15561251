import type { Expression } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { StatementOf } from "../../types/model/statements.js";
import type { Companion } from "../output/companion.js";
import { sourceType } from "../output/java-text.js";
import { type Code, ofType } from "../spec/values.js";
import { expression } from "./expressions.js";
import type { CodeScope } from "./scope.js";

/** The variable in which the user's code has left a result. */
export function resultIn(companion: Companion, name: string, type: JavaType): Code | undefined {
  const held = ofType("", type);
  return type.kind === "void" ? undefined : { ...held, text: companion.variable(held.form, "result", name) };
}

/** Hands a lambda's result to its activation. A cast does what the lambda's own context would have done. */
export function lambdaResult(scope: CodeScope, value: Expression, start: number, end: number): void {
  const { body, text } = scope;
  const { type } = value.kind === "convert" && value.how === "box" ? value.operand : value;
  const cast = type.kind === "primitive" ? `(${sourceType(type)}) ` : "";
  const isKept = (): boolean => body?.isWrapped === true && body.keepsResult;
  text.wrap(
    { start, end },
    () => (isKept() ? ` ${body?.name}.returns(${cast}(` : ""),
    () => expression(scope, value),
    () => (isKept() ? "))" : ""),
  );
}

export function returned(scope: CodeScope, { span, value }: StatementOf<"return">): boolean {
  const { text, exit, body, companion } = scope;
  const hasKeyword = /^return\b/.test(text.code.slice(span.start, span.start + 7));
  const start = hasKeyword ? span.start + "return".length : span.start;
  const end = text.code[span.end - 1] === ";" ? span.end - 1 : span.end;
  const isPlaced = exit?.kind === "method" && companion.compilation.options.placesAtReturns === true;
  const site = isPlaced && companion.qualified(companion.site(span));
  const noting = (): string[] => (site && body?.isWrapped ? [`${body.name}.leavesAt(${site})`] : []);
  if (!value) {
    const checks = (exit?.pending ?? []).map((check) => `${check()}; `).join("");
    text.insert(
      span.start,
      () =>
        checks +
        noting()
          .map((each) => `${each}; `)
          .join(""),
    );
    if (exit?.kind === "announced") text.insert(start, " null");
    return checks !== "" || isPlaced;
  }
  if (!hasKeyword) text.insert(start, "return");
  if (!exit || exit.kind === "lambda") {
    lambdaResult(scope, value, start, end);
    return false;
  }
  const result = resultIn(companion, exit.resultName, exit.type);
  const pending = exit.pending.map((check) => check(result));
  const checks = (): string => [...pending, ...noting()].join(" & ");
  const saving = (): string => (exit.kind === "announced" || body?.isWrapped ? ` ${exit.resultName} = ` : " ");
  text.wrap(
    { start, end },
    () => (checks() ? ` ${companion.qualified("then")}(` : "") + saving(),
    () => expression(scope, value),
    () => (checks() ? `, ${checks()})` : ""),
  );
  return false;
}
