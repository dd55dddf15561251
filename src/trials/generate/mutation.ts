import { ANNOUNCE, type Call, type HeapObject, type Value } from "../inputs.js";
import { layoutOf, type Resident, type Slot, withObject } from "../slots.js";
import { compacted } from "../values.js";
import { Generator, type Sources } from "./generator.js";
import { isIntegral } from "./scalars.js";

/** A call that differs a little from `call`, or else `call` itself. */
export function mutated(sources: Sources, call: Call): Call {
  let current = call;
  for (let count = sources.random.pick([1, 1, 1, 2, 2, 4]); count > 0; count--) current = mutatedOnce(sources, current);
  return current;
}

function mutatedOnce(sources: Sources, call: Call): Call {
  const { random } = sources;
  const { slots, residents } = layoutOf(sources.catalogue, call);
  const generator = new Generator(sources, [...call.objects], [...residents]);
  generator.scalars.seen.push(...numbersOf(call, slots));
  const free = slots.filter(({ isReceiver }) => !isReceiver);
  const numbers = free.filter(({ value }) => value.kind === "primitive");
  const ofKind = (...kinds: HeapObject["kind"][]): Resident[] =>
    residents.filter(
      ({ id, need }) => need.length === undefined && kinds.some((kind) => call.objects[id]?.kind === kind),
    );
  const sequences = ofKind("array", "collection", "map");
  const changeable = ofKind("made", "object").filter(({ type }) => type.kind === "class" && type.symbol.fromSource);
  const changed = generator.attempt(() =>
    random.weighted(
      [free.length && 4, () => regenerated(generator, random.pick(free))],
      [numbers.length && 4, () => nudged(generator, random.pick(numbers))],
      [sequences.length && 2, () => resized(generator, call, random.pick(sequences))],
      [changeable.length && 1.5, () => withStep(generator, call, random.pick(changeable))],
      [sources.hints.mayAnnounce ? 1 : 0, () => withOtherHandlers(generator, call)],
      [0.01, () => call],
    ),
  );
  if (!changed) return call;
  return compacted({
    ...changed,
    objects: [...changed.objects, ...generator.objects.slice(call.objects.length)],
    steps: [...generator.steps, ...(changed.steps ?? [])],
  });
}

function numbersOf(call: Call, slots: readonly Slot[]): bigint[] {
  return [
    ...slots.flatMap(({ value }) => (value.kind === "primitive" && isIntegral(value.type) ? BigInt(value.text) : [])),
    ...call.objects.flatMap((each) =>
      each.kind === "array" ? BigInt(each.length) : each.kind === "collection" ? BigInt(each.elements.length) : [],
    ),
  ];
}

function regenerated(generator: Generator, slot: Slot): Call {
  return slot.with(generator.value(slot.need));
}

function nudged({ scalars }: Generator, slot: Slot): Call {
  return slot.with(slot.value.kind === "primitive" ? scalars.nudged(slot.value) : slot.value);
}

function withStep(generator: Generator, call: Call, { id, type }: Resident): Call {
  const step = type.kind === "class" ? generator.step(id, type) : undefined;
  return step ? { ...call, steps: [...(call.steps ?? []), step] } : call;
}

function withOtherHandlers(generator: Generator, call: Call): Call {
  // The handler that is being tested must stay, and come first.
  const fixed = call.method.name === ANNOUNCE ? 1 : 0;
  const { handlers = [] } = call;
  const kept = handlers.slice(fixed).filter(() => generator.random.chance(0.8));
  return {
    ...call,
    handlers: [...handlers.slice(0, fixed), ...generator.random.shuffled([...kept, ...generator.handler()])].slice(
      0,
      4,
    ),
  };
}

function resized(generator: Generator, call: Call, { id, type, need }: Resident): Call {
  const { random, needs } = generator;
  const object = call.objects[id];
  const shrinks = random.chance(0.4);
  if (object?.kind === "array" && type.kind === "array") {
    const { length, elements } = object;
    if (shrinks) return length > 0 ? withObject(call, id, withoutElement(object, random.between(0, length - 1))) : call;
    const last = elements.at(-1)?.[1];
    const value: Value = last && random.chance(0.4) ? last : generator.value(needs.ofElement(need, type.element));
    return withObject(call, id, { ...object, length: length + 1, elements: [...elements, [length, value]] });
  }
  if (object?.kind !== "collection" && object?.kind !== "map") return call;
  const [key, value] = needs.ofContents(need, object.type).map((each) => generator.value(each));
  if (object.kind === "collection")
    return withObject(call, id, {
      ...object,
      elements: shrinks || !key ? object.elements.slice(1) : [...object.elements, key],
    });
  const entries = shrinks || !key || !value ? object.entries.slice(1) : [...object.entries, [key, value] as const];
  return withObject(call, id, { ...object, entries });
}

type ArrayObject = HeapObject & { kind: "array" };

export function withoutElement(array: ArrayObject, index: number): ArrayObject {
  const elements = array.elements
    .filter(([i]) => i !== index)
    .map(([i, value]) => [i > index ? i - 1 : i, value] as const);
  return { ...array, length: array.length - 1, elements };
}
