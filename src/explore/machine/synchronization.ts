// Monitors, waiting, and the life of threads. Each function returns false if the turn ends before its instruction.

import { Awakening } from "./instructions.js";
import type { Machine } from "./machine.js";
import { type Operation, Switch } from "./routine.js";
import { Status, type Thread, type Waiting } from "./threads.js";
import { Halt, type Turn } from "./turn.js";
import type { HeapObject } from "./values.js";

const MOST_LATE_WAITERS = 12;
const NOT_OWNER = { exception: "java.lang.IllegalMonitorStateException", detail: "current thread is not owner" };

export function acquire(machine: Machine, turn: Turn, operation: Operation, lock: HeapObject): boolean {
  const { world, presumptions } = machine;
  const { thread } = turn;
  if (!thread.held.includes(lock) || !presumptions.locks) {
    if (lock !== thread.object && machine.isThread(lock)) presumptions.notice("locksThreads");
    if (!presumptions.isPrivate(world, lock) && !turn.show(operation)) return false;
    const owner = world.ownerOf(lock);
    if (owner && owner !== thread) return turn.block(operation, { kind: "lock", object: lock, thread: owner });
  }
  if (turn.pending) throw new Halt(turn.pending);
  thread.held = [...thread.held, lock];
  machine.observer?.event(turn, "locks", lock);
  return true;
}

export function release(machine: Machine, turn: Turn, operation: Operation, lock: HeapObject): boolean {
  const { thread } = turn;
  const at = thread.held.lastIndexOf(lock);
  if (at < 0) machine.raise(NOT_OWNER);
  if (machine.presumptions.isReleaseVisible(machine.world, lock) && !turn.show(operation)) return false;
  thread.held = thread.held.toSpliced(at, 1);
  turn.released = lock;
  machine.observer?.event(turn, "unlocks", lock);
  return true;
}

/** Whether a thread has been interrupted. With `clears`, it no longer has. */
export function takeInterrupt(machine: Machine, thread: HeapObject, clears = true): boolean {
  if (!(thread.status & Status.interrupted)) return false;
  if (clears) machine.world.setStatus(thread, thread.status & ~Status.interrupted);
  return true;
}

/** The first half of `wait`. Gives an `Awakening` if there is no second. */
export function beginWait(
  machine: Machine,
  turn: Turn,
  operation: Operation,
  wait: Omit<Waiting, "holds" | "awakening">,
): boolean | number {
  const { world, presumptions } = machine;
  const { thread } = turn;
  const others = thread.held.filter((lock) => lock !== wait.lock);
  const holds = thread.held.length - others.length;
  if (holds === 0) machine.raise(NOT_OWNER);
  const isVisible = presumptions.habits.interrupts || presumptions.isReleaseVisible(world, wait.lock);
  if (isVisible && !turn.show(operation)) return false;
  if (wait.isInterruptible && takeInterrupt(machine, thread.object)) return Awakening.interrupted;
  thread.held = others;
  const { lock, queue, isTimed, isInterruptible } = wait;
  thread.waiting = { lock, queue, holds, isTimed, isInterruptible, awakening: -1 };
  turn.released = lock;
  machine.observer?.event(turn, "waits on", queue);
  return true;
}

/** The second half. Leaving the queue with no notification is put off until the lock is free, which loses no run. */
export function endWait(machine: Machine, turn: Turn, operation: Operation, waiting: Waiting): false | number {
  if (!turn.isAfterSwitch) return turn.stopBefore(Switch.always, operation);
  turn.show();
  const { lock, queue, holds, isTimed } = waiting;
  const isIdle = waiting.awakening < 0 && !isTimed;
  const owner = machine.world.ownerOf(lock);
  if (isIdle) turn.obstacle = { kind: "notification", object: queue, thread: undefined };
  if (owner || (isIdle && !machine.wakesSpuriously)) {
    return turn.block(operation, turn.obstacle ?? { kind: "lock", object: lock, thread: owner });
  }
  turn.isSpurious ||= isIdle;
  let { awakening } = waiting;
  if (awakening < 0) {
    const isEarly = isIdle || (machine.wakesSpuriously && lock !== queue && turn.choose(2) === 1);
    awakening = isEarly ? Awakening.normal : Awakening.timedOut;
  }
  const { thread } = turn;
  thread.waiting = undefined;
  thread.held = [...thread.held, ...Array.from({ length: holds }, () => lock)];
  // An interrupt that comes while the thread waits for the lock is one with the first.
  if (awakening === Awakening.interrupted) takeInterrupt(machine, thread.object);
  const unprompted = awakening === Awakening.timedOut ? "times out" : "wakes spuriously";
  machine.observer?.event(turn, waiting.awakening < 0 ? unprompted : "wakes");
  return awakening;
}

export function notify(
  machine: Machine,
  turn: Turn,
  operation: Operation,
  lock: HeapObject,
  queue: HeapObject,
  wakesAll: boolean,
): boolean {
  const { presumptions } = machine;
  if (!turn.thread.held.includes(lock)) machine.raise(NOT_OWNER);
  if ((presumptions.habits.interrupts || !presumptions.locks) && !turn.show(operation)) return false;
  // An interrupted thread may not have left the queue yet. If it is notified, it returns with its flag set (JLS 17.2.4).
  const waiters = machine.world.threads.filter(
    ({ waiting }) => waiting?.queue === queue && (waiting.awakening < 0 || waiting.awakening === Awakening.interrupted),
  );
  const isInterrupted = (waiter: Thread) => waiter.waiting?.awakening === Awakening.interrupted;
  // Only a condition tells its caller that the time ran out, which it may have done just before.
  const mayBeLate = (waiter: Thread) => isInterrupted(waiter) || (lock !== queue && waiter.waiting?.isTimed === true);
  const passOver = (waiter: Thread) =>
    wake(machine, waiter, isInterrupted(waiter) ? Awakening.interrupted : Awakening.timedOut);
  if (wakesAll) {
    const late = someOf(turn, waiters.filter(mayBeLate));
    for (const waiter of waiters) {
      if (late.includes(waiter)) passOver(waiter);
      else wake(machine, waiter, Awakening.normal);
    }
    machine.observer?.event(turn, waiters.length > 0 ? "notifies" : "notifies nobody", ...waiters.map(objectOf));
    return true;
  }
  const labels = waiters.map((waiter) => waiter.id);
  if (waiters.length > 0 && waiters.every(mayBeLate)) labels.push(-1);
  const chosen = waiters[turn.choose(labels.length, labels)];
  if (chosen) wake(machine, chosen, Awakening.normal);
  else for (const waiter of waiters) passOver(waiter);
  if (chosen) machine.observer?.event(turn, "notifies", chosen.object);
  else machine.observer?.event(turn, "notifies nobody");
  return true;
}

/** Chooses a subset. Symmetry reorders the threads, so the label has a bit for each in the order of their numbers. */
function someOf(turn: Turn, threads: readonly Thread[]): readonly Thread[] {
  if (threads.length === 0) return threads;
  if (threads.length > MOST_LATE_WAITERS) {
    throw new Halt(undefined, { message: `The search cannot try which of ${threads.length} waiters have given up.` });
  }
  const ranked = threads.toSorted((left, right) => left.id - right.id);
  const subsetOf = (way: number) => threads.filter((_, at) => way & (1 << at));
  const labels = Array.from({ length: 1 << threads.length }, (_, way) =>
    subsetOf(way).reduce((label, thread) => label | (1 << ranked.indexOf(thread)), 0),
  );
  return subsetOf(turn.choose(labels.length, labels));
}

export function interrupt(machine: Machine, turn: Turn, target: HeapObject): void {
  const thread = machine.world.threads.find(({ object }) => object === target);
  const isNews = thread !== turn.thread && !(target.status & Status.interrupted);
  machine.world.setStatus(target, target.status | Status.interrupted);
  if (isNews && thread && !thread.waiting) machine.world.own(thread).isJustInterrupted = true;
  if (thread?.waiting?.isInterruptible && thread.waiting.awakening < 0) wake(machine, thread, Awakening.interrupted);
  machine.observer?.event(turn, "interrupts", target);
}

export function start(
  machine: Machine,
  turn: Turn,
  operation: Operation,
  target: HeapObject,
  isDaemon: boolean,
): false | number {
  const { world, presumptions, linker } = machine;
  if (!presumptions.isPrivate(world, target) && !turn.show(operation)) return false;
  if (target.status & Status.started) return 0;
  if (presumptions.escape) world.share(target);
  const thread = world.start(target, linker.base(linker.program.threadEntry(), true), isDaemon);
  machine.observer?.started(thread);
  machine.observer?.event(turn, "starts", target);
  return 1;
}

export function join(
  machine: Machine,
  turn: Turn,
  operation: Operation,
  target: HeapObject,
  isTimed: boolean,
): false | number {
  const { world, presumptions } = machine;
  if (isTimed) presumptions.notice("asksIfAlive");
  if (target !== turn.thread.object && turn.thread.held.includes(target)) {
    throw new Halt(undefined, { message: "The search cannot join a thread while it holds that thread's monitor." });
  }
  // Once a thread has ended, nothing changes what joining it does.
  const hasEnded = (target.status & Status.ended) !== 0;
  if (!(hasEnded && presumptions.escape) && !turn.show(operation)) return false;
  let awakening: number = Awakening.normal;
  if (target.status & Status.started && !hasEnded) {
    if (takeInterrupt(machine, turn.thread.object)) awakening = Awakening.interrupted;
    else if (isTimed) awakening = Awakening.timedOut;
    else {
      const thread = world.threads.find(({ object }) => object === target);
      return turn.block(operation, { kind: "end", object: target, thread, isInterruptible: true });
    }
  }
  if (turn.pending) throw new Halt(turn.pending);
  if (hasEnded && presumptions.escape && !(target.status & Status.joined)) {
    world.setStatus(target, target.status | Status.joined);
    world.unjoined--;
  }
  machine.observer?.event(turn, awakening === Awakening.normal ? "joins" : "gives up joining", target);
  return awakening;
}

/** A thread's last step. As on the JVM, it needs the monitor of its `Thread` object, and notifies all who wait there. */
export function finish(machine: Machine, turn: Turn, operation: Operation): void {
  const { world, presumptions } = machine;
  const { thread } = turn;
  const { interrupts, asksIfAlive, locksThreads } = presumptions.habits;
  if ((interrupts || asksIfAlive || locksThreads || !presumptions.escape) && !turn.show(operation)) return;
  const owner = world.ownerOf(thread.object);
  if (owner && owner !== thread) {
    turn.block(operation, { kind: "lock", object: thread.object, thread: owner });
    return;
  }
  if (turn.pending) throw new Halt(turn.pending);
  for (const waiter of waitersOn(machine, thread.object)) wake(machine, waiter, Awakening.normal);
  world.setStatus(thread.object, thread.object.status | Status.ended);
  world.end(thread);
  machine.observer?.event(turn, "ends");
}

function waitersOn(machine: Machine, queue: HeapObject): Thread[] {
  return machine.world.threads.filter(({ waiting }) => waiting?.queue === queue && waiting.awakening < 0);
}

function wake(machine: Machine, thread: Thread, awakening: number): void {
  const { lock, queue, holds, isTimed, isInterruptible } = thread.waiting as Waiting;
  machine.world.own(thread).waiting = { lock, queue, holds, isTimed, isInterruptible, awakening };
}

function objectOf(thread: Thread): HeapObject {
  return thread.object;
}
