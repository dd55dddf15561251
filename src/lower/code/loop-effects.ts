import type { Invariant } from "../../contracts/class-invariants.js";
import type { HeapPart } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, forall, freeNames, lessOrEqual, not, or, select, store } from "../../ivl/terms.js";
import { replacing } from "../../ivl/traverse.js";
import type { Span } from "../../source/source-file.js";
import type { Lowering } from "../core/lowering.js";
import type { Frame } from "../rules/frames.js";
import { isUnchangedOutside } from "../rules/havoc.js";
import type { Visibility } from "../rules/seen-invariants.js";
import { affects, isMutable, type State, type Write } from "../values/heap.js";
import { REF } from "../values/sorts.js";

/** Cutting a loop forgets whole parts of the heap. This tells its head what the body cannot have changed. */
export class LoopEffects {
  private readonly first = { write: 0, assigned: 0, call: 0, snapshot: 0 };
  private writes: readonly Write[] = [];
  private assigned = new Set<string>();
  private showsInvariants = false;

  constructor(
    private readonly lowering: Lowering,
    private readonly start: State,
    private readonly frames: readonly Frame[],
    private readonly span: Span,
  ) {}

  /** At the loop's head. */
  begin(): void {
    const { code, heap, invariants } = this.lowering;
    Object.assign(this.first, {
      write: heap.writes.length,
      assigned: code.assigned.length,
      call: invariants.visibleStates,
      snapshot: heap.snapshotCount,
    });
    code.assume(lessOrEqual(this.start.valueOf(heap.now), heap.now));
    if (invariants.isProving) invariants.assume(this.keptInvariants());
    invariants.assumeNoneMade(this.start, this.keptInvariants());
    code.later("loops", () => {
      for (const part of heap.parts) this.frame(part);
      const { unfinished } = heap;
      if (unfinished?.hasEscaped.kind === "variable")
        code.assume(or(not(this.start.valueOf(unfinished.hasEscaped)), unfinished.hasEscaped));
    });
  }

  /** After the body. */
  end(): void {
    const { code, heap, invariants } = this.lowering;
    this.writes = heap.writes.slice(this.first.write).filter((write) => !write.isDeferred);
    this.assigned = new Set(code.assigned.slice(this.first.assigned).map((variable) => variable.name));
    this.showsInvariants = invariants.visibleStates > this.first.call;
  }

  proveClassInvariants(kind: string): void {
    const when = kind === "LoopInvariant" ? "after an iteration of this loop" : "on entry to this loop";
    const { code, invariants } = this.lowering;
    // Which invariants a copied loop keeps depends on its caller, so the callee's proof does not cover them.
    code.under({ isExcused: false }, () => invariants.prove({ kind, span: this.span, when }, this.keptInvariants()));
  }

  /**
   * Nobody writes loop invariants about all objects, so a loop keeps the class invariants that it would otherwise
   * forget: all of them if its calls rely on them, and those of other objects if it writes to objects that vary.
   */
  private keptInvariants(): Visibility {
    const { invariants, contracts, heap } = this.lowering;
    const standing = invariants.seen.byUnit(false);
    const { self } = invariants.subject;
    const affecting = ({ expression }: Invariant): Write[] =>
      this.writes.filter((write) => affects(write, contracts.footprints.ofExpression(expression)));
    return {
      skips: (invariant) => {
        const touching = affecting(invariant);
        const allocates = this.assigned.has(heap.now.name) && this.showsInvariants;
        const isNeeded = this.showsInvariants
          ? touching.length > 0 || allocates
          : !invariant.isStatic &&
            touching.some((write) => !this.objectOf(write) || (typeof write.part === "string" && invariant.isImplicit));
        return !isNeeded || (standing.skips?.(invariant) ?? false);
      },
      exempts: (object, invariant) => {
        const isTouched = affecting(invariant).length > 0;
        const isOwed = (this.showsInvariants && isTouched) || invariant.isImplicit;
        return or(self && !isOwed ? equal(object, self) : FALSE, standing.exempts?.(object, invariant) ?? FALSE);
      },
    };
  }

  private writesTo(part: HeapPart): Write[] {
    return this.writes.filter((write) =>
      write.part ? write.part === part : !write.object && isMutable(part) && !write.spares?.(part),
    );
  }

  private frame(part: HeapPart): void {
    const { code, heap, declarations } = this.lowering;
    const writes = this.writesTo(part);
    if (writes.length === 0) return;
    heap.settle(part);
    const whole = heap.variableOf(part);
    const before = this.start.valueOf(whole);
    const objects = writes.map((write) => this.objectOf(write));
    const steady = [...new Set(objects.filter((object) => typeof object === "object"))];
    const hasRanges =
      typeof part === "string" &&
      this.frames.some((frame) => frame.regions.some((region) => region.part === part && (region.from || region.to)));
    if (
      objects.includes(undefined) ||
      hasRanges ||
      this.frames.some((frame) => !frame.regions.some((region) => region.part === part))
    ) {
      code.assume(isUnchangedOutside(this.lowering, this.frames, part, this.start));
    }
    if (objects.includes(undefined)) return;
    if (!objects.includes("new")) {
      code.assume(
        equal(
          whole,
          steady.reduce((map, object) => store(map, object, select(whole, object)), before),
        ),
      );
      return;
    }
    const object = declarations.bound("$o", REF);
    const isUntouched = and(heap.isAllocated(this.start, object), ...steady.map((each) => not(equal(object, each))));
    code.assume(
      forall([object], or(not(isUntouched), equal(select(whole, object), select(before, object))), [
        [select(whole, object)],
      ]),
    );
  }

  /** The written object as a term that the loop does not change, or "new" if the loop allocates it. */
  private objectOf(write: Write): Term | "new" | undefined {
    const { code, heap } = this.lowering;
    if (!write.object || !write.part) return undefined;
    const expand: (term: Term) => Term = replacing((term) => {
      if (term.kind !== "variable") return undefined;
      const copy = heap.copyNamed(term.name);
      if (copy) return copy.serial >= this.first.snapshot ? copy.original : term;
      const definition = this.assigned.has(term.name) ? code.definitionOf(term.name) : undefined;
      return definition && definition !== term ? expand(definition) : term;
    });
    const object = expand(write.object);
    if (object.kind === "variable" && this.assigned.has(object.name) && heap.isAllocation(object)) return "new";
    const changing = heap.parts
      .filter((part) => this.writesTo(part).length > 0)
      .map((part) => heap.variableOf(part).name);
    return [...freeNames(object)].some((name) => this.assigned.has(name) || changing.includes(name))
      ? undefined
      : object;
  }
}
