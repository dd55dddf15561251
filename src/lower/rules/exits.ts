import type { ExceptionList } from "../../contracts/cases.js";
import type { Term } from "../../ivl/language.js";
import { and, BOOL, implies, not, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isSubclass, rawType, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { afterwards, type EnteredCase, isListed, signalled } from "../spec/case-terms.js";
import { spec } from "../spec/spec-expressions.js";
import { guarded, type SpecScope } from "../spec/spec-scope.js";

// What an implementation of some cases owes when it ends.

function exitScope(entered: EnteredCase, result?: Term): SpecScope {
  const scope = afterwards(entered, entered.scope.lowering.heap.current, result);
  return guarded({ ...scope, guard: TRUE }, entered.precondition);
}

export function proveNormalExit(
  { code }: Lowering,
  cases: readonly EnteredCase[],
  result: Term | undefined,
  span: Span,
): void {
  for (const entered of cases) {
    const { source, precondition } = entered;
    if (!source.mayReturn) {
      const message = "This may end normally where the contract demands an exception.";
      code.assert({ kind: "Postcondition", message, span, clause: source.span }, not(precondition));
    }
    for (const clause of source.ensures) {
      const holds = spec(exitScope(entered, result), clause.expression);
      code.assert(
        { kind: "Postcondition", message: "The postcondition may not hold.", span, clause: clause.span },
        implies(precondition, holds),
      );
    }
  }
}

export function proveExceptionalExit(
  lowering: Lowering,
  cases: readonly EnteredCase[],
  exception: Term,
  span: Span,
): void {
  for (const entered of cases) {
    for (const list of entered.source.exceptions) proveListed(lowering, list, exception, span, entered.precondition);
    for (const clause of entered.source.signals) {
      const obligation = {
        kind: "ExceptionalPostcondition",
        message: "The signals clause may not hold.",
        span,
        clause: clause.span,
      };
      lowering.code.assert(
        obligation,
        implies(
          and(entered.precondition, not(isPassingError(lowering, exception))),
          signalled(exitScope(entered), clause, exception),
        ),
      );
    }
  }
}

export function proveListed(
  lowering: Lowering,
  list: ExceptionList,
  exception: Term,
  span: Span,
  guard: Term = TRUE,
): void {
  const { code, types, contracts } = lowering;
  const error = list.source === "default" ? contracts.program.findClass("java.lang.Error") : undefined;
  const isAllowed = or(
    isListed(lowering, exception, list),
    ...(error ? [types.isInstance(exception, rawType(error))] : []),
  );
  const listed = list.types.map((type) => typeText(type)).join(", ");
  const message = listed
    ? `This may throw something other than ${listed}.`
    : "This may throw an exception, and the contract allows none.";
  const advice =
    list.source === "pure" ? " Specifications use this pure method, so its precondition must rule exceptions out." : "";
  const kind = list.source === "normal" ? "ExceptionalPostcondition" : "ExceptionList";
  code.assert(
    { kind, message: message + advice, span, clause: list.span },
    implies(and(guard, not(isPassingError(lowering, exception))), isAllowed),
  );
}

/** Whether a written `signals_only` clause names the exception. */
export function isProvidedFor(cases: readonly EnteredCase[], exception: ClassSymbol): boolean {
  const lists = cases.flatMap((each) => each.source.exceptions).filter((list) => list.source === "written");
  return lists.some((list) => list.types.some((type) => isSubclass(exception, type.symbol)));
}

/** Marks an `Error` that a callee threw. Contracts do not constrain it, but a `catch` or `finally` may meet it. */
export function isPassingError({ declarations }: Lowering, exception: Term): Term {
  return declarations.call("$passingError", [exception], BOOL);
}
