import { call, callNative, initialize, leave, unwind } from "./calls.js";
import { getElement, getField, newArray, putElement, putField } from "./heap-access.js";
import type { Machine } from "./machine.js";
import { runPrimitive } from "./primitives.js";
import type { Field } from "./program.js";
import type { Operation } from "./routine.js";
import { beginSection, busySignal, endSection } from "./sections.js";
import { acquire, finish, release } from "./synchronization.js";
import { Halt, type Turn } from "./turn.js";
import { isObject, type Value } from "./values.js";

/** After this many backward jumps a step ends, action or no. Schedules count steps, so they depend on this number. */
const LOOPS_IN_A_STEP = 1000;
/** A section cannot be broken off, so one that loops this often is given up. */
const LOOPS_IN_A_SECTION = 5_000_000;

type Apply = NonNullable<Operation["apply"]>;

/** Runs instructions until the turn ends. */
export function interpret(machine: Machine, turn: Turn): void {
  const { thread } = turn;
  const { statics } = machine.world;
  for (;;) {
    const { frame } = thread;
    const { slots } = frame;
    const operation = frame.routine.operations[frame.at] as Operation;
    const { to, a } = operation;
    // A case that breaks goes on to the next instruction. One that continues has moved on by itself.
    switch (operation.op) {
      case "move":
        slots[to] = slots[a] as Value;
        break;
      case "constant":
        slots[to] = operation.value;
        break;
      case "binary":
        slots[to] = (operation.apply as Apply)(slots[a] as Value, slots[operation.b] as Value);
        break;
      case "branch":
        if (slots[a] !== operation.value) break;
        if (!jump(turn, operation.target)) return;
        continue;
      case "getField":
        if (!getField(machine, turn, operation, slots[a] as Value, (operation.field as Field).slot)) return;
        break;
      case "jump":
        if (!jump(turn, operation.target)) return;
        continue;
      case "unary":
        slots[to] = (operation.apply as Apply)(slots[a] as Value, null);
        break;
      case "call":
        if (!call(machine, turn, operation)) return;
        continue;
      case "return":
        leave(machine, turn, a < 0 ? null : (slots[a] as Value));
        continue;
      case "putField": {
        const { slot } = operation.field as Field;
        if (!putField(machine, turn, operation, slots[a] as Value, slot, slots[operation.b] as Value)) return;
        break;
      }
      case "assert":
        if (a < 0 || slots[a] === 0) throw new Halt(operation.as("assert").violation);
        break;
      case "begin":
        if (!beginSection(machine, turn, operation)) return;
        continue;
      case "end":
        endSection(machine, turn);
        break;
      case "inSection":
        // A class that a specification initialises is checked like any other.
        slots[to] = Number((turn.sections.at(-1)?.at ?? -1) >= 0);
        break;
      case "getStatic":
        if (!getField(machine, turn, operation, statics, machine.placeOf(operation, operation.field as Field))) return;
        break;
      case "putStatic": {
        const place = machine.placeOf(operation, operation.field as Field);
        if (!putField(machine, turn, operation, statics, place, slots[a] as Value)) return;
        break;
      }
      case "getElement":
        if (!getElement(machine, turn, operation)) return;
        break;
      case "putElement":
        if (!putElement(machine, turn, operation)) return;
        break;
      case "initialize":
        if (!initialize(machine, turn, operation)) return;
        continue;
      case "native":
        if (!callNative(machine, turn, operation, operation.as("native").native)) return;
        continue;
      case "monitorEnter":
      case "monitorExit": {
        const lock = slots[a];
        if (!isObject(lock)) machine.raiseNull("PossiblyNullValue");
        const isEntry = operation.op === "monitorEnter";
        if (turn.sections.length > 0) {
          const signal = isEntry && busySignal(machine, turn, lock);
          if (!signal) break;
          unwind(machine, turn, signal);
          continue;
        }
        if (!turn.act(operation, isEntry) || !(isEntry ? acquire : release)(machine, turn, operation, lock)) return;
        break;
      }
      case "primitive": {
        const result = runPrimitive(machine, turn, operation);
        if (result === false) return;
        if (result === true) continue;
        if (to >= 0) slots[to] = result;
        break;
      }
      case "throw": {
        const exception = slots[a];
        if (!isObject(exception)) machine.raiseNull("PossiblyNullValue");
        unwind(machine, turn, exception);
        continue;
      }
      case "finish":
        if (turn.act(operation, true)) finish(machine, turn, operation);
        return;
      default:
        runRare(machine, turn, operation);
    }
    frame.at++;
  }
}

/** False if the turn ends after it. */
function jump(turn: Turn, target: number): boolean {
  const { frame } = turn;
  const isBackward = target <= frame.at;
  frame.at = target;
  if (!isBackward) return true;
  if (turn.sections.length === 0) return ++turn.loops < LOOPS_IN_A_STEP || turn.breakLoop(frame.operation);
  if (++turn.sectionLoops < LOOPS_IN_A_SECTION) return true;
  throw new Halt(undefined, { message: `A specification has not ended after ${LOOPS_IN_A_SECTION} iterations.` });
}

function runRare(machine: Machine, turn: Turn, operation: Operation): void {
  const { thread } = turn;
  const { slots } = thread.frame;
  const { instruction, to } = operation;
  const value = operation.a < 0 ? null : (slots[operation.a] as Value);
  switch (instruction.op) {
    case "new":
      operation.layout ??= machine.linker.layoutOf(instruction.type);
      slots[to] = machine.announce(machine.world.allocate(operation.layout));
      break;
    case "newArray":
      slots[to] = newArray(machine, operation, value as number);
      break;
    case "length":
      slots[to] = isObject(value) ? value.fields.length : machine.raiseNull();
      break;
    case "instanceOf":
      slots[to] = Number(isObject(value) && machine.linker.isSubtype(value.type, instruction.type));
      break;
    case "cast":
      if (isObject(value) && !machine.linker.isSubtype(value.type, instruction.type)) {
        const detail = `class ${value.type.name} cannot be cast to class ${instruction.type.name}`;
        machine.raise({ exception: "java.lang.ClassCastException", detail, kind: "PossiblyBadCast" });
      }
      break;
    case "getThreadSlot":
      slots[to] = thread.slots[instruction.index] ?? null;
      break;
    case "putThreadSlot": {
      const own = thread.slots.slice();
      while (own.length < instruction.index) own.push(null);
      own[instruction.index] = value;
      while (own.at(-1) === null) own.pop();
      thread.slots = own;
      break;
    }
    case "raise":
      machine.raise(instruction.fault);
      break;
    case "assume":
      turn.isAssumedAway = value === 0;
      if (value === 0) throw new Halt(undefined);
      break;
    case "refuse":
      throw new Halt(undefined, instruction.omission);
    case "omit":
      machine.omit(instruction.omission);
      break;
    default:
      throw new Error(`no instruction is called ${instruction.op}`);
  }
}
