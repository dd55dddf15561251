// Code as the interpreter runs it: every instruction in one shape, with room for what is learnt about it.

import type { Instruction, Slot } from "./instructions.js";
import type { Layout } from "./layouts.js";
import { Liveness, slotsRead } from "./liveness.js";
import type { NativeMethod } from "./natives.js";
import type { Code, Field, RuntimeClass } from "./program.js";
import type { Value } from "./values.js";

/** When a run of steps must stop before the step that begins at an instruction. */
export const Switch = { never: 0, inCompany: 1, always: 2 } as const;

export class Operation {
  readonly op: Instruction["op"] | "finish";
  /** -1 if there is no result. */
  readonly to: Slot;
  readonly values: readonly Slot[];
  readonly a: Slot;
  readonly b: Slot;
  readonly c: Slot;
  /** Where a jump goes, or where a section ends. */
  target: number;
  /** A constant, or what a branch jumps on. */
  readonly value: Value;
  readonly apply: ((left: Value, right: Value) => Value) | undefined;
  readonly field: Field | undefined;
  switches: number = Switch.never;
  /** The place of a static field, or of a class's state. */
  place = -1;
  layout: Layout | undefined = undefined;
  /** The latest callee, and the class that led to it. */
  callee: Routine | NativeMethod | undefined = undefined;
  receiver: RuntimeClass | undefined = undefined;
  liveBefore: readonly Slot[] | undefined = undefined;
  liveAcross: readonly Slot[] | undefined = undefined;

  constructor(
    readonly instruction: Instruction,
    /** Distinct in the whole program. */
    readonly id: number,
    op: Operation["op"] = instruction.op,
  ) {
    this.op = op;
    this.to = ("to" in instruction ? instruction.to : undefined) ?? -1;
    this.values = slotsRead(instruction);
    this.a = this.values[0] ?? -1;
    this.b = this.values[1] ?? -1;
    this.c = this.values[2] ?? -1;
    this.target = "target" in instruction ? instruction.target : -1;
    this.value = instruction.op === "constant" ? instruction.value : Number("when" in instruction && instruction.when);
    this.apply = "apply" in instruction ? (instruction.apply as Operation["apply"]) : undefined;
    this.field = "field" in instruction ? instruction.field : undefined;
  }

  /** The instruction, for a caller that has already looked at `op`. */
  as<Op extends Instruction["op"]>(_op: Op): Extract<Instruction, { op: Op }> {
    return this.instruction as Extract<Instruction, { op: Op }>;
  }
}

export class Routine {
  readonly kind = "routine";
  readonly operations: Operation[];
  /** The slots of a new frame. */
  readonly blank: Value[] = [];
  /** The slot of `Code.mustEnd`, or -1. */
  readonly mustEndSlot: Slot;
  private liveness: Liveness | undefined;

  constructor(
    readonly name: string,
    readonly code: Code,
    firstId: number,
  ) {
    this.operations = code.instructions.map((instruction, at) => new Operation(instruction, firstId + at));
    for (let slot = 0; slot < code.slots; slot++) this.blank.push(null);
    this.mustEndSlot = code.mustEnd?.slot ?? -1;
    const open: Operation[] = [];
    for (const [at, operation] of this.operations.entries()) {
      if (operation.op === "begin") open.push(operation);
      const begin = operation.op === "end" ? open.pop() : undefined;
      if (begin) begin.target = at;
    }
  }

  liveSlots(at: number, isCalling: boolean): readonly Slot[] {
    const operation = this.operations[at] as Operation;
    const known = isCalling ? operation.liveAcross : operation.liveBefore;
    if (known) return known;
    this.liveness ??= new Liveness(this.code);
    const slots = this.liveness.slotsAt(at, isCalling);
    if (isCalling) operation.liveAcross = slots;
    else operation.liveBefore = slots;
    return slots;
  }
}
