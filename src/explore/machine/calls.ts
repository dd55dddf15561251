// Entering and leaving methods: calls, returns, exceptions and the initialisation of classes.

import type { Machine } from "./machine.js";
import type { NativeMethod } from "./natives.js";
import type { Handler } from "./program.js";
import type { Operation, Routine } from "./routine.js";
import { endSection } from "./sections.js";
import { Frame, placeOf } from "./threads.js";
import { Halt, type Turn } from "./turn.js";
import { type HeapObject, isObject, type Value } from "./values.js";
import type { Violation } from "./violation.js";

/** About what a JVM allows by default. */
const MOST_FRAMES = 10_000;

/** The state of a class. While it is being initialised, that is the token of the thread that does so. */
const Initialization = { needed: 0, done: 1, failed: 2 } as const;

/** False if the turn ends before it. */
export function call(machine: Machine, turn: Turn, operation: Operation): boolean {
  const { method, isVirtual } = operation.as("call");
  const { slots } = turn.frame;
  if (isVirtual) {
    const receiver = slots[operation.a];
    if (!isObject(receiver)) return machine.raiseNull();
    if (receiver.type !== operation.receiver) {
      operation.callee = machine.linker.dispatch(receiver.type, method);
      operation.receiver = receiver.type;
    }
  } else operation.callee ??= machine.linker.load(method);
  const callee = operation.callee as Routine | NativeMethod;
  if (callee.kind === "native") return callNative(machine, turn, operation, callee);
  const inner = enter(machine, turn, callee).slots;
  const { values } = operation;
  for (let index = 0; index < values.length; index++) inner[index] = slots[values[index] as number] as Value;
  return true;
}

export function callNative(machine: Machine, turn: Turn, operation: Operation, native: NativeMethod): boolean {
  if (native.isAction && !turn.act(operation)) return false;
  const { frame } = turn;
  const values = operation.values.map((slot) => frame.slots[slot] as Value);
  const result = native.run(machine.natives, values);
  if (operation.to >= 0) frame.slots[operation.to] = result ?? null;
  frame.at++;
  return true;
}

function enter(machine: Machine, turn: Turn, routine: Routine): Frame {
  if (turn.frame.depth >= MOST_FRAMES) {
    throw new Halt(undefined, {
      message: `The search cannot run calls that are nested more than ${MOST_FRAMES} deep.`,
    });
  }
  turn.thread.frame = new Frame(routine, routine.blank.slice(), turn.frame, machine.world.epoch);
  return turn.frame;
}

export function leave(machine: Machine, turn: Turn, result: Value): void {
  const caller = pop(machine, turn, Initialization.done);
  const { to } = caller.operation;
  if (to >= 0) caller.slots[to] = result;
  caller.at++;
}

function pop(machine: Machine, turn: Turn, initialization: number): Frame {
  const { frame } = turn;
  if (frame.initializes >= 0) {
    machine.world.write(machine.world.statics, frame.initializes, initialization);
    if (turn.sections.at(-1)?.depth === frame.depth) turn.sections.pop();
  }
  const caller = (frame.caller as Frame).copyFor(machine.world.epoch);
  if (caller.depth < turn.lowestDepth) turn.lowestDepth = caller.depth;
  turn.thread.frame = caller;
  return caller;
}

/** False if the turn ends before it. */
export function initialize(machine: Machine, turn: Turn, operation: Operation): boolean {
  const { world, linker } = machine;
  const { type } = operation.as("initialize");
  const place = machine.placeOf(operation, type);
  const state = world.statics.fields[place];
  const isOver = state === Initialization.done || state === turn.thread.token;
  const initializer = isOver ? undefined : type.initializer();
  if (!initializer) {
    turn.frame.at++;
    return true;
  }
  if (!turn.act(operation) || !turn.show(operation)) return false;
  if (state === Initialization.failed) {
    machine.raise({ exception: "java.lang.NoClassDefFoundError", detail: `Could not initialize class ${type.name}` });
  }
  if (state !== Initialization.needed) {
    const thread = world.threads.find(({ token }) => token === state);
    return turn.block(operation, { kind: "initialization", object: undefined, thread });
  }
  const routine = linker.load(initializer);
  if (routine.kind === "native") throw new Error(`the initializer of ${type.name} is native`);
  world.write(world.statics, place, turn.thread.token);
  const frame = enter(machine, turn, routine);
  frame.initializes = place;
  // A class that a specification initialises stays so, as on the JVM, or its constants would not keep their identity.
  if (turn.sections.length > 0) {
    turn.sections.push({ depth: frame.depth, at: -1, births: 0, undo: undefined, keepsWrites: true });
  }
  return true;
}

/** Goes to the handler of an exception, or fails. */
export function unwind(machine: Machine, turn: Turn, exception: HeapObject, kind?: string): void {
  if (!machine.origins.has(exception)) {
    machine.origins.set(exception, { span: placeOf(turn.frame), kind });
    machine.observer?.event(turn, "throws", exception);
  }
  for (;;) {
    const { frame, sections } = turn;
    const handler = handlerFor(machine, frame, exception);
    for (let section = sections.at(-1); section?.depth === frame.depth; section = sections.at(-1)) {
      if (section.at < 0 || (handler && handler.from > section.at)) break;
      if (sections.length === 1) throw new Halt(undefinedSpecification(machine, exception));
      endSection(machine, turn);
    }
    if (handler) {
      frame.slots[handler.slot] = exception;
      frame.at = handler.target;
      return;
    }
    if (!frame.caller) throw new Halt(uncaught(machine, exception));
    pop(machine, turn, Initialization.failed);
  }
}

function handlerFor(machine: Machine, { routine, at }: Frame, exception: HeapObject): Handler | undefined {
  return routine.code.handlers.find(
    ({ from, to, type }) => from <= at && at < to && (!type || machine.linker.isSubtype(exception.type, type)),
  );
}

function uncaught(machine: Machine, exception: HeapObject): Violation {
  const origin = machine.origins.get(exception);
  const message = `Nothing catches ${machine.describe(exception).replace(/\.$/, "")}.`;
  return { kind: origin?.kind ?? "UncaughtException", message, span: origin?.span };
}

function undefinedSpecification(machine: Machine, exception: HeapObject): Violation {
  const origin = machine.origins.get(exception);
  const kind = origin?.kind?.replace(/^Possibly/, "Undefined") ?? "UndefinedCalledMethodPrecondition";
  return { kind, message: `The specification throws ${machine.describe(exception)}.`, span: origin?.span };
}
