import { type EventContract, lineageOf } from "../../contracts/events.js";
import { spanOf } from "../../contracts/method-contracts.js";
import type { Term } from "../../ivl/language.js";
import { and, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { PredicateClause } from "../../types/model/specifications.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { ImpliedInvariant } from "../code/code-scope.js";
import { arbitraryResult, proveThrownByEvent } from "../code/spec-statements.js";
import type { Lowering } from "../core/lowering.js";
import { bind, type Scope, scopeOf } from "../core/scope.js";
import { type Frame, frameOf } from "../rules/frames.js";
import { hasFullElements, meetsNullness } from "../rules/signatures.js";
import { spec } from "../spec/spec-expressions.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";

/** An event's contract, for one tuple of context values. */
export class EventTerms {
  constructor(
    readonly lowering: Lowering,
    readonly contract: EventContract,
    readonly context: readonly Term[],
  ) {}

  get name(): string {
    return this.contract.event.symbol.name;
  }

  /** `Pe ∧ Pr` */
  get preconditions(): PredicateClause[] {
    const { requires, relies } = this.contract.event;
    return [...requires, ...(relies?.requires ?? [])];
  }

  get parent(): EventTerms | undefined {
    return this.contract.parent && new EventTerms(this.lowering, this.contract.parent, this.context);
  }

  get topmost(): EventTerms {
    return this.parent?.topmost ?? this;
  }

  /** `old` is the start of the construct being specified. */
  scope(old: State, result?: Term): Scope {
    return this.bindContext({ ...scopeOf(this.lowering, this.contract.event.symbol), old, result });
  }

  /** Each ancestor has symbols of its own for the same values. */
  bindContext<S extends Scope>(scope: S): S {
    return lineageOf(this.contract).reduce((inner, { event }) => bind(inner, event.context, this.context), scope);
  }

  /** Every party counts on the context's arrays holding no null, so every party must leave them so. */
  get fullArrays(): (ImpliedInvariant & { condition(): Term })[] {
    const { lowering } = this;
    return this.contract.event.context.flatMap(({ name, type, nullness, span }, i) => {
      const array = this.context[i];
      if (!array || !nullness.nonNullElements || !span) return [];
      const condition = (): Term => hasFullElements(lowering, lowering.heap.current, array, type, nullness);
      return [{ span, description: `The default that ${name} holds no null`, condition }];
    });
  }

  proveFullArrays(span: Span, when: string): void {
    for (const each of this.fullArrays) {
      const message = `${each.description} may not hold ${when}.`;
      this.lowering.code.check({ kind: "NullElement", message, span, clause: each.span }, each.condition());
    }
  }

  conjunction(clauses: readonly PredicateClause[], old: State, result?: Term): Term {
    return and(...clauses.map((clause) => spec(unchecked(this.scope(old, result)), clause.expression)));
  }

  precondition(): Term {
    return this.conjunction(this.preconditions, this.lowering.heap.current);
  }

  provePrecondition(span: Span, when: string): void {
    const { code, heap } = this.lowering;
    for (const clause of this.preconditions) {
      const whose = this.contract.event.requires.includes(clause) ? "The precondition" : "The relies precondition";
      const message = `${whose} of ${this.name} may not hold ${when}.`;
      code.assert(
        { kind: "Precondition", message, span, clause: clause.span },
        this.conjunction([clause], heap.current),
      );
    }
  }

  /** `Qe ∨ Qr`: a handler ran, or else the body did. */
  promise(old: State, result?: Term): Term {
    const { event, body } = this.contract;
    const { onlySide } = this.lowering.options;
    const sides = body === event || onlySide === "handlers" ? [event] : onlySide === "body" ? [body] : [event, body];
    if (body !== event) this.lowering.noteDisjunction(this.name);
    return or(...sides.map((side) => this.conjunction(side.ensures, old, result)));
  }

  provePostcondition(clauses: readonly PredicateClause[], old: State, result: Term | undefined, span: Span): void {
    const { code, heap } = this.lowering;
    const { event } = this.contract;
    if (result) {
      const message = `The result may be null, and ${this.name} is not declared nullable.`;
      const isPresent = meetsNullness(this.lowering, heap.current, result, event.resultType, event.resultNullness);
      code.assert({ kind: "PossiblyNullReturn", message, span, clause: event.symbol.span }, isPresent);
    }
    for (const clause of clauses) {
      const whose = event.ensures.includes(clause) ? "The postcondition" : "The relies postcondition";
      const holds = spec(checked(this.scope(old, result)), clause.expression);
      code.assert(
        { kind: "Postcondition", message: `${whose} of ${this.name} may not hold.`, span, clause: clause.span },
        holds,
      );
    }
  }

  declares(exception: ClassSymbol): boolean {
    return this.contract.event.thrown.some((type) => isSubclass(exception, type.symbol));
  }

  proveDeclared(exception: Term, span: Span): void {
    const { symbol, thrown } = this.contract.event;
    proveThrownByEvent(this.lowering, { span: spanOf(symbol), types: thrown, source: "written" }, exception, span);
  }

  /** None for an event that may write anything. */
  frames(start: State): Frame[] {
    const { frame } = this.contract.event;
    const evaluated = frame && frameOf(unchecked({ ...this.scope(start), state: start }), frame, TRUE);
    return evaluated ? [evaluated] : [];
  }

  /** An arbitrary result. Absent for a void event. */
  someResult(): Term | undefined {
    const { resultType, resultNullness } = this.contract.event;
    return resultType.kind === "void" ? undefined : arbitraryResult(this.lowering, resultType, resultNullness);
  }
}
