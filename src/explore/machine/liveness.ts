import type { Instruction, Slot } from "./instructions.js";
import type { Code } from "./program.js";

/** Which slots may still be read. The others are left out of a state, with all that only they refer to. */
export class Liveness {
  /** A set of slots, as bits, for each instruction. */
  private readonly before: bigint[];

  constructor(private readonly code: Code) {
    this.before = code.instructions.map(() => 0n);
    const reads = code.instructions.map((instruction) => bits(slotsRead(instruction)));
    for (let isChanged = true; isChanged; ) {
      isChanged = false;
      for (let at = reads.length - 1; at >= 0; at--) {
        const live = this.across(at) | (reads[at] ?? 0n);
        if (live !== this.before[at]) isChanged = true;
        this.before[at] = live;
      }
    }
  }

  /** Before the instruction runs, or else while the method that it has called does. */
  slotsAt(at: number, isCalling: boolean): Slot[] {
    const live = isCalling ? this.across(at) : (this.before[at] ?? 0n);
    const slots: Slot[] = [];
    for (let slot = 0; slot < this.code.slots; slot++) {
      if ((live >> BigInt(slot)) & 1n || slot === this.code.mustEnd?.slot) slots.push(slot);
    }
    return slots;
  }

  private across(at: number): bigint {
    const instruction = this.code.instructions[at] as Instruction;
    let live = 0n;
    for (const next of successors(instruction, at)) live |= this.before[next] ?? 0n;
    if ("to" in instruction && instruction.to !== undefined) live &= ~bits([instruction.to]);
    for (const { from, to, target, slot } of this.code.handlers) {
      if (from <= at && at < to) live |= (this.before[target] ?? 0n) & ~bits([slot]);
    }
    return live;
  }
}

function bits(slots: readonly Slot[]): bigint {
  return slots.reduce((set, slot) => set | (1n << BigInt(slot)), 0n);
}

function successors(instruction: Instruction, at: number): number[] {
  switch (instruction.op) {
    case "jump":
      return [instruction.target];
    case "branch":
      return [instruction.target, at + 1];
    case "return":
    case "throw":
    case "raise":
    case "refuse":
      return [];
    default:
      return [at + 1];
  }
}

const OPERANDS = ["object", "array", "left", "right", "length", "condition", "index", "from"] as const;

/** An instruction's operands: the object or array first, then the index, then the value. */
export function slotsRead(instruction: Instruction): readonly Slot[] {
  if ("values" in instruction) return instruction.values;
  if (instruction.op === "getThreadSlot") return [];
  if (instruction.op === "putThreadSlot") return [instruction.from];
  const operands: Partial<Record<(typeof OPERANDS)[number] | "op", Slot | string | undefined>> = instruction;
  return OPERANDS.map((name) => operands[name]).filter((slot) => typeof slot === "number");
}
