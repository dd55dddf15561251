// An object's invariants may be broken while another thread works on it. Its locks tell when that is.

import type { Invariant } from "../../../contracts/class-invariants.js";
import { ancestorsOf } from "../../../contracts/hierarchy.js";
import { nodesOf, withoutConversions } from "../../../contracts/trees.js";
import { isStatic } from "../../../types/algebra/members.js";
import type { Expression } from "../../../types/model/expressions.js";
import { erasure, isSubclass } from "../../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol } from "../../../types/model/symbols.js";
import { readPlace } from "../../compile/places.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import { isObject, standIn, type Value } from "../../machine/values.js";
import { type Checks, checksOf, isInstance } from "../context.js";
import { native } from "../values/records.js";

const LOCKS = /^java\.util\.concurrent\.locks\.(Reentrant)?Lock$/;
/** These keep threads out without being held by one. */
const OTHER_GUARDS = /^java\.util\.concurrent\.(Semaphore|locks\.(\w*ReadWriteLock.*|StampedLock))$/;

interface Guards {
  /** The object's own monitor, or that of the class. */
  readonly hasMonitor: boolean;
  /** Those that hold a lock, or an object that some code synchronizes on. */
  readonly fields: readonly FieldSymbol[];
  readonly hasOthers: boolean;
}

function monitorsIn({ contracts: { hierarchy } }: Checks): Expression[] {
  return nodesOf(hierarchy.allCode()).flatMap((node) =>
    node.kind === "synchronized" ? withoutConversions(node.lock) : [],
  );
}

function guardsOf(checks: Checks, invariant: Invariant): Guards {
  const { owner } = invariant;
  const monitors = checks.shared(monitorsIn, undefined);
  const family = [...ancestorsOf(owner), ...checks.contracts.hierarchy.subclassesOf(owner)].filter(
    (each) => each.fromSource,
  );
  const around = (each: ClassSymbol | undefined): ClassSymbol[] => (each ? [each, ...around(each.enclosing)] : []);
  const isOwnMonitor = (lock: Expression): boolean => {
    const type = erasure(lock.kind === "classLiteral" ? lock.of : lock.type);
    return (
      type.kind === "class" && family.includes(type.symbol) && (lock.kind === "classLiteral") === invariant.isStatic
    );
  };
  const candidates = [...family, ...around(owner.enclosing)]
    .flatMap((each) => each.fields)
    .filter((field) => isStatic(field) || (!invariant.isStatic && family.includes(field.owner)));
  const hasType = ({ type }: FieldSymbol, names: RegExp): boolean =>
    type.kind === "class" && names.test(type.symbol.qualifiedName);
  return {
    hasMonitor:
      monitors.some(isOwnMonitor) ||
      family.some(({ methods }) =>
        methods.some((each) => each.modifiers.has("synchronized") && isStatic(each) === invariant.isStatic),
      ),
    fields: candidates.filter(
      (field) => hasType(field, LOCKS) || monitors.some((lock) => lock.kind === "field" && lock.field === field),
    ),
    hasOthers: candidates.some((field) => hasType(field, OTHER_GUARDS)),
  };
}

const BORROW = native((machine, lock: Value) => {
  if (!isObject(lock)) return 1;
  // What the machine locks for a `ReentrantLock` is in its first field.
  const [core] = lock.fields;
  return Number(machine.borrow(isObject(core) && standIn(core) === lock && core !== lock ? core : lock));
});
const IS_ALONE = native((machine) => Number(machine.isAlone()));

/**
 * Inside a section, runs `emit` unless another thread holds a lock of the object's. Its slot says whether the object is
 * certainly at rest. With no lock to tell by, a method's own object counts as that, and another only if no other thread runs.
 */
export function whenAtRest(
  scope: Scope,
  invariant: Invariant,
  object: Slot,
  isOwn: boolean,
  emit: (isCertain: Slot) => void,
): void {
  const { code, linker } = scope;
  const { owner } = invariant;
  const { hasMonitor, fields, hasOthers } = checksOf(scope).shared(guardsOf, invariant);
  const end = code.label();
  const borrow = (lock: Slot): void =>
    code.branch(
      code.at(invariant.span, () => code.native(BORROW, [lock])),
      false,
      end,
    );
  if (hasMonitor) borrow(invariant.isStatic ? code.constant(linker.objects.mirrorOf(linker.classOf(owner))) : object);
  for (const field of fields) {
    const take = (): void =>
      borrow(readPlace(scope, { kind: "field", field, object: isStatic(field) ? undefined : object }));
    if (isStatic(field) || isSubclass(owner, field.owner)) take();
    else code.when(isInstance(scope, object, field.owner), take);
  }
  const isDoubtful = hasOthers || (!isOwn && !hasMonitor && fields.length === 0);
  emit(isDoubtful ? code.native(IS_ALONE, []) : code.constant(1));
  code.place(end);
}
