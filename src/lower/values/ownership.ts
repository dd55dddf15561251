import { ancestorsOf } from "../../contracts/hierarchy.js";
import type { Term } from "../../ivl/language.js";
import { and, BOOL, equal, FALSE, implies, not, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { LocalSymbol, MethodSymbol, Ownership } from "../../types/model/symbols.js";
import { isUsableInSpecifications } from "../../types/purity.js";
import type { Lowering } from "../core/lowering.js";
import { NULL, REF } from "./sorts.js";

// An invariant may depend on what its object owns. While an owned object's method runs, that invariant may be broken,
// so a unit knows and keeps such invariants only for the objects *within* its reach: its peers, and all that they own.
// The facts here are what the static Universe rules guarantee.

/** A variable, field or result, and the object that its modifier is relative to. */
export interface Holder {
  readonly type: JavaType;
  readonly ownership?: Ownership;
  /** Absent in a static method, whose peers are those of its unit. */
  readonly object?: Term;
  /** A pure method may be lent any object for a `peer` variable. */
  readonly isLent?: boolean;
}

function isInUse({ contracts }: Lowering): boolean {
  return contracts.invariants.some((invariant) => invariant.restsOnOwned);
}

function canBeOwned(type: JavaType): boolean {
  if (type.kind !== "class") return type.kind === "array";
  const { symbol } = type;
  return (
    symbol.fromSource &&
    symbol.kind !== "enum" &&
    !ancestorsOf(symbol).some((each) => each.qualifiedName === "java.lang.Throwable")
  );
}

function ownerOf({ declarations }: Lowering, object: Term): Term {
  return declarations.call("$owner", [object], REF);
}

/** The owner of the unit's peers. */
function contextOf(lowering: Lowering): Term {
  return lowering.declarations.constant("context", "$context", REF, (context) => not(isWithin(lowering, context)));
}

export function isWithin({ declarations }: Lowering, object: Term): Term {
  return declarations.call("$within", [object], BOOL);
}

export function isLender({ contracts }: Lowering, method: MethodSymbol | undefined): boolean {
  return method !== undefined && isUsableInSpecifications(contracts.program, method);
}

export function ownershipOf(lowering: Lowering, value: Term, { type, ownership, object, isLent }: Holder): Term {
  if (ownership === "readonly" || !isInUse(lowering) || !canBeOwned(type)) return TRUE;
  const peers = object ? ownerOf(lowering, object) : contextOf(lowering);
  const owner = ownership === "rep" ? object : isLent ? undefined : peers;
  const isReached = implies(object ? isWithin(lowering, object) : TRUE, isWithin(lowering, value));
  return or(equal(value, NULL), and(isReached, owner ? equal(ownerOf(lowering, value), owner) : TRUE));
}

export function ownershipOfLocal(lowering: Lowering, value: Term, { type, ownership }: LocalSymbol): Term {
  if (!isInUse(lowering)) return TRUE;
  return ownershipOf(lowering, value, {
    type,
    ownership,
    object: lowering.invariants.subject.self,
    isLent: isLender(lowering, lowering.method),
  });
}

export function ownershipOfSelf(lowering: Lowering, self: Term): Term {
  return isInUse(lowering) ? and(isWithin(lowering, self), equal(ownerOf(lowering, self), contextOf(lowering))) : TRUE;
}

function heldInputs(callee: MethodSymbol, receiver: Term | undefined, args: readonly Term[]): Term[] {
  const held = args.filter((_, i) => {
    const parameter = callee.parameters[i];
    return parameter && parameter.ownership !== "readonly" && canBeOwned(parameter.type);
  });
  return receiver && callee.owner.fromSource ? [receiver, ...held] : held;
}

/** Whether the callee is given only what `owner` owns, and so does not rely on the owner's invariant. */
export function staysBelow(
  lowering: Lowering,
  owner: Term,
  callee: MethodSymbol,
  receiver: Term | undefined,
  args: readonly Term[],
): Term {
  const inputs = heldInputs(callee, receiver, args);
  return inputs.length === 0
    ? FALSE
    : and(...inputs.map((input) => or(equal(input, NULL), equal(ownerOf(lowering, input), owner))));
}

export function areWithin(
  lowering: Lowering,
  callee: MethodSymbol,
  receiver: Term | undefined,
  args: readonly Term[],
): Term {
  if (!isInUse(lowering) || !callee.owner.fromSource || lowering.contracts.reach.isOblivious(callee)) return TRUE;
  return and(...heldInputs(callee, receiver, args).map((input) => or(equal(input, NULL), isWithin(lowering, input))));
}

export function proveWithin({ code }: Lowering, condition: Term, span: Span): void {
  const message =
    "This may use an object outside the current ownership context, such as an owner whose invariant is broken for now.";
  code.check({ kind: "InvariantEntrance", message, span }, condition);
}
