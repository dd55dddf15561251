import type { Invariant } from "../../contracts/class-invariants.js";
import { ancestorsOf, isHelper } from "../../contracts/hierarchy.js";
import { calleesOf } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, BOOL, bool, equal, FALSE, forall, implies, isFalse, not, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { erasure, isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import type { Activation } from "../spec/case-terms.js";
import { spec } from "../spec/spec-expressions.js";
import { guarded, isGround, type SpecScope, unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { areWithin, isWithin } from "../values/ownership.js";
import { REF } from "../values/sorts.js";
import { isNoticed, mayBeInstanceOf } from "../values/typing.js";
import { InvariantSelection, type Subject } from "./invariant-selection.js";
import { SeenInvariants, type Visibility } from "./seen-invariants.js";

// Visible states: the invariants of all finished objects hold whenever a method starts or ends. A unit proves only
// those that its own writes can break, and is told only those that bear on what it mentions.

export interface Occasion {
  readonly kind: string;
  readonly span: Span;
  /** Completes "may not hold …". */
  readonly when: string;
}

type Binders = SpecScope["binders"];

export class Invariants {
  /** How many calls so far have relied on invariants. */
  visibleStates = 0;
  private readonly selection: InvariantSelection;
  readonly seen: SeenInvariants;
  isProving = true;
  private knownConfinedFields?: readonly FieldSymbol[];

  constructor(
    private readonly lowering: () => Lowering,
    readonly subject: Subject,
  ) {
    this.selection = new InvariantSelection(lowering, subject);
    this.seen = new SeenInvariants(lowering, subject, this.selection);
  }

  /** The confined fields whose elements some invariant reads. */
  get confinedFields(): readonly FieldSymbol[] {
    this.knownConfinedFields ??= this.selection.confinedFields();
    return this.knownConfinedFields;
  }

  /** Whether a non-null static field can be relied on to be set. */
  isInitialized(field: FieldSymbol): Term {
    const { contracts } = this.lowering();
    const isPending = this.subject.standing === "initializing" && field.owner === this.subject.owner;
    return bool(!isPending && contracts.wholeProgram.isSetByInitializer(field));
  }

  /** Whether objects of the type may have invariants. */
  concerns(type: JavaType): boolean {
    return this.lowering().contracts.invariants.some((each) => !each.isStatic && mayBeInstanceOf(type, each.owner));
  }

  /** Makes the invariants of an object available. */
  notice(value: Term, type: JavaType): void {
    if (value === this.subject.self || !this.concerns(type)) return;
    this.noticeSome(type);
    this.lowering().code.assume(isNoticed(this.lowering(), value));
  }

  noticeSome(type: JavaType): void {
    this.selection.noticedTypes.add(type);
  }

  /** The unit's own object may have a broken invariant from here on, though the unit did not break it. */
  distrustSelf(): void {
    const { self } = this.subject;
    if (self) this.lowering().heap.writes.push({ object: self, isVouchedFor: false });
  }

  /** Nobody can reach the object, so it owes no invariant. */
  abandon(object: Term): void {
    this.lowering().code.assume(this.isAbandoned(object));
  }

  private isAbandoned(object: Term): Term {
    return this.lowering().declarations.call("$abandoned", [object], BOOL);
  }

  /** In an `assumes` block the code is hidden, so each handler proves the invariants for itself. */
  leaveToHandlers(): void {
    this.isProving = false;
  }

  /** `\invariant_for`. */
  of(scope: SpecScope, object: Term, type: JavaType, span: Span): Term {
    if (scope.isInInvariant) throw new Unsupported("\\invariant_for inside an invariant", span);
    const erased = erasure(type);
    const owners = erased.kind === "class" ? ancestorsOf(erased.symbol) : [];
    const own = this.lowering().contracts.invariants.filter((each) => !each.isStatic && owners.includes(each.owner));
    return and(...own.map((each) => this.holds({ ...scope, isChecked: false }, each, object)));
  }

  /** Code that is not concerned with a class's invariants has made no object of that class since `start`. */
  assumeNoneMade(start: State, { skips }: Visibility): void {
    const lowering = this.lowering();
    const { code, heap, types, declarations } = lowering;
    code.later("invariants", () => {
      const owners = this.selection
        .relevant()
        .filter((each) => skips?.(each) && this.selection.endangered(each).others)
        .map((each) => each.owner);
      const object = declarations.bound("$o", REF);
      const isNew = and(
        heap.isAllocated(heap.current, object),
        not(heap.isAllocated(start, object)),
        heap.isFinished(object),
      );
      const isOfOwner = or(...[...new Set(owners)].map((owner) => types.isInstance(object, rawType(owner))));
      code.assume(forall([object], not(and(isNew, isOfOwner)), [[isNoticed(lowering, object)]]));
    });
  }

  assume(visibility: Visibility = {}, at?: State): void {
    this.assumeOfAll(visibility, (invariant, object, binders) => this.fact(invariant, object, binders, visibility, at));
  }

  /** Each invariant of each object still holds, if it did then. */
  assumeKeptSince(before: State): void {
    this.assumeOfAll({}, (...about) => implies(this.fact(...about, {}, before), this.fact(...about, {})));
  }

  private fact(invariant: Invariant, object: Term | undefined, binders: Binders, seen: Visibility, at?: State): Term {
    const lowering = this.lowering();
    const state = at ?? lowering.heap.current;
    const applies = this.applies(invariant, object, state, seen);
    const scope = { ...unchecked(scopeOf(lowering, invariant.owner)), binders, state };
    return isFalse(applies) ? TRUE : implies(applies, this.holds(scope, invariant, object));
  }

  private assumeOfAll(
    visibility: Visibility,
    about: (invariant: Invariant, object: Term | undefined, binders: Binders) => Term,
  ): void {
    const lowering = this.lowering();
    const { code, declarations } = lowering;
    code.later("invariants", () => {
      for (const invariant of this.chosen(visibility)) {
        if (invariant.isStatic) code.assume(about(invariant, undefined, []));
        else if (this.selection.isAboutSelf(invariant)) code.assume(about(invariant, this.subject.self, []));
        if (invariant.isStatic || !this.selection.isAboutOthers(invariant)) continue;
        const object = declarations.bound("$o", REF);
        code.assume(forall([object], about(invariant, object, [object]), [[isNoticed(lowering, object)]]));
      }
    });
  }

  prove({ kind, span, when }: Occasion, visibility: Visibility = {}, isForCallee = false): void {
    const { code, heap, contracts } = this.lowering();
    if (isForCallee && contracts.invariants.some((each) => !visibility.skips?.(each))) this.visibleStates++;
    if (!this.isProving) return;
    code.later("invariants", () => {
      for (const { invariant, object, claim } of this.claims(heap.current, visibility, true)) {
        const whose = object && object !== this.subject.self ? ` of another ${invariant.owner.name}` : "";
        const what = invariant.isImplicit ? "The default that this array holds no null" : `The invariant${whose}`;
        code.check({ kind, span, clause: invariant.span, message: `${what} may not hold ${when}.` }, claim);
      }
    });
  }

  /** Whether the invariants that a pure method relies on hold in the scope's state. */
  holdFor(scope: SpecScope, method: MethodSymbol, { receiver, args }: Activation): Term {
    const { code, contracts } = this.lowering();
    if (scope.isInInvariant && this.mayBackInvariants()) return FALSE;
    const visibility = this.seen.byCallee(method, receiver, [], args);
    if (contracts.invariants.every((each) => visibility.skips?.(each))) return TRUE;
    if (scope.isInInvariant) {
      // An invariant cannot be proved from a contract whose own proof assumed it.
      const isExempt = isHelper(method) && receiver !== undefined && receiver === scope.self;
      const known = contracts.reach.partsKnownTo(method);
      const mayUse = (each: Invariant): boolean =>
        !visibility.skips?.(each) &&
        this.selection
          .linkedTo(contracts.footprints.ofExpression(each.expression).parts)
          .some((part) => typeof part !== "string" && known.has(part));
      return bool(isExempt || !contracts.invariants.some(mayUse));
    }
    const allHold = code.unknown("$invariantsHold", BOOL);
    const ground = !isGround(scope, receiver, ...args) ? { skips: visibility.skips } : visibility;
    code.later("invariants", () => {
      code.assume(implies(and(...this.claims(scope.state, ground, false).map((each) => each.claim)), allHold));
    });
    return and(allHold, areWithin(this.lowering(), method, receiver, args));
  }

  /** Whether some invariant rests on the unit's own contract, which the unit must then not learn from it. */
  private mayBackInvariants(): boolean {
    const { contracts, method } = this.lowering();
    const used = calleesOf(contracts.invariants.map((each) => each.expression));
    return method !== undefined && contracts.recursion.restingOn(used).has(method);
  }

  private chosen({ skips }: Visibility): Invariant[] {
    return this.selection.relevant().filter((invariant) => !skips?.(invariant));
  }

  private claims(state: State, visibility: Visibility, isChecked: boolean) {
    const lowering = this.lowering();
    const { self } = this.subject;
    return this.chosen(visibility).flatMap((invariant) => {
      const danger = this.selection.endangered(invariant);
      const objects: (Term | undefined)[] = danger.self ? [invariant.isStatic ? undefined : self] : [];
      if (danger.others) objects.push(lowering.code.unknown("$other", REF));
      return objects.flatMap((object) => {
        const isOther = object !== undefined && object !== self;
        if (isOther)
          lowering.code.assume(
            and(isNoticed(lowering, object), lowering.heap.isOnlyBirth(object), not(this.isAbandoned(object))),
          );
        const isDistinct = isOther && self && danger.self ? not(equal(object, self)) : TRUE;
        const applies = and(isDistinct, this.applies(invariant, object, state, visibility));
        if (isFalse(applies)) return [];
        const scope = { ...unchecked(scopeOf(lowering, invariant.owner)), state, isChecked: isChecked && !isOther };
        const earlier =
          isChecked && !isOther
            ? this.earlierThan(invariant).map((each) => this.holds({ ...scope, isChecked: false }, each, object))
            : [];
        return [
          {
            invariant,
            object,
            claim: implies(applies, this.holds(guarded(scope, and(applies, ...earlier)), invariant, object)),
          },
        ];
      });
    });
  }

  /** An invariant need only be well defined where those before it hold. */
  private earlierThan(invariant: Invariant): Invariant[] {
    const all = this.selection.relevant().filter((each) => each.isStatic === invariant.isStatic || each.isStatic);
    const precedes = (each: Invariant): boolean =>
      each.owner === invariant.owner
        ? each.isImplicit || each.span.start < invariant.span.start
        : isSubclass(invariant.owner, each.owner);
    return all.filter((each) => each !== invariant && precedes(each));
  }

  private applies(invariant: Invariant, object: Term | undefined, state: State, { exempts }: Visibility): Term {
    if (!object) return TRUE;
    const { types, heap } = this.lowering();
    const isKnown = object === this.subject.self && isSubclass(this.subject.owner, invariant.owner);
    const exists =
      isKnown && !heap.unfinished
        ? TRUE
        : and(types.isInstance(object, rawType(invariant.owner)), heap.isAllocated(state, object));
    const isInReach = invariant.restsOnOwned ? isWithin(this.lowering(), object) : TRUE;
    return and(exists, isInReach, not(exempts?.(object, invariant) ?? FALSE));
  }

  holds(outer: SpecScope, invariant: Invariant, object: Term | undefined): Term {
    const own = scopeOf(outer.lowering, invariant.owner, invariant.isStatic ? undefined : object);
    return spec(
      { ...outer, ...own, state: outer.state, old: outer.state, isInInvariant: true, isSelfNew: false },
      invariant.expression,
    );
  }
}
