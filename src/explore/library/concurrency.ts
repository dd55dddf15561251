import type { NativeMethod } from "../machine/natives.js";
import type { HeapObject, Value } from "../machine/values.js";
import type { Intrinsics } from "./intrinsic.js";

/** One step on the first field of an atomic variable. It gives the old value, and writes only if `next` gives a new one. */
function atomically(next: (old: Value, first: Value, second: Value) => Value | undefined): NativeMethod {
  return {
    kind: "native",
    isAction: true,
    run(machine, [variable, first = null, second = null]) {
      const old = machine.read(variable as HeapObject, 0);
      const value = next(old, first, second);
      if (value !== undefined) machine.write(variable as HeapObject, 0, value);
      return old;
    },
  };
}

/** The `native` methods of `java.lang.Machine` for threads, locks and atomic variables. */
export const CONCURRENCY: Intrinsics = {
  currentThread: "currentThread",
  start: "start",
  join: "join",
  isAlive: "isAlive",
  interrupt: "interrupt",
  isInterrupted: "isInterrupted",
  nextThreadNumber: "nextThreadNumber",
  showThreadNumbers: "showThreadNumbers",
  lock: "lock",
  tryLock: "tryLock",
  unlock: "unlock",
  holdCount: "holdCount",
  isLocked: "isLocked",
  await: "wait",
  signal: "notify",
  signalAll: "notifyAll",
  getAndAdd: atomically((old, delta) =>
    typeof old === "bigint" ? BigInt.asIntN(64, old + (delta as bigint)) : (Number(old) + Number(delta)) | 0,
  ),
  getAndSet: atomically((_old, value) => value),
  compareAndExchange: atomically((old, expected, value) => (old === expected ? value : undefined)),
};
