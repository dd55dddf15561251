import { asSubclass, isCastable } from "../algebra/compatibility.js";
import { fieldTypeIn, isAbstract } from "../algebra/members.js";
import { type Platform, unboxed } from "../algebra/primitives.js";
import { classBounds, hasError as isBroken } from "../algebra/substitution.js";
import { isErasedSubtype } from "../algebra/subtyping.js";
import { constantOf } from "../constants.js";
import { componentFields } from "../declarations/implicit-members.js";
import type { Expression, Pattern } from "../model/expressions.js";
import { ERROR, isClass, type JavaType, rawType } from "../model/java-type.js";
import type { SwitchCase } from "../model/statements.js";
import type { ClassSymbol, FieldSymbol } from "../model/symbols.js";
import { isExpression } from "../model/walk.js";
import { codeOf, walkCode } from "./code.js";
import type { RuleContext } from "./rule-context.js";

/** A pattern for each of several values; an enum constant can stand only for the selector. */
type Row = readonly (Pattern | FieldSymbol)[];

/** JLS 14.11.1: a switch that must cover every value does, and no label is hidden by an earlier one. */
export function checkSwitches(cx: RuleContext, owner: ClassSymbol): void {
  const platform: Platform = {
    type: (name) => {
      const symbol = cx.program.findClass(name);
      return symbol ? rawType(symbol) : ERROR;
    },
  };
  for (const code of codeOf(cx.program, owner)) {
    walkCode(code, (node) => {
      if (node.kind !== "switch") return;
      const { selector, cases } = node;
      const labelTypes = cases.flatMap(({ constants, pattern }) => [...constants, ...(pattern ? [pattern] : [])]);
      if ([selector, ...labelTypes].some(({ type }) => isBroken(type))) return;
      checkDominance(cx, cases);
      if (cases.some((each) => each.isDefault) || !(isExpression(node) || isEnhanced(selector, cases))) return;
      if (covers(platform, cases.filter(isUnguarded).flatMap(rowsOf), [selector.type])) return;
      const what = isExpression(node) ? "expression" : "statement";
      cx.error(node.span, `the switch ${what} does not cover all possible input values`);
    });
  }
}

function isEnhanced({ type }: Expression, cases: readonly SwitchCase[]): boolean {
  const isEnum = classBounds(type).some(({ symbol }) => symbol.kind === "enum");
  const isOldType = isEnum || unboxed(type) !== undefined || isClass(type, "java.lang.String");
  return !isOldType || cases.some((each) => each.pattern || each.constants.some((label) => label.type.kind === "null"));
}

function isUnguarded({ guard }: SwitchCase): boolean {
  return !guard || constantOf(guard) === true;
}

function rowsOf({ pattern, constants }: SwitchCase): Row[] {
  return pattern ? [[pattern]] : constants.flatMap((label) => (label.kind === "field" ? [[label.field]] : []));
}

function checkDominance(cx: RuleContext, cases: readonly SwitchCase[]): void {
  const earlier: Pattern[] = [];
  let isAfterDefault = false;
  for (const each of cases) {
    const { pattern } = each;
    if (pattern && (isAfterDefault || earlier.some((other) => dominates(other, pattern)))) {
      cx.error(each.span, "this case label is dominated by a preceding case label");
    }
    if (pattern && isUnguarded(each)) earlier.push(pattern);
    isAfterDefault ||= each.isDefault;
  }
}

function dominates(wide: Pattern, narrow: Pattern): boolean {
  if (!isErasedSubtype(narrow.type, wide.type)) return false;
  if (wide.kind === "binding") return true;
  if (narrow.kind === "binding") return false;
  return narrow.components.every((part, index) => {
    const other = wide.components[index];
    return other !== undefined && dominates(other, part);
  });
}

/** Whether every combination of values of `types` matches some row. */
function covers(platform: Platform, rows: readonly Row[], [type, ...rest]: readonly JavaType[]): boolean {
  if (!type || rows.length === 0) return rows.length > 0;
  const isTotal = ([head]: Row): boolean => head?.kind === "binding" && isErasedSubtype(type, head.type);
  const total = rows.filter(isTotal).map((row) => row.slice(1));
  if (covers(platform, total, rest)) return true;
  if (total.length === rows.length) return false;
  return classBounds(type).some((bound) => {
    const { symbol } = bound;
    if (symbol.kind === "enum") {
      return symbol.fields.every((field) => !field.isEnumConstant || rows.some(([head]) => head === field));
    }
    if (symbol.kind === "record") {
      const parts = componentFields(symbol).map((field) => fieldTypeIn(bound, field));
      const opened = rows.flatMap(([head, ...tail]) =>
        head?.kind === "record" && isClass(head.type, symbol.qualifiedName) ? [[...head.components, ...tail]] : [],
      );
      const anything = parts.map((part): Pattern => ({ kind: "binding", type: part }));
      const all = [...opened, ...total.map((tail) => [...anything, ...tail])];
      return opened.length > 0 && covers(platform, all, [...parts, ...rest]);
    }
    if (!symbol.modifiers.has("sealed") || !isAbstract(symbol)) return false;
    const possible = symbol.permitted.filter((child) => isCastable(platform, bound, rawType(child)));
    return possible.every((child) => covers(platform, rows, [asSubclass(bound, child), ...rest]));
  });
}
