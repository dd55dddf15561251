import type { HeapPart } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import {
  and,
  equal,
  forall,
  INT,
  implies,
  int,
  isTrue,
  ite,
  less,
  lessOrEqual,
  not,
  or,
  select,
  TRUE,
} from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { Lowering } from "../core/lowering.js";
import type { Place, State } from "../values/heap.js";
import { REF } from "../values/sorts.js";
import { isNonNull } from "../values/typing.js";
import { checkUnboundedWrite, checkWrite, type Frame, isWithin, lists, permits, type Region } from "./frames.js";

/** The writes of a callee, a specification statement or an event, of which only the frames are known. */
export interface Effect {
  readonly frames: readonly Frame[];
  readonly span: Span;
  /** Whether it leaves invariants as it should. */
  readonly isVouchedFor: boolean;
  /** Some frame is known to bind, though no guard is plainly true. */
  readonly isBounded?: boolean;
  readonly receiver?: Term;
  /** What it cannot write even where no frame binds. */
  readonly spares?: (part: HeapPart) => boolean;
  /** An object that it constructs, whose fields need no havoc. */
  readonly newObject?: Term;
}

/** Proves that the effect lies in the enclosing frames, and forgets what it may write. */
export function performEffect(lowering: Lowering, effect: Effect, enclosing: readonly Frame[]): void {
  const { code, heap } = lowering;
  code.branch(
    effect.isBounded ? TRUE : or(...effect.frames.map((frame) => frame.guard)),
    () => {
      checkEffect(lowering, effect, enclosing);
      heap.letTimePass();
      for (const region of regionsIn(effect)) havocRegion(lowering, region, effect);
    },
    () => {
      checkUnboundedWrite(lowering, enclosing, effect.span);
      heap.havocEverything(effect.isVouchedFor, effect.receiver, effect.spares);
    },
  );
}

/** A frame that always binds covers all that may be written. */
function regionsIn({ frames, newObject }: Effect): Region[] {
  const certain = frames.filter((frame) => isTrue(frame.guard)).sort((a, b) => a.regions.length - b.regions.length)[0];
  return (certain ? certain.regions : frames.flatMap((frame) => frame.regions)).filter(
    (region) => !newObject || region.object !== newObject,
  );
}

function mayWrite(effect: Effect, region: Region, place: Place): Term {
  const others = effect.frames.filter((frame) => !frame.regions.includes(region) || !isTrue(frame.guard));
  return and(isWithin(region, place), ...others.map((frame) => lists(frame, place)));
}

export function checkEffect(lowering: Lowering, effect: Effect, enclosing: readonly Frame[]): void {
  if (enclosing.length === 0) return;
  const { code, heap } = lowering;
  for (const region of regionsIn(effect)) {
    const { part } = region;
    const object = region.indices && region.object ? code.unknown("object", REF) : region.object;
    const index = typeof part === "string" ? code.unknown("index", INT) : undefined;
    const place = { part, object, index };
    const exists = and(
      object ? isNonNull(object) : TRUE,
      object && index ? and(lessOrEqual(int(0), index), less(index, heap.lengthOf(object))) : TRUE,
    );
    const what = typeof part === "string" ? "an array element" : part.name;
    checkWrite(lowering, enclosing, place, effect.span, what, and(exists, mayWrite(effect, region, place)));
  }
}

function havocRegion(lowering: Lowering, region: Region, effect: Effect): void {
  const { code, heap, declarations } = lowering;
  const { part, object, from, to } = region;
  if (region.indices && object) {
    havocMany(lowering, region, effect);
    return;
  }
  const place = { part, object, index: from && from === to ? from : undefined };
  const before = heap.read(heap.current, place);
  const value = code.unknown("written", before.sort);
  if (value.sort === REF) code.assume(heap.isAllocated(heap.current, value));
  if (typeof part !== "string" || place.index) {
    write(lowering, place, ite(mayWrite(effect, region, place), value, before), effect.isVouchedFor);
    return;
  }
  const index = declarations.bound("i", INT);
  const isKept = not(mayWrite(effect, region, { ...place, index }));
  code.assume(
    forall([index], implies(isKept, equal(select(value, index), select(before, index))), [[select(value, index)]]),
  );
  write(lowering, place, value, effect.isVouchedFor);
}

function havocMany({ code, heap, contracts }: Lowering, region: Region, effect: Effect): void {
  const before = heap.snapshot();
  const { part } = region;
  for (const each of [part, ...contracts.datagroups.storedGroupsOf(part).map(({ group }) => group)])
    heap.havocPart(each, effect.isVouchedFor);
  const isKept = (place: Place): Term => equal(heap.read(heap.current, place), heap.read(before, place));
  code.assume(heap.forEveryPlace(heap.current, part, (place) => or(mayWrite(effect, region, place), isKept(place))));
}

/** A write also changes the model fields whose datagroups hold the place. */
export function write(lowering: Lowering, place: Place, value: Term, isVouchedFor = false): void {
  const { heap, code, contracts } = lowering;
  const groups = contracts.datagroups.storedGroupsOf(place.part);
  const object = place.object && groups.length > 0 ? code.freeze(place.object) : place.object;
  heap.write(place, value, isVouchedFor);
  for (const { group, isOnSameObject } of groups) {
    const own = { part: group, object };
    if (isOnSameObject) heap.write(own, code.unknown(group.name, heap.read(heap.current, own).sort), isVouchedFor);
    else heap.havocPart(group, isVouchedFor);
  }
}

/** What the frames guarantee of one part: whatever they do not permit is as it was. */
export function isUnchangedOutside(lowering: Lowering, frames: readonly Frame[], part: HeapPart, before: State): Term {
  const { heap, contracts } = lowering;
  // A model field follows its members, whether or not it is listed.
  if (frames.length === 0 || contracts.datagroups.hasMembers(part)) return TRUE;
  return heap.forEveryPlace(heap.current, part, (place) =>
    or(
      and(...frames.map((frame) => permits(lowering, frame, place))),
      equal(heap.read(heap.current, place), heap.read(before, place)),
    ),
  );
}

/** Forgets all that the frames permit, objects allocated since their start included. */
export function havocWithin(lowering: Lowering, frames: readonly Frame[], isVouchedFor: boolean): void {
  const { heap } = lowering;
  const before = heap.snapshot();
  heap.havocEverything(isVouchedFor);
  assumeFramesKept(lowering, frames, before);
}

export function assumeFramesKept(lowering: Lowering, frames: readonly Frame[], before: State): void {
  const { code, heap } = lowering;
  code.later("loops", () => {
    for (const part of heap.parts) code.assume(isUnchangedOutside(lowering, frames, part, before));
  });
}
