import { withFinalizer } from "../compile/finalizers.js";
import type { Scope } from "../compile/scope.js";
import type { Slot } from "../machine/instructions.js";
import { WATCH_SLOT } from "../machine/program.js";

/** What the checks keep for each thread. `initializing` holds 1 while the thread initialises a class. */
export const ThreadSlot = { watch: WATCH_SLOT, initializing: WATCH_SLOT + 1, measure: WATCH_SLOT + 2 } as const;

export function getThreadSlot({ code }: Scope, index: number): Slot {
  return code.value((to) => ({ op: "getThreadSlot", to, index }));
}

export function putThreadSlot({ code }: Scope, index: number, from: Slot): void {
  code.emit({ op: "putThreadSlot", index, from });
}

/** Emits `body`. However that is left, the thread's slot gets back the value that it had. */
export function restoring(scope: Scope, index: number, body: (scope: Scope) => void): void {
  const outer = getThreadSlot(scope, index);
  withFinalizer(scope, body, () => putThreadSlot(scope, index, outer));
}
