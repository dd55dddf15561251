import { erasure, isSubclass, type JavaType } from "../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol, Visibility } from "../types/model/symbols.js";
import { type MethodCase, misuseExceptions } from "./cases.js";
import type { Contracts } from "./contracts.js";
import { isOverridable, outermost } from "./hierarchy.js";
import { isAtLeast, type OwnedModelProgram } from "./method-contracts.js";

export interface CallSite {
  readonly method: MethodSymbol;
  readonly caller: ClassSymbol;
  /** Absent where the target is known: for a static method, a constructor or a call through `super`. */
  readonly receiverType?: JavaType;
  /** Whether a `catch` or the caller's contract provides for the exception. */
  readonly expects?: (exception: ClassSymbol) => boolean;
}

/** Holds only where the receiver is an instance of `onlyFor`, if that is given. */
export type ForReceiver<T> = T & { readonly onlyFor?: ClassSymbol };

/** What a caller may rely on. */
export interface CallContract {
  readonly cases: readonly ForReceiver<MethodCase>[];
  /** Those of subclasses come first. */
  readonly modelPrograms: readonly ForReceiver<OwnedModelProgram>[];
  /** False where the callee has only a model program, and so makes no promise that needs no copy. */
  readonly hasOrdinaryCases: boolean;
}

function canSee(caller: ClassSymbol, origin: MethodSymbol, visibility: Visibility): boolean {
  if (isAtLeast(visibility, origin.visibility)) return true;
  if (visibility === "private") return outermost(caller) === outermost(origin.owner);
  return (
    caller.packageName === origin.owner.packageName || (visibility === "protected" && isSubclass(caller, origin.owner))
  );
}

export function contractAt(
  { methods, hierarchy }: Contracts,
  { method, caller, receiverType, expects }: CallSite,
): CallContract {
  const erased = receiverType && erasure(receiverType);
  const receiver = erased?.kind === "class" && isSubclass(erased.symbol, method.owner) ? erased.symbol : method.owner;
  const isDispatched = receiverType !== undefined && isOverridable(method) && !receiver.modifiers.has("final");
  const isUsable = (each: MethodCase): boolean => {
    const bindsOverrides =
      each.isInheritable &&
      (isAtLeast(each.visibility, "protected") || isAtLeast(each.visibility, each.origin.visibility));
    return canSee(caller, each.origin, each.visibility) && (!isDispatched || bindsOverrides);
  };
  const contract = receiver === method.owner ? methods.of(method) : methods.asMemberOf(method, receiver);
  const overriders = isDispatched
    ? hierarchy.overridersOf(method).filter((each) => isSubclass(each.owner, receiver))
    : [];
  const isNew = (each: { readonly origin: MethodSymbol }, overrider: MethodSymbol): boolean =>
    each.origin === overrider;
  const narrower = overriders.flatMap((overrider) =>
    methods
      .of(overrider)
      .cases.filter((each) => methods.ownCases(overrider).length > 0 && isNew(each, overrider) && isUsable(each))
      .map((each) => ({ ...each, onlyFor: overrider.owner })),
  );
  const narrowerPrograms = overriders.flatMap((overrider) =>
    methods
      .of(overrider)
      .modelPrograms.filter((each) => isNew(each, overrider) && each.visibility !== "private")
      .map((each) => ({ ...each, onlyFor: overrider.owner })),
  );
  const isVisible = (each: OwnedModelProgram): boolean =>
    canSee(caller, each.origin, each.visibility ?? each.origin.visibility) &&
    !(isDispatched && each.visibility === "private");
  const offered = [...contract.cases, ...(contract.misuses ?? [])].filter(isUsable);
  const intended = offered.filter((each) => misuseExceptions(each).every((exception) => expects?.(exception)));
  return {
    cases: [...(intended.length > 0 ? intended : offered), ...narrower],
    modelPrograms: [...narrowerPrograms.reverse(), ...contract.modelPrograms.filter(isVisible)],
    hasOrdinaryCases: contract.isWritten || contract.modelPrograms.length === 0,
  };
}
