import { store } from "./heap-access.js";
import type { Machine } from "./machine.js";
import type { NativeContext } from "./natives.js";
import { isProvisional } from "./sections.js";
import type { Frame } from "./threads.js";
import { Halt } from "./turn.js";
import { type HeapObject, isObject, standIn, type Value } from "./values.js";

const MOST_WAYS = 100_000;

export function nativeContext(machine: Machine): NativeContext {
  const mayRace = (object: HeapObject, index: number) => !object.type.fields[index]?.isVolatile;
  return {
    read(object, index) {
      const value = object.fields[index] as Value;
      const field = object.type.fields[index];
      if (field?.isFinal && value !== field.initial) return value;
      machine.turn.access(object, index, false, mayRace(object, index));
      machine.observer?.access(machine.turn, object, index, value, false);
      return value;
    },
    write(object, index, value) {
      store(machine, machine.turn, object, index, value, mayRace(object, index));
    },
    append(object, value) {
      isProvisional(machine.turn, object, object.fields.length);
      machine.world.append(object, value);
    },
    allocate(type, fields) {
      if (type.element && fields) machine.turn.reserve(fields.length);
      return machine.allocate(type, fields);
    },
    choose(count) {
      if (machine.turn.sections.at(-1)?.takesOneWay) return 0;
      if (count > MOST_WAYS) throw new Halt(undefined, { message: `The search cannot try all of ${count} choices.` });
      const way = machine.turn.choose(count);
      machine.observer?.event(machine.turn, `chooses ${way} of 0 to ${count - 1}`);
      return way;
    },
    raise: (fault) => machine.raise(fault),
    originOf: (exception) => machine.origins.get(exception),
    fail(violation) {
      throw new Halt(violation);
    },
    refuse(omission) {
      throw new Halt(undefined, omission);
    },
    omit: (omission) => machine.omit(omission),
    print(text, stream) {
      if (machine.turn.sections.length === 0) machine.observer?.print(text, stream);
    },
    heldLocks: () => [...new Set(machine.turn.thread.held.map(standIn))],
    borrow(lock) {
      const { turn, world, presumptions } = machine;
      if (turn.thread.held.includes(lock) || turn.released === lock) return true;
      if (!presumptions.isPrivate(world, lock)) turn.show();
      const isFree = !world.ownerOf(lock);
      machine.deferrals.note(turn, isFree);
      if (isFree) turn.borrowed.push(lock);
      return isFree;
    },
    isAlone() {
      // The others must get the chance to end first.
      if (machine.world.threads.length > 1) machine.turn.show();
      return machine.world.threads.length === 1;
    },
    liveObjects() {
      if (!machine.presumptions.isAlone(machine.world)) machine.presumptions.notice("listsObjects");
      return liveObjects(machine);
    },
  };
}

function liveObjects({ world, linker }: Machine): HeapObject[] {
  const found = new Set<HeapObject>();
  const reach = (value: Value | undefined) => {
    if (!isObject(value) || value.type.isWeakSet || value.type.isBookkeeping) return;
    if (value.layout !== linker.tokenLayout.id) found.add(value);
  };
  world.statics.fields.forEach(reach);
  for (const thread of world.threads) {
    reach(thread.object);
    thread.held.forEach(reach);
    for (let frame: Frame | undefined = thread.frame; frame; frame = frame.caller) {
      for (const slot of frame.routine.liveSlots(frame.at, frame !== thread.frame)) reach(frame.slots[slot]);
    }
  }
  for (const object of found) object.fields.forEach(reach);
  return [...found];
}
