import type { KindGuide } from "./kind.js";

/** What only `explore` reports. */
export const EXPLORE_KINDS: readonly KindGuide[] = [
  {
    kind: "DataRace",
    summary: "two threads use a field or element at once, and one writes it",
    explanation:
      "Nothing orders the two accesses, so the JVM may show a thread stale or half-built data. Hold one lock around both, make the field volatile, or join the thread first.",
    isExplored: true,
    example: `
- static boolean done;
+ static volatile boolean done;
  public static void main(String[] args) {
    new Thread(() -> done = true).start();
    while (!done) { }
  }`,
  },
  {
    kind: "Deadlock",
    summary: "some threads wait for ever",
    explanation:
      "Each waits for a lock, a notification or another thread's end that will never come. Take locks in one order everywhere, and notify all the threads whose condition may have changed.",
    isExplored: true,
    example: `
  static void both(Object first, Object second) {
    synchronized (first) { synchronized (second) { } }
  }
  public static void main(String[] args) {
    Object a = new Object(), b = new Object();
    new Thread(() -> both(a, b)).start();
-   both(b, a);
+   both(a, b);
  }`,
  },
  {
    kind: "UncaughtException",
    summary: "an exception ends a thread",
    explanation:
      "The schedule shows where it was thrown. One that the JVM throws by itself has its own kind, such as PossiblyDivideByZero.",
    isExplored: true,
    example: `
  public static void main(String[] args) {
    Object lock = new Object();
-   lock.notify();
+   synchronized (lock) { lock.notify(); }
  }`,
  },
];
