import { elementKind, type HeapPart } from "../../contracts/footprints.js";
import type { Term, Variable } from "../../ivl/language.js";
import {
  and,
  bool,
  equal,
  exists,
  FALSE,
  implies,
  int,
  isTrue,
  less,
  lessOrEqual,
  not,
  or,
  TRUE,
} from "../../ivl/terms.js";
import { excerptOf, type Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { rawType } from "../../types/model/java-type.js";
import type { FrameClause, StoreRef } from "../../types/model/specifications.js";
import type { ClassSymbol, FieldSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import type { EnteredCase } from "../spec/case-terms.js";
import { withBinders } from "../spec/quantifiers.js";
import { spec } from "../spec/spec-expressions.js";
import { isGround, type SpecScope, specSite } from "../spec/spec-scope.js";
import type { Place, State } from "../values/heap.js";
import { placeOfContents } from "../values/mathematical/containers.js";
import { isNonNull } from "../values/typing.js";

/** A field of one object, a static field, or a range of one array's elements. */
export interface Region {
  readonly part: HeapPart;
  readonly object?: Term;
  /** Inclusive. */
  readonly from?: Term;
  readonly to?: Term;
  /** Set where the region belongs to the frame only for objects of some subclass. */
  readonly when?: Term;
  /** Set where it stands for many regions: one for each value of these at which `when` holds. */
  readonly indices?: readonly Variable[];
}

/** An `assignable` clause, evaluated. */
export interface Frame {
  readonly span: Span;
  /** The frame binds only where this held. */
  readonly guard: Term;
  /** Where the frame was evaluated. Objects allocated since then are exempt. */
  readonly start: State;
  readonly regions: readonly Region[];
  /** The locals that it lists. */
  readonly locals: readonly Variable[];
}

/** The frames of some cases. A write must lie in all of them, so none means everything. */
export function framesOf(cases: readonly EnteredCase[]): Frame[] {
  return cases.flatMap((entered) =>
    entered.source.frames.flatMap(
      (clause) => frameOf(entered.scope, clause, exists(entered.variables, entered.precondition)) ?? [],
    ),
  );
}

/** Whether a frame is sure to bind, given that some case applies. */
export function boundsWrites(cases: readonly EnteredCase[]): boolean {
  const bounded = cases.filter(({ source }) => source.frames.some(isBounded));
  return bounded.length > 0 && (bounded.length === cases.length || bounded.some((each) => isTrue(each.precondition)));
}

export function isBounded(clause: FrameClause): boolean {
  return clause.locations.every((location) => location.kind !== "everything");
}

/** Absent for `\everything`. The scope's state must be a snapshot. */
export function frameOf(outer: SpecScope, clause: FrameClause, guard: Term = TRUE): Frame | undefined {
  if (!isBounded(clause)) return undefined;
  // A location through a null reference is simply no location.
  const scope = { ...outer, isChecked: false };
  const regions = clause.locations.flatMap((location) => regionsOf(scope, location, []));
  if (!regions.every(({ object, from, to, when }) => isGround(scope, object, from, to, when))) {
    throw new Unsupported("a frame that depends on a forall variable", clause.span);
  }
  const locals = clause.locations.flatMap(
    (location) => (location.kind === "local" && scope.locals.get(location.symbol)) || [],
  );
  return { span: clause.span, guard, start: scope.state, regions, locals };
}

export function regionsOf(scope: SpecScope, location: StoreRef, groups: readonly FieldSymbol[]): Region[] {
  const [range, ...ranges] = location.ranges ?? [];
  if (!range) return plainRegions(scope, location, groups);
  const { scope: inner, variables } = withBinders(scope, [range.index]);
  const array = spec(scope, range.array);
  const lower = [int(0), ...(range.from ? [spec(scope, range.from)] : [])];
  const isInRange = variables.flatMap((index) => [
    ...lower.map((bound) => lessOrEqual(bound, index)),
    less(index, scope.lowering.heap.lengthOf(array)),
    range.to ? lessOrEqual(index, spec(scope, range.to)) : TRUE,
  ]);
  return regionsOf(inner, { ...location, ranges }, groups).map((region) => ({
    ...region,
    when: and(isNonNull(array), ...isInRange, region.when ?? TRUE),
    indices: [...variables, ...(region.indices ?? [])],
  }));
}

function plainRegions(scope: SpecScope, location: StoreRef, groups: readonly FieldSymbol[]): Region[] {
  switch (location.kind) {
    case "field": {
      const object = location.target && !isStatic(location.field) ? spec(scope, location.target) : undefined;
      return fieldRegions(scope, location.field, object, groups);
    }
    case "allFields": {
      const object = location.target && spec(scope, location.target);
      const fields = object ? fieldsBelow(scope.lowering, location.of) : location.of.fields.filter(isStatic);
      return fields
        .filter((field) => !field.modifiers.has("final"))
        .flatMap((field) => fieldRegions(scope, field, object, groups));
    }
    case "elements": {
      const { array, from, to } = location;
      if (array.type.kind !== "array") throw new Unsupported("this location", location.span);
      const first = from && spec(scope, from);
      const last = to === from ? first : to && spec(scope, to);
      return [{ part: elementKind(array.type.element), object: spec(scope, array), from: first, to: last }];
    }
    case "unsupported":
      throw new Unsupported(location.construct, location.span);
    default:
      return [];
  }
}

/** The fields that an object of the class may have, in any known subclass. */
export function fieldsBelow({ contracts }: Lowering, owner: ClassSymbol): FieldSymbol[] {
  return contracts.hierarchy
    .fieldsOfFamily(owner)
    .filter((field) => field.constant === undefined && (field.owner.fromSource || field.span));
}

/** A field, and the rest of its datagroup. */
function fieldRegions(
  scope: SpecScope,
  field: FieldSymbol,
  object: Term | undefined,
  groups: readonly FieldSymbol[],
): Region[] {
  const { lowering } = scope;
  const contents = placeOfContents(specSite(scope), field, object);
  if (contents) return [contents];
  const { fields, mapped } = lowering.contracts.datagroups.of(field);
  if (groups.includes(field)) throw new Unsupported("a recursive maps clause", mapped[0]?.location.span);
  const reached = mapped.flatMap(({ owner, location }) => {
    const inner = { ...scope, ...scopeOf(lowering, owner, object), state: scope.state, isSelfNew: false };
    const when = object && owner !== field.owner ? lowering.types.isInstance(object, rawType(owner)) : TRUE;
    return regionsOf(inner, location, [...groups, field]).map((region) => ({
      ...region,
      when: and(when, region.when ?? TRUE),
    }));
  });
  return [...fields.map((part) => ({ part, object: isStatic(part) ? undefined : object })), ...reached];
}

export function isWithin(region: Region, { part, object, index }: Place): Term {
  if (region.part !== part) return FALSE;
  const isListed = and(
    region.when ?? TRUE,
    region.object && object ? equal(region.object, object) : TRUE,
    region.from && index ? lessOrEqual(region.from, index) : TRUE,
    region.to && index ? lessOrEqual(index, region.to) : TRUE,
  );
  return exists(region.indices ?? [], isListed);
}

/** Whether the frame lists the place, or does not bind. */
export function lists(frame: Frame, place: Place): Term {
  return implies(frame.guard, or(...frame.regions.map((region) => isWithin(region, place))));
}

export function permits({ heap }: Lowering, frame: Frame, place: Place): Term {
  const isNew = place.object ? not(heap.isAllocated(frame.start, place.object)) : bool(false);
  return or(lists(frame, place), isNew);
}

/** Proves that a write to the place, if it `happens`, lies in every frame. */
export function checkWrite(
  lowering: Lowering,
  frames: readonly Frame[],
  place: Place,
  span: Span,
  what = excerptOf(span),
  happens: Term = TRUE,
): void {
  for (const frame of frames) {
    const message = `This may write ${what}, which the frame does not allow.`;
    const obligation = { kind: "Assignable", message, span, clause: frame.span, detail: what, isPersonal: true };
    lowering.code.check(obligation, implies(happens, permits(lowering, frame, place)));
  }
}

export function checkUnboundedWrite(lowering: Lowering, frames: readonly Frame[], span: Span): void {
  for (const frame of frames) {
    const message = "This may write anything, which the frame does not allow. It needs a frame of its own.";
    lowering.code.check(
      { kind: "Assignable", message, span, clause: frame.span, detail: "\\everything", isPersonal: true },
      not(frame.guard),
    );
  }
}
