import type { Invariant } from "../../../contracts/class-invariants.js";
import { isHelper } from "../../../contracts/hierarchy.js";
import { checkedInvariants, type DueInvariants, dueInvariants, nonNullFields } from "../../../runtime/selection.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../../types/model/symbols.js";
import { expression } from "../../compile/expressions.js";
import { readPlace } from "../../compile/places.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { Method } from "../../machine/program.js";
import type { HeapObject, Value } from "../../machine/values.js";
import { attempt, checking, demand, omit, whereDefined } from "../claims.js";
import {
  type Checks,
  callRoutine,
  checksOf,
  clauseScope,
  hasDefaults,
  isInstance,
  routine,
  unless,
} from "../context.js";
import { getThreadSlot, putThreadSlot, restoring, ThreadSlot } from "../thread-slots.js";
import { itemsOf, SET } from "../values/mathematical.js";
import { native } from "../values/records.js";
import type { Blame } from "./cases.js";
import { whenAtRest } from "./rest.js";

/** The static clauses of a class do not hold before its initialisation has ended. */
export function whenInitialized(scope: Scope, emit: () => void): void {
  scope.code.when(scope.code.is(getThreadSlot(scope, ThreadSlot.initializing), null), emit);
}

function evaluator(checks: Checks, { owner, isStatic, expression: holds }: Invariant): Method {
  return routine(checks, `an invariant of ${owner.name}`, 1, (scope, [self]) =>
    expression(clauseScope(scope, owner, isStatic ? undefined : self), holds),
  );
}

export function invariantValue(scope: Scope, invariant: Invariant, object: Slot): Slot {
  return callRoutine(scope, checksOf(scope).shared(evaluator, invariant), [object]);
}

interface Occasion {
  readonly kind: string;
  readonly message: string;
  readonly blame: Blame;
}

/** An undefined invariant is a false one: those before it are often what should have made it defined. */
function check(
  scope: Scope,
  invariant: Invariant,
  object: Slot,
  { kind, message, blame }: Occasion,
  isCertain: Slot,
): void {
  const { code } = scope;
  const holds = code.constant(0);
  attempt(scope, invariant.span, () => {
    whereDefined(scope, () => code.move(invariantValue(scope, invariant, object), holds));
    const doubt = "an invariant that is false while another thread may be at work on its object";
    unless(scope, holds, () =>
      code.when(
        isCertain,
        () => demand(scope, undefined, blame(kind, message, invariant.span)),
        () => omit(scope, invariant.span, doubt),
      ),
    );
  });
}

/** The objects whose invariants a method's start or end checks. */
export interface Subjects {
  readonly receiver: Slot | undefined;
  /** A constructor has not established those of its own object at its start, nor when it throws. */
  readonly exemptsReceiver: boolean;
  readonly args: readonly Slot[];
  readonly touched?: Slot | undefined;
}

/** The invariants that one method answers for. */
export class InvariantChecks {
  readonly isEmpty: boolean;
  /** Those of other objects that the method's own writes can break. */
  readonly endangered: readonly Invariant[];
  private readonly due: DueInvariants;

  constructor(
    private readonly scope: Scope,
    private readonly method: MethodSymbol,
    foreignFields: readonly FieldSymbol[],
  ) {
    const { contracts } = checksOf(scope);
    const span = method.span ?? method.owner.span;
    const due = dueInvariants(contracts, method, checkedInvariants(contracts, hasDefaults(scope, span)));
    this.due = { ...due, ofSelf: isHelper(method) || method.modifiers.has("static") ? [] : due.ofSelf };
    this.endangered = due.endangeredBy(foreignFields);
    this.isEmpty = [due.ofClasses, this.due.ofSelf, ...due.ofArguments, this.endangered].flat().length === 0;
  }

  /** Inside a section. */
  emit({ receiver, exemptsReceiver, args, touched }: Subjects, occasion: Occasion): void {
    const { scope, due, method } = this;
    const { code } = scope;
    const about = (object: Slot, invariants: readonly Invariant[], isOwn: boolean): void => {
      for (const each of invariants)
        code.when(isInstance(scope, object, each.owner), () =>
          whenAtRest(scope, each, object, isOwn, (isCertain) => check(scope, each, object, occasion, isCertain)),
        );
    };
    const aboutOther = (object: Slot, invariants: readonly Invariant[]): void => {
      if (invariants.length === 0) return;
      const isReceiver = code.binary(object, receiver ?? code.constant(null), (a: Value, b: Value) => Number(a === b));
      unless(scope, isReceiver, () => about(object, invariants, false));
    };
    if (due.ofClasses.length > 0) {
      const none = code.constant(null);
      whenInitialized(scope, () => {
        for (const each of due.ofClasses)
          whenAtRest(scope, each, none, each.owner === method.owner, (isCertain) =>
            check(scope, each, none, occasion, isCertain),
          );
      });
    }
    if (receiver !== undefined && !exemptsReceiver) about(receiver, due.ofSelf, true);
    for (const [i, object] of args.entries()) aboutOther(object, due.ofArguments[i] ?? []);
    if (touched === undefined) return;
    code.repeat(
      code.unary(touched, (set: Value) => itemsOf(set).length),
      (index) =>
        aboutOther(
          code.binary(touched, index, (set: HeapObject, i: number) => set.fields[i] ?? null),
          this.endangered,
        ),
    );
  }
}

const TOUCH = native((machine, set: Value, object: HeapObject) =>
  itemsOf(set).includes(object) ? set : machine.allocate(SET, [...itemsOf(set), object]),
);

export function touch({ code }: Scope, touched: Slot, object: Slot): void {
  code.move(code.native(TOUCH, [touched, object]), touched);
}

/** Inside a section. Without an object, the static fields. */
export function checkNullFields(scope: Scope, owner: ClassSymbol, object: Slot | undefined, blame: Blame): void {
  const { code } = scope;
  for (const field of nonNullFields(checksOf(scope).contracts, owner, object === undefined)) {
    if (!field.span || (field.type.kind === "class" && field.type.symbol.packageName === "org.jmlspecs.lang")) continue;
    const isNull = code.is(readPlace(scope, { kind: "field", field, object }), null);
    const kind = object === undefined ? "StaticInit" : "NullField";
    demand(scope, code.is(isNull, 0), blame(kind, `The non-null field ${field.name} is null.`, field.span));
  }
}

export function staticInvariantsOf({ contracts }: Checks, owner: ClassSymbol, withDefaults: boolean): Invariant[] {
  return checkedInvariants(contracts, withDefaults).filter((each) => each.isStatic && each.owner === owner);
}

/** Wraps the static initialisers of a class, which must establish its invariants. */
export function checkedInitializer(scope: Scope, emit: (scope: Scope) => void): void {
  const { code, owner } = scope;
  const withDefaults = hasDefaults(scope, owner.span);
  const invariants = staticInvariantsOf(checksOf(scope), owner, withDefaults);
  const blame: Blame = (kind, message, clause) => ({ kind, message, clause, span: owner.span });
  const occasion = { kind: "StaticInit", message: `The invariant is false once ${owner.name} is initialised.`, blame };
  restoring(scope, ThreadSlot.initializing, (outer) =>
    restoring(outer, ThreadSlot.watch, (inner) => {
      putThreadSlot(inner, ThreadSlot.initializing, code.constant(1));
      // It writes for itself, and not for the method that happens to set it off.
      putThreadSlot(inner, ThreadSlot.watch, code.constant(null));
      emit(inner);
    }),
  );
  if (!withDefaults) return;
  checking(scope, "previous", () => {
    checkNullFields(scope, owner, undefined, blame);
    for (const each of invariants) check(scope, each, code.constant(null), occasion, code.constant(1));
  });
}
