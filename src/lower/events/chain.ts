import type { Term } from "../../ivl/language.js";
import { equal, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import type { CodeScope } from "../code/code-scope.js";
import { assumeFieldsSet, fieldsExposedTo, proveFieldsSet } from "../code/construction.js";
import { someException } from "../code/contract-calls.js";
import { havocLocals } from "../code/spec-statements.js";
import type { Lowering } from "../core/lowering.js";
import { checkUnboundedWrite, type Frame } from "../rules/frames.js";
import { checkEffect, performEffect } from "../rules/havoc.js";
import type { State } from "../values/heap.js";
import { isNonNull } from "../values/typing.js";
import type { EventTerms } from "./event-terms.js";

/** No frame at all allows every write. */
export function checkFramesWithin(
  lowering: Lowering,
  frames: readonly Frame[],
  enclosing: readonly Frame[],
  span: Span,
): void {
  if (frames.length === 0) checkUnboundedWrite(lowering, enclosing, span);
  else checkEffect(lowering, { frames, span, isVouchedFor: true }, enclosing);
}

/** A run of the remaining handlers and the body, which `announce` and `invoke` both start. */
export class Chain {
  readonly start: State;

  /** `locals` are those that the body may assign. */
  constructor(
    private readonly scope: CodeScope,
    private readonly event: EventTerms,
    private readonly span: Span,
    private readonly locals: Iterable<LocalSymbol> = [],
  ) {
    this.start = scope.lowering.heap.snapshot();
  }

  /** Handlers and bodies are callbacks, so they count on every invariant. */
  proveInvariants(when: string): void {
    const { lowering } = this.scope;
    lowering.invariants.prove(
      { kind: "InvariantEntrance", span: this.span, when },
      lowering.invariants.seen.byHandlers(),
      true,
    );
    const { fields, guard } = fieldsExposedTo(lowering);
    proveFieldsSet(lowering, fields, this.span, when, guard);
    this.event.proveFullArrays(this.span, when);
    this.proveStaticsSet(when);
    // An owner's invariant may be broken by a caller, out of this unit's sight, and a handler may be that owner.
    if (lowering.contracts.invariants.some((each) => each.restsOnOwned))
      lowering.leaveOpen("events are not supported yet where an invariant depends on owned objects", this.span);
  }

  /** A class that announces while it is initialised shows its static fields to every handler. */
  private proveStaticsSet(when: string): void {
    const { code, heap, contracts, invariants } = this.scope.lowering;
    const { standing, owner } = invariants.subject;
    const fields = standing === "initializing" ? owner.fields.filter(isStatic) : [];
    for (const part of fields.filter(
      (each) => each.nullness.nonNull && each.constant === undefined && contracts.wholeProgram.isSetByInitializer(each),
    )) {
      const message = `${part.name} may not be set yet ${when}, and is not declared nullable.`;
      code.assert(
        { kind: "StaticInit", message, span: this.span, clause: part.span },
        isNonNull(heap.read(heap.current, { part })),
      );
    }
  }

  proveFrame(): void {
    checkFramesWithin(this.scope.lowering, this.event.frames(this.start), this.scope.frames, this.span);
  }

  /** Forgets all that the chain may have changed at any point of its run. */
  forget(): void {
    performEffect(
      this.scope.lowering,
      { frames: this.event.frames(this.start), span: this.span, isVouchedFor: true },
      [],
    );
    havocLocals(this.scope, this.locals);
    this.assumeInvariants();
  }

  assumeInvariants(): void {
    const { lowering } = this.scope;
    lowering.invariants.assume(lowering.invariants.seen.byHandlers());
    const { fields, guard } = fieldsExposedTo(lowering);
    assumeFieldsSet(lowering, fields, guard);
    for (const each of this.event.fullArrays) lowering.code.assume(each.condition());
  }

  /** A declared exception may end the chain at any point, and then nothing is promised. */
  mayThrow(): void {
    const { lowering, exits } = this.scope;
    const { thrown } = this.event.contract.event;
    const leave = (): void => {
      this.forget();
      const exception = someException(lowering);
      lowering.code.assume(or(...thrown.map((type) => lowering.types.isInstance(exception, type))));
      exits.throw(exception, this.span);
    };
    if (thrown.length > 0) lowering.code.choose(leave, () => {});
  }

  /** Assumes what a normal exit gives. `known` is the result, where that is more than an arbitrary value. */
  finish(known?: Term): Term {
    const result = this.event.someResult();
    if (result && known) this.scope.lowering.code.assume(equal(result, known));
    this.scope.lowering.code.assume(this.event.promise(this.start, result));
    return result ?? TRUE;
  }
}
