import { elementKind, type HeapPart } from "../../contracts/footprints.js";
import type { Writes } from "../../contracts/translucency.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Expression } from "../../types/model/expressions.js";
import type { StoreRef } from "../../types/model/specifications.js";
import type { Lowering } from "../core/lowering.js";
import { fieldsBelow, frameOf } from "../rules/frames.js";
import { assumeFramesKept, havocWithin, performEffect } from "../rules/havoc.js";
import { unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import type { EventTerms } from "./event-terms.js";

/**
 * Forgets what any number of handlers may write. A location counts as written only if it is the same for each of
 * them, which it is when a context variable names its object; for any other, that field of every object does.
 */
export function havocHiddenWrites(event: EventTerms, writes: Writes, start: State): void {
  const { lowering } = event;
  const { heap } = lowering;
  const bound = event.frames(start);
  const parts = writes.map((location) => partsOf(lowering, location));
  if (parts.includes(undefined)) {
    havocWithin(lowering, bound, true);
    return;
  }
  const before = heap.snapshot();
  const steady = writes
    .filter(isSteady)
    .map((location) => (location.kind === "elements" ? { ...location, from: undefined, to: undefined } : location));
  const [first] = steady;
  const frame =
    first && frameOf(unchecked({ ...event.scope(start), state: start }), { span: first.span, locations: steady });
  if (frame) performEffect(lowering, { frames: [frame], span: frame.span, isVouchedFor: true }, []);
  else heap.letTimePass();
  const varying = new Set(writes.flatMap((location, i) => (isSteady(location) ? [] : (parts[i] ?? []))));
  for (const part of varying) heap.havocPart(part, true);
  if (varying.size > 0) assumeFramesKept(lowering, bound, before);
}

function isSteady(location: StoreRef): boolean {
  const isContext = (object: Expression | undefined): boolean =>
    object === undefined || (object.kind === "local" && object.symbol.role === "context");
  if (location.kind === "elements") return isContext(location.array);
  return (location.kind === "field" || location.kind === "allFields") && isContext(location.target);
}

/** Absent where no list of parts bounds the location. */
function partsOf(lowering: Lowering, location: StoreRef): HeapPart[] | undefined {
  if (location.kind === "local") return [];
  if (location.kind === "elements")
    return location.array.type.kind === "array" ? [elementKind(location.array.type.element)] : undefined;
  if (location.kind !== "field" && location.kind !== "allFields") return undefined;
  const fields =
    location.kind === "field"
      ? [location.field]
      : location.target
        ? fieldsBelow(lowering, location.of)
        : location.of.fields.filter(isStatic);
  const { datagroups } = lowering.contracts;
  const isAbstract = fields.some(
    (field) => field.modifiers.has("model") || datagroups.storedGroupsOf(field).length > 0,
  );
  return isAbstract ? undefined : fields;
}
