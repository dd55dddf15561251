import type { Invariant } from "../../contracts/class-invariants.js";
import type { HeapPart } from "../../contracts/footprints.js";
import { isHelper } from "../../contracts/hierarchy.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, not, or } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { staysBelow } from "../values/ownership.js";
import type { InvariantSelection, Subject } from "./invariant-selection.js";

/** Which invariants a point of the program is about. */
export interface Visibility {
  /** Whether the object is left out. */
  readonly exempts?: (object: Term, invariant: Invariant) => Term;
  readonly skips?: (invariant: Invariant) => boolean;
}

/** Says which invariants each party relies on and restores. */
export class SeenInvariants {
  constructor(
    private readonly lowering: () => Lowering,
    private readonly subject: Subject,
    private readonly selection: InvariantSelection,
  ) {}

  /** The invariants that a callee assumes and restores. `written` is what its frames list, if they are bounded. */
  byCallee(
    callee: MethodSymbol,
    receiver: Term | undefined,
    written: readonly HeapPart[] | "anything" = [],
    args?: readonly Term[],
  ): Visibility {
    const { contracts, heap } = this.lowering();
    const { reach, footprints } = contracts;
    const helps = isHelper(callee);
    const listed = written === "anything" ? [] : written;
    const seen = written === "anything" ? undefined : reach.partsSeenBy(callee);
    const skips = (invariant: Invariant): boolean => {
      if (reach.isOblivious(callee) && !(invariant.isStatic && reach.touchesStatics(callee))) return true;
      if (helps && invariant.isStatic && invariant.owner === callee.owner) return true;
      if (!seen || (!invariant.isStatic && !isStatic(callee) && isSubclass(callee.owner, invariant.owner)))
        return false;
      const isMade = [...contracts.hierarchy.runBy(callee)].some(
        (each) => each.kind === "constructor" && isSubclass(each.owner, invariant.owner),
      );
      const { parts, isOpen } = footprints.ofExpression(invariant.expression);
      return (
        !isMade && !isOpen && !this.selection.linkedTo(parts).some((part) => seen.has(part) || listed.includes(part))
      );
    };
    const exempts = (object: Term, invariant: Invariant): Term => {
      const { unfinished } = heap;
      const { self } = this.subject;
      const isOwner =
        invariant.restsOnOwned && self && args
          ? and(equal(object, self), staysBelow(this.lowering(), self, callee, receiver, args))
          : FALSE;
      const isHidden =
        unfinished && receiver !== unfinished.object
          ? and(equal(object, unfinished.object), not(unfinished.hasEscaped))
          : FALSE;
      const isOwn = receiver && (helps || callee.kind === "constructor") ? equal(object, receiver) : FALSE;
      return or(isHidden, isOwn, isOwner);
    };
    return { skips, exempts };
  }

  /** All invariants but those of an unfinished object that nobody has seen. */
  byHandlers(): Visibility {
    const { unfinished } = this.lowering().heap;
    return {
      exempts: (object) => (unfinished ? and(equal(object, unfinished.object), not(unfinished.hasEscaped)) : FALSE),
    };
  }

  /** The invariants that hold of the unit itself when it starts or, if `isFinished`, when it ends normally. */
  byUnit(isFinished: boolean): Visibility {
    const { standing, self, owner } = this.subject;
    const skips = (invariant: Invariant): boolean =>
      invariant.isStatic &&
      invariant.owner === owner &&
      (standing === "helper" || (standing === "initializing" && !isFinished));
    const exempts = (object: Term, invariant: Invariant): Term => {
      const isOwed = standing === "constructing" && isFinished && isSubclass(owner, invariant.owner);
      return self && (standing === "helper" || standing === "constructing") && !isOwed ? equal(object, self) : FALSE;
    };
    return { skips, exempts };
  }
}
