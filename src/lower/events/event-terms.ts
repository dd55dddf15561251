import type { EventContract } from "../../contracts/events.js";
import { spanOf } from "../../contracts/method-contracts.js";
import type { Term } from "../../ivl/language.js";
import { and, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { PredicateClause } from "../../types/model/specifications.js";
import type { Lowering } from "../core/lowering.js";
import { bind, type Scope, scopeOf } from "../core/scope.js";
import { proveListed } from "../rules/exits.js";
import { type Frame, frameOf } from "../rules/frames.js";
import { meetsNullness } from "../rules/signatures.js";
import { spec } from "../spec/spec-expressions.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { sortOf } from "../values/sorts.js";
import { isValue } from "../values/typing.js";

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
    const { source } = this.contract;
    return [...source.requires, ...(source.relies?.requires ?? [])];
  }

  get parent(): EventTerms | undefined {
    return this.contract.parent && new EventTerms(this.lowering, this.contract.parent, this.context);
  }

  get topmost(): EventTerms {
    return this.parent?.topmost ?? this;
  }

  /** `old` is the start of the construct being specified. */
  scope(old: State, result?: Term): Scope {
    const { symbol, context } = this.contract.source;
    return { ...bind(scopeOf(this.lowering, symbol), context, this.context), old, result };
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
      const whose = this.contract.source.requires.includes(clause) ? "The precondition" : "The relies precondition";
      const message = `${whose} of ${this.name} may not hold ${when}.`;
      code.assert(
        { kind: "Precondition", message, span, clause: clause.span },
        this.conjunction([clause], heap.current),
      );
    }
  }

  /** `Qe ∨ Qr`: a handler ran, or else the body did. */
  promise(old: State, result?: Term): Term {
    const { source, body } = this.contract;
    const { onlySide } = this.lowering.options;
    const sides = body === source || onlySide === "handlers" ? [source] : onlySide === "body" ? [body] : [source, body];
    if (body !== source) this.lowering.noteDisjunction(this.name);
    return or(...sides.map((side) => this.conjunction(side.ensures, old, result)));
  }

  provePostcondition(clauses: readonly PredicateClause[], old: State, result: Term | undefined, span: Span): void {
    const { code, heap } = this.lowering;
    const { event, source } = this.contract;
    if (result) {
      const message = `The result may be null, and ${this.name} is not declared nullable.`;
      const isPresent = meetsNullness(this.lowering, heap.current, result, event.resultType, event.resultNullness);
      code.assert({ kind: "PossiblyNullReturn", message, span, clause: event.symbol.span }, isPresent);
    }
    for (const clause of clauses) {
      const whose = source.ensures.includes(clause) ? "The postcondition" : "The relies postcondition";
      const holds = spec(checked(this.scope(old, result)), clause.expression);
      code.assert(
        { kind: "Postcondition", message: `${whose} of ${this.name} may not hold.`, span, clause: clause.span },
        holds,
      );
    }
  }

  proveDeclared(exception: Term, span: Span): void {
    const { symbol, thrown } = this.contract.event;
    proveListed(this.lowering, { span: spanOf(symbol), types: thrown, source: "written" }, exception, span);
  }

  /** None for an event that may write anything. */
  frames(start: State): Frame[] {
    const { frame } = this.contract.source;
    const evaluated = frame && frameOf(unchecked({ ...this.scope(start), state: start }), frame, TRUE);
    return evaluated ? [evaluated] : [];
  }

  /** An arbitrary result. Absent for a void event. */
  someResult(): Term | undefined {
    const { code, heap, invariants } = this.lowering;
    const { resultType, resultNullness } = this.contract.event;
    if (resultType.kind === "void") return undefined;
    const result = code.unknown("result", sortOf(resultType));
    code.assume(
      and(
        isValue(this.lowering, heap.current, result, resultType),
        meetsNullness(this.lowering, heap.current, result, resultType, resultNullness),
      ),
    );
    invariants.notice(result, resultType);
    return result;
  }
}
