import { closure } from "../../common/closure.js";
import type { Invariant } from "../../contracts/class-invariants.js";
import type { Footprint, HeapPart } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import { isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { affects, type Write } from "../values/heap.js";
import { mayBeInstanceOf } from "../values/typing.js";

/** How the unit stands toward invariants. */
export interface Subject {
  readonly owner: ClassSymbol;
  readonly self?: Term;
  /**
   * - `helper`: its own object's and class's invariants may be broken
   * - `constructing`, `initializing`: they have yet to be established, for the object or for the class
   * - `oblivious`: it sees no object, so only static invariants concern it
   * - `detached`: it sees no static field either
   */
  readonly standing: "ordinary" | "helper" | "constructing" | "initializing" | "oblivious" | "detached";
}

/** Decides which invariants a unit needs. Its answers hold only once the unit's code has been lowered. */
export class InvariantSelection {
  readonly noticedTypes = new Set<JavaType>();
  private known?: Invariant[];

  constructor(
    private readonly lowering: () => Lowering,
    private readonly subject: Subject,
  ) {}

  confinedFields(): FieldSymbol[] {
    const { contracts } = this.lowering();
    const fields = contracts.invariants
      .map((invariant) => this.footprintOf(invariant).parts)
      .filter((parts) => parts.some((part) => typeof part === "string"))
      .flatMap(fieldsAmong);
    return [...new Set(fields)].filter((field) => contracts.confinement.isConfined(field));
  }

  /** These parts, and the fields that invariants tie to them. */
  linkedTo(parts: readonly HeapPart[]): HeapPart[] {
    const footprints = this.lowering().contracts.invariants.map((invariant) => this.footprintOf(invariant).parts);
    const linked = (part: HeapPart): HeapPart[] =>
      typeof part === "string" ? [] : footprints.filter((each) => each.includes(part)).flat();
    return [...closure(parts, linked)];
  }

  relevant(): Invariant[] {
    this.known ??= this.select();
    return this.known;
  }

  private select(): Invariant[] {
    const { contracts, heap } = this.lowering();
    const { standing, owner } = this.subject;
    if (standing === "detached") return [];
    const candidates = contracts.invariants.filter((each) => each.isStatic || standing !== "oblivious");
    const isRoot = (invariant: Invariant): boolean => {
      const danger = this.endangered(invariant);
      const isOwn = invariant.isStatic
        ? invariant.owner === owner
        : this.subject.self !== undefined && isSubclass(owner, invariant.owner);
      return (
        isOwn || danger.self || danger.others || (this.footprintOf(invariant).isOpen && this.isAboutOthers(invariant))
      );
    };
    const roots = candidates.filter(isRoot);
    const mentioned = [...heap.parts, ...roots.flatMap((each) => this.footprintOf(each).parts)];
    const fields = new Set(fieldsAmong(this.linkedTo(fieldsAmong(mentioned))));
    return candidates.filter(
      (each) => roots.includes(each) || fieldsAmong(this.footprintOf(each).parts).some((field) => fields.has(field)),
    );
  }

  isAboutSelf(invariant: Invariant): boolean {
    return (
      this.subject.self !== undefined &&
      mayBeInstanceOf(rawType(this.subject.owner), invariant.owner) &&
      this.isKin(invariant)
    );
  }

  isAboutOthers(invariant: Invariant): boolean {
    return (
      this.endangered(invariant).others || [...this.noticedTypes].some((type) => mayBeInstanceOf(type, invariant.owner))
    );
  }

  /** Whose invariant the writes may break. For a static one, `self` means the class. */
  endangered(invariant: Invariant): { self: boolean; others: boolean } {
    const { self, standing, owner } = this.subject;
    const footprint = this.footprintOf(invariant);
    const touches = (write: Write): boolean => !write.isVouchedFor && affects(write, footprint);
    const writes = this.lowering().heap.writes.filter(touches);
    const startsBroken = ["helper", "constructing", "initializing"].includes(standing);
    // Making an object is enough to break an invariant about all objects.
    const isCounted = footprint.countsObjects && standing === "constructing";
    if (invariant.isStatic) {
      return {
        self:
          writes.length > 0 || isCounted || (startsBroken && standing !== "constructing" && invariant.owner === owner),
        others: false,
      };
    }
    const isSelfContained = footprint.isLocal && !invariant.owner.isInner;
    return {
      self: (writes.length > 0 || startsBroken) && this.isAboutSelf(invariant),
      others: isCounted || writes.some((write) => !isSelfContained || !self || write.object !== self),
    };
  }

  /** Whether some known class makes the unit's object an instance of the invariant's class. */
  private isKin(invariant: Invariant): boolean {
    const { owner } = this.subject;
    return [owner, ...this.lowering().contracts.hierarchy.subclassesOf(owner)].some((each) =>
      isSubclass(each, invariant.owner),
    );
  }

  private footprintOf(invariant: Invariant): Footprint {
    return this.lowering().contracts.footprints.ofExpression(invariant.expression);
  }
}

function fieldsAmong(parts: readonly HeapPart[]): FieldSymbol[] {
  return parts.filter((part) => typeof part !== "string");
}
