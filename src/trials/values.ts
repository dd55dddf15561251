import type { Call, FieldValue, HeapObject, Invocation, Value } from "./inputs.js";

type Change = (value: Value) => Value;

function inFields(fields: readonly FieldValue[], change: Change): FieldValue[] {
  return fields.map((field) => ({ ...field, value: change(field.value) }));
}

function inInvocation({ method, receiver, args }: Invocation, change: Change): Invocation {
  return { method, ...(receiver && { receiver: change(receiver) }), args: args.map(change) };
}

function inObject(object: HeapObject, change: Change): HeapObject {
  switch (object.kind) {
    case "object":
      return {
        ...object,
        ...(object.outer && { outer: change(object.outer) }),
        fields: inFields(object.fields, change),
      };
    case "made":
      return { ...object, by: inInvocation(object.by, change) };
    case "array": {
      const elements = object.elements.map(([index, value]) => [index, change(value)] as const);
      return { ...object, elements, ...(object.fill && { fill: change(object.fill) }) };
    }
    case "collection":
      return { ...object, elements: object.elements.map(change) };
    case "map":
      return { ...object, entries: object.entries.map(([key, value]) => [change(key), change(value)]) };
    case "standIn": {
      const answers = object.answers.map((answer) => ({ ...answer, value: change(answer.value) }));
      return { ...object, fields: inFields(object.fields, change), answers };
    }
    default:
      return object;
  }
}

/** The values that an object holds directly. */
export function valuesIn(object: HeapObject): Value[] {
  const values: Value[] = [];
  inObject(object, (value) => {
    values.push(value);
    return value;
  });
  return values;
}

/** Without the objects that nothing leads to, and their steps. The rest are numbered as met, so equal calls look equal. */
export function compacted(call: Call): Call {
  const ids = new Map<number, number>();
  const objects: HeapObject[] = [];
  const renumber: Change = (value) => {
    if (value.kind !== "reference") return value;
    const object = call.objects[value.id];
    if (!object) throw new Error(`the call has no object ${value.id}`);
    const known = ids.get(value.id);
    if (known !== undefined) return { kind: "reference", id: known };
    const id = ids.size;
    ids.set(value.id, id);
    objects[id] = inObject(object, renumber);
    return { kind: "reference", id };
  };
  const invocation = inInvocation(call, renumber);
  const statics = inFields(call.statics ?? [], renumber);
  const handlers = (call.handlers ?? []).map(renumber);
  const live = new Map<Invocation, Invocation>();
  // A step's arguments may bring further objects, with earlier steps of their own.
  for (let known = -1; known < live.size; ) {
    known = live.size;
    for (const step of call.steps ?? []) {
      const isLive = step.receiver?.kind !== "reference" || ids.has(step.receiver.id);
      if (isLive && !live.has(step)) live.set(step, inInvocation(step, renumber));
    }
  }
  const steps = (call.steps ?? []).flatMap((step) => live.get(step) ?? []);
  return {
    ...invocation,
    objects,
    ...(statics.length > 0 && { statics }),
    ...(steps.length > 0 && { steps }),
    ...(handlers.length > 0 && { handlers }),
  };
}

/** Applies `change` to every value of a call. */
export function changed(call: Call, change: Change): Call {
  return {
    ...inInvocation(call, change),
    objects: call.objects.map((object) => inObject(object, change)),
    statics: inFields(call.statics ?? [], change),
    steps: call.steps?.map((step) => inInvocation(step, change)),
    handlers: call.handlers?.map(change),
  };
}
