import { Machine } from "./machine.js";
import { Restart } from "./presumptions.js";
import type { Program } from "./program.js";
import type { Omission, Violation } from "./violation.js";

export interface Run {
  /** `dropped` by a false assumption or a refusal, `blocked` if no thread can move, `unfinished` after `maxSteps`. */
  readonly outcome: "ended" | "failed" | "dropped" | "blocked" | "unfinished";
  readonly out: string;
  readonly err: string;
  readonly violation: Violation | undefined;
  readonly omissions: readonly Omission[];
}

/** One run of a program, in which the oldest thread that can move does, and every choice is the first. */
export function runSequentially(program: Program, maxSteps = 10_000_000): Run {
  const machine = new Machine(program, { escape: false, locks: false, spuriousWakeups: false });
  for (; ; machine.reset()) {
    try {
      return runOnce(machine, maxSteps);
    } catch (signal) {
      if (!(signal instanceof Restart)) throw signal;
    }
  }
}

function runOnce(machine: Machine, maxSteps: number): Run {
  const { world } = machine;
  const printed = { out: "", err: "" };
  const ignore = () => {};
  const print = (text: string, stream: "out" | "err") => {
    printed[stream] += text;
  };
  machine.observer = { started: ignore, event: ignore, access: ignore, print };
  const result = (outcome: Run["outcome"], violation?: Violation): Run => {
    return { outcome, ...printed, violation, omissions: [...machine.omissions.values()] };
  };
  for (let steps = 0, position = 0; steps < maxSteps; steps++) {
    if (world.threads.every((thread) => thread.isDaemon)) return result("ended");
    if (position === world.threads.length) return result("blocked");
    const before = world.threads.length > 1 ? world.save() : undefined;
    const turn = machine.take(position, () => 0, 1);
    if (turn?.outcome === "failed" || turn?.outcome === "dropped") return result(turn.outcome, turn.violation);
    if (turn?.outcome === "blocked" && before) world.restore(before);
    position = turn?.outcome === "blocked" ? position + 1 : 0;
  }
  return result("unfinished");
}
