import { isBounded } from "../../../runtime/tracking.js";
import { isIntegral } from "../../../types/algebra/primitives.js";
import type { PredicateClause } from "../../../types/model/specifications.js";
import type { ForEach, Loop } from "../../../types/model/statements.js";
import { childrenOf, contains } from "../../../types/model/walk.js";
import { expression } from "../../compile/expressions.js";
import type { Extension, LoopPoints, Scope } from "../../compile/scope.js";
import { plainStatement } from "../../compile/statements.js";
import type { Slot } from "../../machine/instructions.js";
import { attempt, checking, demand, omit } from "../claims.js";
import { asSpecification, stateOf, withState } from "../context.js";
import { oldsIn, savePast } from "../spec/past.js";
import type { Whole } from "../values/integers.js";
import { frameOf } from "./frames.js";
import { beginWatch, watching } from "./watches.js";

type AnyLoop = Loop | ForEach;

/** Whether `\count` means this loop's somewhere. If not, no counter may be kept, or no two passes would meet in a state. */
function isCounted(loop: AnyLoop): boolean {
  const counts = (node: Parameters<typeof childrenOf>[0]): boolean =>
    node.kind === "count" || (node.kind !== "loop" && node.kind !== "forEach" && childrenOf(node).some(counts));
  return childrenOf(loop).some(counts);
}

export function checkedLoop(outer: Scope, node: AnyLoop): void {
  const count = isCounted(node) ? outer.code.constant(0) : undefined;
  const emit = (scope: Scope, watch?: Slot): void => {
    const loop: Extension["loop"] = (inner) => pointsOf(inner, node, watch);
    plainStatement(withState({ ...scope, extension: { ...scope.extension, loop } }, { count }), node);
  };
  if (node.spec.frames.some(isBounded)) watching(outer, emit);
  else emit(outer);
}

function pointsOf(outer: Scope, node: AnyLoop, watch: Slot | undefined): LoopPoints {
  const scope = asSpecification(outer);
  const { code } = scope;
  const { count } = stateOf(scope);
  const { invariants, frames } = node.spec;
  const [atStart, atPass] = [oldsIn(childrenOf(node), ["LoopInit"]), oldsIn(childrenOf(node), ["LoopBody"])];
  const unordered = node.spec.variants.filter((clause) => !isIntegral(clause.expression.type));
  if (watch !== undefined || atStart.length > 0 || unordered.length > 0)
    checking(scope, "none", () => {
      for (const { span } of unordered) omit(scope, span, "a variant that is no integer");
      savePast(scope, atStart);
      const bounds = frames.filter(isBounded).map((clause) => frameOf(scope, clause));
      if (watch !== undefined) beginWatch(scope, watch, bounds);
    });
  const isFirst = code.constant(1);
  const variants = node.spec.variants
    .filter((clause) => !unordered.includes(clause))
    .map((clause) => ({ ...clause, last: code.constant(null) }));

  /** The variable of a for-each loop has a value only once a pass has begun. */
  const isLate = ({ expression }: PredicateClause): boolean =>
    node.kind === "forEach" && contains(expression, (each) => each.kind === "local" && each.symbol === node.variable);
  const checkClauses = (late: boolean): void => {
    for (const clause of invariants.filter((each) => isLate(each) === late)) {
      const { span } = clause;
      const check = (): void => {
        const holds = expression(scope, clause.expression);
        const fail = (kind: string, when: string) => () =>
          demand(scope, holds, { kind, message: `The loop invariant is false ${when}.`, span });
        code.when(isFirst, fail("LoopInvariantBeforeLoop", "before the loop"), fail("LoopInvariant", "after a pass"));
      };
      attempt(scope, span, check);
    }
    for (const { span, expression: measure, last } of variants.filter((each) => isLate(each) === late)) {
      const check = (): void => {
        const value = expression(scope, measure);
        const falls = code.binary(value, last, (now: Whole, before: Whole | null) =>
          Number(before === null || now < before),
        );
        demand(scope, falls, { kind: "LoopDecreases", message: "The loop variant does not decrease.", span });
        code.move(value, last);
      };
      attempt(scope, span, check, () => code.constant(null, last));
    }
  };
  return {
    head() {
      if ([...invariants, ...variants].some((each) => !isLate(each)))
        checking(scope, "none", () => checkClauses(false));
    },
    pass(inner, emit) {
      if (variants.length > 0 || atPass.length > 0 || invariants.some(isLate))
        checking(scope, "previous", () => {
          savePast(scope, atPass);
          checkClauses(true);
          for (const { span, last } of variants) {
            const isNatural = code.unary(last, (value: Whole | null) => Number(value === null || value >= 0));
            demand(scope, isNatural, {
              kind: "LoopDecreasesNonNegative",
              message: "The loop variant is negative.",
              span,
            });
          }
        });
      emit(inner);
      if (invariants.length > 0) code.constant(0, isFirst);
      if (count !== undefined) code.unary(count, (value: number) => value + 1, count);
    },
  };
}
