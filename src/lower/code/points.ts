import type { Term } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import { closingBraceOf } from "../../types/rules/code.js";
import type { Lowering } from "../core/lowering.js";
import type { Place } from "../core/marks.js";
import type { EnteredCase } from "../spec/case-terms.js";
import type { CodeScope } from "./code-scope.js";

/** Marks a place in the unit's own text. It is reached only where `condition` holds. */
export function markPoint({ lowering, copying }: CodeScope, place: Place, span: Span, condition?: Term): void {
  if (copying.length === 0) lowering.code.mark({ kind: "point", place, span }, condition);
}

/** Every way out of the method counts as its closing brace. */
export function markExit({ code, method, contracts }: Lowering, condition?: Term): void {
  const body = method && contracts.program.bodyOf(method);
  if (body) code.mark({ kind: "point", place: "exit", span: closingBraceOf(body) }, condition);
}

/** Marks the method's own cases. An inherited one may well be out of a subclass's reach, so it only gets inputs. */
export function markCases({ code, method, options }: Lowering, cases: readonly EnteredCase[]): void {
  for (const { source, precondition } of cases.length > 1 ? cases : []) {
    const span = source.prelude.findLast(({ kind }) => kind === "requires")?.span;
    const isOwn = "origin" in source && source.origin === method;
    if (span && (isOwn || options.onEntry)) code.mark({ kind: "point", place: "case", span }, precondition);
  }
}
