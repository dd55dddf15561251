// Small concurrent programs, each statement on a line of its own, so that a failure is known by its line.

import fc from "fast-check";

const PRELUDE = `import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
public class Main {
  static final class Node { int n; }
  static final class Box {
    int a, b;
    volatile int v;
    /*@ nullable @*/ Node plain;
    volatile /*@ nullable @*/ Node published;
    final int[] cells = new int[2];
    //@ ensures v == \\old(v) + 1 || v == 0;
    void bump() { v = (v + 1) % 3; }
    //@ ensures \\result == b;
    int peek() { return b; }
    //@ requires a < 2;
    //@ ensures a == \\old(a) + 1;
    synchronized void step() { a++; }
    //@ ensures \\old(v) == 0;
    void raise() { v = 1; }
    //@ diverges false;
    void spin() { while (v == 0) { } }
    //@ diverges false;
    synchronized void await() throws InterruptedException { while (a == 0) wait(); }
  }
  static final class Pair {
    int left, right;
    //@ invariant left == right;
    //@ assignable left, right;
    synchronized void flip() { left = 1 - left; right = 1 - right; }
    void slip() { left = 1 - left; right = 1 - right; }
    //@ ensures \\result == right;
    int look() { return left; }
  }
  static final Pair pair = new Pair();
  static final class Late { static int n = s.v + 1; }
  interface Body { void run() throws InterruptedException; }
  static final Box s = new Box();
  static final Object m = new Object();
  static final ReentrantLock lock = new ReentrantLock();
  static final Condition ready = lock.newCondition();
  static final AtomicInteger atom = new AtomicInteger();
  static int g;
  static Thread threadFor(Body body) {
    return new Thread(() -> { try { body.run(); } catch (InterruptedException stop) { s.v = 2; } });
  }
`;

const small = fc.integer({ min: 0, max: 2 });
const place = fc.constantFrom("s.a", "s.a", "s.b", "s.v", "s.v", "g", "s.cells[0]", "s.cells[1]", "own.n");
const test = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(place, fc.constantFrom("==", "!="), small).map((parts) => parts.join(" ")) },
  fc.constantFrom(
    "atom.get() == 0",
    "atom.compareAndSet(0, 1)",
    "new java.util.Random().nextBoolean()",
    "Thread.interrupted()",
    "lock.isLocked()",
    "first.isAlive()",
    "Late.n == 1",
  ),
);

/** These keep to a discipline, which is where the reductions are boldest. */
const tidy = fc.constantFrom(
  "synchronized (s) { s.a = (s.a + 1) % 3; }",
  "synchronized (s) { s.a = 1; s.notify(); }",
  "synchronized (s) { s.a = 1; s.notifyAll(); }",
  "synchronized (s) { if (s.a == 0) s.wait(); }",
  "synchronized (s) { s.wait(1); }",
  "synchronized (s) { if (s.a == 2) throw new Error(); }",
  "synchronized (m) { s.b = (s.b + 1) % 3; }",
  "synchronized (m) { s.plain = own; }",
  "synchronized (m) { if (s.plain != null) s.plain.n = 1; }",
  "synchronized (m) { if (s.plain != null) own = s.plain; s.plain = null; }",
  "lock.lock(); g = 1; ready.signal(); lock.unlock();",
  "lock.lock(); try { while (g == 0) ready.await(); } finally { lock.unlock(); }",
  "lock.lockInterruptibly(); g = 2; lock.unlock();",
  "if (lock.tryLock()) lock.unlock(); else throw new Error();",
  "s.step();",
  "pair.flip();",
  "s.await();",
  "s.published = own;",
  "{ /*@ nullable @*/ Node seen = s.published; if (seen != null) own = seen; }",
  "own = new Node();",
  "atom.getAndSet(2);",
);

const simple = fc.oneof(
  { weight: 4, arbitrary: tidy },
  { weight: 2, arbitrary: fc.tuple(place, small).map(([target, value]) => `${target} = ${value};`) },
  fc.tuple(place, place).map(([target, source]) => `${target} = (${source} + 1) % 3;`),
  test.map((condition) => `if (${condition}) throw new Error();`),
  fc.tuple(place, place).map(([left, right]) => `//@ assert ${left} + ${right} < 2;`),
  fc.constantFrom(
    "s.bump();",
    "pair.slip();",
    "pair.look();",
    "s.peek();",
    "s.raise();",
    "s.spin();",
    "//@ assume s.v == 0;",
  ),
  fc.constantFrom("first.interrupt();", "first.join();", "first.join(1);", "threadFor(() -> s.v = 1).start();"),
);

const inner = fc.array(simple, { minLength: 1, maxLength: 2 }).map((lines) => lines.join("\n"));
const statement = fc.oneof(
  { weight: 8, arbitrary: simple },
  {
    weight: 2,
    arbitrary: fc
      .tuple(fc.constantFrom("s", "m", "own"), inner)
      .map(([on, body]) => `synchronized (${on}) {\n${body}\n}`),
  },
  inner.map((body) => `lock.lock();\n${body}\nlock.unlock();`),
  fc.tuple(test, inner).map(([condition, body]) => `if (${condition}) {\n${body}\n}`),
  // A loop that starts threads would have no end of states.
  fc
    .tuple(test, inner)
    .filter(([, body]) => !body.includes("threadFor"))
    .map(([condition, body]) => `while (${condition}) {\n${body}\n}`),
);
const body = (most) => fc.array(statement, { minLength: 1, maxLength: most }).map((lines) => lines.join("\n"));

export const concurrentProgram = fc
  .record({
    one: body(3),
    other: body(2),
    rest: fc.constantFrom("", "threadFor(Main::other).start();"),
    isDaemon: fc.integer({ min: 0, max: 5 }).map((die) => die === 5),
    joins: fc.constantFrom("", "first.join();", "first.join(); second.join();"),
    last: fc.option(simple, { nil: "", freq: 2 }),
  })
  .map(
    ({ one, other, rest, isDaemon, joins, last }) => `${PRELUDE}
  static final Thread first = threadFor(Main::one);
  static void one() throws InterruptedException {\nNode own = new Node();\n${one}\n}
  static void other() throws InterruptedException {\nNode own = new Node();\n${other}\n}
  public static void main(String[] args) throws InterruptedException {
    Thread second = threadFor(Main::other);
    ${isDaemon ? "second.setDaemon(true);" : ""}
    first.start(); second.start(); ${rest} ${joins}
    Node own = new Node();\n${last}\n}
}`,
  );
