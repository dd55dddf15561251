import { type Case, caseExpressions } from "../../../contracts/cases.js";
import { isBounded, mentionsFresh } from "../../../runtime/tracking.js";
import type { Span } from "../../../source/source-file.js";
import type { MethodSymbol } from "../../../types/model/symbols.js";
import { expression } from "../../compile/expressions.js";
import { define } from "../../compile/names.js";
import type { Scope } from "../../compile/scope.js";
import { hasReceiver } from "../../compile/signatures.js";
import type { Slot } from "../../machine/instructions.js";
import type { HeapObject } from "../../machine/values.js";
import type { Violation } from "../../machine/violation.js";
import { attempt, claim, demand, omit } from "../claims.js";
import { clauseScope, isInstance, stateOf, unless, withState } from "../context.js";
import { bindContext } from "../events/closures.js";
import { allOf, joined } from "../spec/expressions.js";
import { oldsIn, recall, save, savePast } from "../spec/past.js";
import { native } from "../values/records.js";
import { frameOf } from "./frames.js";

/** For the clauses of `origin`, which the method that got these values may have inherited. The receiver is first. */
export function methodScope(outer: Scope, origin: MethodSymbol, values: readonly Slot[]): Scope {
  const first = Number(hasReceiver(origin));
  const scope = clauseScope(outer, origin, first ? values[0] : undefined);
  for (const [i, symbol] of origin.parameters.entries()) {
    const value = values[first + i];
    if (value !== undefined) scope.names.set(symbol, value);
  }
  return bindContext(scope, origin);
}

/** Whether the case applies. Its `old` clauses are bound in the scope. `onFalse` learns which clause says no. */
export function prelude(scope: Scope, source: Case, onFalse?: (clause: Span) => void): Slot {
  const { code } = scope;
  const steps = source.prelude.flatMap((clause) => {
    if (clause.kind === "forall") return [];
    return (): Slot => {
      if (clause.kind === "old") {
        const saved = save(scope, clause.value);
        scope.names.set(clause.symbol, { read: () => recall(scope, saved), write: () => undefined });
        return code.constant(1);
      }
      const holds = expression(scope, clause.expression);
      if (onFalse) unless(scope, holds, () => onFalse(clause.span));
      return holds;
    };
  });
  return joined(scope, false, steps);
}

export interface ScopedCase {
  readonly source: Case;
  /** Its own, for this adds to it. */
  readonly scope: Scope;
  /** Emits whether it binds this receiver at all. */
  readonly binds?: (() => Slot) | undefined;
}

/** Completes a failure with its place and its party. */
export type Blame = (kind: string, message: string, clause: Span) => Violation;

export function needsWatch(cases: readonly Case[]): boolean {
  return cases.some((each) => each.frames.some(isBounded) || mentionsFresh(caseExpressions(each)));
}

/** The checks of the cases of a method or of a specification statement. Each is emitted inside a section. */
export class CaseChecks {
  private readonly entered: (ScopedCase & { readonly applies: Slot })[];

  constructor(
    private readonly scope: Scope,
    cases: readonly ScopedCase[],
  ) {
    this.entered = cases.map((each) => ({ ...each, applies: scope.code.slot() }));
  }

  /** Finds the cases that apply, and fails if it is certain that none does. */
  select(blame: Blame): void {
    const { scope, entered } = this;
    const { code } = scope;
    const [mayApply, culprit] = [code.constant(Number(entered.length === 0)), code.constant(0)];
    const clauses = entered.slice(0, 1).map(({ source }) => source.span);
    const onFalse = (clause: Span): void => void code.constant(clauses.push(clause) - 1, culprit);
    for (const { source, scope: own, applies, binds } of entered) {
      code.constant(0, applies);
      const decide = (): void => {
        code.move(prelude(own, source, onFalse), applies);
        code.when(applies, () => code.constant(1, mayApply));
      };
      const tried = (): void => attempt(own, source.span, decide, () => code.constant(1, mayApply));
      if (binds) code.when(binds(), tried);
      else tried();
    }
    unless(scope, mayApply, () => {
      for (const [i, clause] of clauses.entries())
        code.when(code.is(culprit, i), () =>
          demand(scope, undefined, blame("Precondition", "The precondition is false.", clause)),
        );
    });
  }

  /** Saves what the end needs of the start, and gives the frames. */
  prepare(labels: readonly (string | undefined)[]): Slot[] {
    const { code } = this.scope;
    return this.entered.flatMap(({ source, scope, applies }) => {
      const frames = source.frames.filter(isBounded).map((clause) => ({ clause, slot: code.constant(null) }));
      code.when(applies, () => {
        const later = [...source.ensures, ...source.signals].map((each) => each.expression);
        savePast(scope, oldsIn(later, labels));
        for (const { clause, slot } of frames) frameOf(scope, clause, slot);
        omitUnchecked(scope, source);
      });
      return frames.map(({ slot }) => slot);
    });
  }

  /** Sets the slot to 1 if one of these cases applies, and gives no leave to diverge. */
  decideTermination(binding: readonly Case[], mustEnd: Slot): void {
    const { code } = this.scope;
    for (const { source, scope, applies } of this.entered.filter((each) => binding.includes(each.source))) {
      const leaves = source.diverges.map((each) => each.expression);
      const decide = (): void =>
        unless(scope, leaves.length > 0 ? allOf(scope, leaves) : code.constant(0), () => code.constant(1, mustEnd));
      code.when(applies, () => attempt(scope, source.diverges[0]?.span ?? source.span, decide));
    }
  }

  /** `end` knows the result and the watch. */
  onReturn(end: Scope, blame: Blame): void {
    const { result, watch } = stateOf(end);
    for (const { source, scope: own, applies } of this.entered) {
      const scope = withState(own, { result, watch });
      end.code.when(applies, () => {
        if (!source.mayReturn)
          demand(scope, undefined, blame("Postcondition", "It returns where it must throw.", source.span));
        for (const clause of source.ensures)
          claim(scope, clause, blame("Postcondition", "The postcondition is false.", clause.span));
      });
    }
  }

  onThrow(end: Scope, thrown: Slot, blame: Blame): void {
    const { code } = end;
    for (const { source, scope: own, applies } of this.entered) {
      const scope = withState(own, { watch: stateOf(end).watch });
      code.when(applies, () => {
        for (const { source: why, types, span } of source.exceptions.filter((each) => each.source !== "default")) {
          const isListed = joined(
            scope,
            true,
            types.map((type) => () => isInstance(scope, thrown, type.symbol)),
          );
          const kind = why === "normal" ? "ExceptionalPostcondition" : "ExceptionList";
          unless(scope, isListed, () => failOnException(scope, thrown, blame(kind, "", span)));
        }
        for (const clause of source.signals)
          code.when(isInstance(scope, thrown, clause.type.symbol), () => {
            if (clause.symbol) define(scope, clause.symbol, thrown);
            claim(scope, clause, blame("ExceptionalPostcondition", "The signals clause is false.", clause.span));
          });
      });
    }
  }
}

/** An exception of the JVM's has the kind and the place of the operation that failed, as in a proof. */
function failOnException({ code, linker }: Scope, thrown: Slot, violation: Violation): void {
  const fail = native((machine, exception: HeapObject) => {
    const { kind, span } = machine.originOf(exception) ?? {};
    const message = `The contract does not allow ${linker.objects.describe(exception) ?? exception.type.name}.`;
    machine.fail({ ...violation, message, ...(kind && { kind, span }) });
  });
  code.native(fail, [thrown]);
}

function omitUnchecked(scope: Scope, source: Case): void {
  const groups = {
    "an accessible clause": source.reads.filter(isBounded),
    "a callable clause": source.callable,
    "a behaviors clause": source.behaviors,
  };
  for (const [what, clauses] of Object.entries(groups)) for (const { span } of clauses) omit(scope, span, what);
  for (const { span, construct } of source.unsupported) omit(scope, span, construct);
}
