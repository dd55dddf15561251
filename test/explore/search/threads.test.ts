import { describe, expect, onTestFinished, test, vi } from "vitest";
import { exampleSource } from "../../../src/explain/kinds/kind.js";
import { EXPLORE_KINDS } from "../../../src/explain/kinds/threads.js";
import { explore } from "../../../src/index.js";
import { REDUCTIONS } from "../../../src/workspace/exploring/options.js";
import { outcomeOf, programWith } from "./driving.js";

const THROWS = ["UncaughtException"];
const FIELDS = `static int x, y; static volatile int v; static final Object m = new Object(), n = new Object();
  static final ReentrantLock lock = new ReentrantLock(); static final Condition ready = lock.newCondition();`;

/** Each case is a title, the body of `main`, the outcome, and perhaps more members and options. */
function cases(table) {
  test.for(table)("%s", async ([, main, outcome, members = "", options = {}]) => {
    expect(await outcomeOf(programWith(`${FIELDS}\n${members}`, main), options)).toEqual(outcome);
  });
}

describe("the paper's acceptance tests", () => {
  const flag = (modifier) => `static ${modifier} boolean flag;
    //@ ensures !\\old(flag);
    static void raise() { flag = true; }`;
  const twice = (body) => `for (int i = 0; i < 2; i++) go(() -> { ${body} });`;

  test.for([[[]], [REDUCTIONS]])("without %j", async ([without]) => {
    const outcome = (members, main) => outcomeOf(programWith(members, main), { without });
    expect(await outcome(flag("volatile"), twice("flag = false; raise();"))).toEqual(["Postcondition"]);
    expect(await outcome(flag(""), twice("flag = false; raise();"))).toEqual(["Postcondition", "DataRace"]);
    expect(await outcome(flag(""), twice("synchronized (Main.class) { flag = false; raise(); }"))).toEqual([]);
    const opposite = "go(() -> { synchronized (m) { synchronized (n) {} } }); synchronized (n) { synchronized (m) {} }";
    expect(await outcome(FIELDS, opposite)).toEqual(["Deadlock"]);
  });
});

describe("a postcondition is checked at the return", () => {
  const increment = (body) => `//@ ensures v == \\old(v) + 1;\nstatic void increment() { ${body} }`;
  const twice = "go(() -> increment()); increment();";

  cases([
    ["so another thread can spoil it", twice, ["Postcondition"], increment("v++;")],
    ["but not after a block that holds a lock", twice, [], increment("synchronized (m) { v++; }")],
    ["or after an unlock", twice, [], increment("lock.lock(); try { v++; } finally { lock.unlock(); }")],
  ]);
});

describe("data races", () => {
  cases([
    ["start and join order accesses", "x = 1; go(() -> x++).join(); check(x == 2);", []],
    ["a volatile write publishes", "go(() -> { x = 1; v = 1; }); if (v == 1) check(x == 1);", []],
    ["but not what follows it", "go(() -> { v = 1; x = 1; }); if (v == 1) y = x;", ["DataRace"]],
    ["two locks do not protect", "go(() -> { synchronized (m) { x++; } }); synchronized (n) { x++; }", ["DataRace"]],
    ["two elements are two places", "int[] a = {0, 0}; go(() -> a[0]++); a[1]++;", []],
    [
      "the library's collections race",
      "List<Object> all = new ArrayList<>(); go(() -> all.add(m)); all.size();",
      ["DataRace"],
    ],
    [
      "the end of a thread that is not joined orders nothing",
      `go(() -> { synchronized (n) { synchronized (m) { y = 1; } x = 1; } });
       synchronized (m) { if (y == 0) return; } check(x >= 0);`,
      ["DataRace"],
    ],
    [
      "an object may be handed over",
      `go(() -> { int[] own = {1}; own[0]++; synchronized (m) { box = own; } });
       int[] got; synchronized (m) { got = box; } if (got != null) check(++got[0] == 3);`,
      [],
      "static int[] box;",
    ],
    [
      "a final field races if its object leaks",
      "go(() -> { Leak seen = leaked; if (seen != null) y = seen.n; }); new Leak();",
      ["DataRace"],
      "static volatile Leak leaked; static class Leak { final int n; Leak() { leaked = this; n = 1; } }",
    ],
    ["they can be allowed", "go(() -> x++); x++;", [], "", { races: false }],
    [
      "and what they cause is still found",
      "Thread t = go(() -> x++); x++; t.join(); check(x == 2);",
      THROWS,
      "",
      { races: false },
    ],
  ]);
});

describe("waiting", () => {
  const once =
    "go(() -> { synchronized (m) { x = 1; m.notify(); } }); synchronized (m) { if (x == 0) m.wait(); check(x == 1); }";
  const waiter = (id) => `go(() -> { synchronized (m) { x++; m.wait(); if (y == 0) y = ${id}; m.notify(); } })`;
  const wakesOne = `Thread a = ${waiter(1)}; while (true) synchronized (m) { if (x == 1) break; }
    Thread b = ${waiter(2)}; while (true) synchronized (m) { if (x == 2) { m.notify(); break; } } a.join(); b.join();`;
  cases([
    ["a wake-up may be spurious", once, THROWS],
    ["unless that is turned off", once, [], "", { spuriousWakeups: false }],
    [
      "but none can be counted on",
      "go(() -> { synchronized (m) { x = 1; } }); synchronized (m) { while (x == 0) m.wait(); }",
      ["Deadlock"],
    ],
    ["notify may wake the first waiter", `${wakesOne} check(y != 1);`, THROWS, "", { spuriousWakeups: false }],
    ["or the second", `${wakesOne} check(y != 2);`, THROWS, "", { spuriousWakeups: false }],
    ["a timed wait ends", "synchronized (m) { m.wait(5); }", []],
    [
      "a wait gives up every hold, and takes all back",
      `go(() -> { lock.lock(); x = 1; ready.signal(); lock.unlock(); });
       lock.lock(); lock.lock(); while (x == 0) ready.await(); check(lock.getHoldCount() == 2); lock.unlock(); lock.unlock();`,
      [],
    ],
    ["a timed await may run out", "lock.lock(); check(ready.await(1, TimeUnit.SECONDS));", THROWS],
    [
      "an interrupt ends a wait, and is cleared",
      `Thread t = go(() -> { synchronized (m) { try { while (true) m.wait(); }
         catch (InterruptedException e) { check(Thread.holdsLock(m) && !Thread.interrupted()); } } });
       t.interrupt(); t.join();`,
      [],
    ],
    [
      "and a wait for a lock",
      "lock.lock(); Thread t = go(() -> lock.lockInterruptibly()); t.interrupt(); t.join();",
      THROWS,
    ],
    ["a thread's end notifies", "Thread t = go(() -> {}); synchronized (t) { while (t.isAlive()) t.wait(); }", []],
  ]);
});

describe("threads and locks", () => {
  cases([
    [
      "a lock may be seen held",
      "go(() -> { lock.lock(); lock.unlock(); }); check(lock.tryLock()); lock.unlock();",
      THROWS,
    ],
    ["a thread may end with a lock", "go(() -> lock.lock()).join(); lock.lock();", ["Deadlock"]],
    [
      "a lock's monitor is another lock",
      "lock.lock(); go(() -> { synchronized (lock) {} }).join(); lock.unlock();",
      [],
    ],
    [
      "a notification may overtake an interrupt",
      `Thread t = go(() -> { synchronized (m) { x = 1;
         try { while (y == 0) m.wait(); check(false); } catch (InterruptedException e) {} } });
       while (true) synchronized (m) { if (x == 1) { t.interrupt(); y = 1; m.notifyAll(); return; } }`,
      THROWS,
    ],
    [
      "and so may the release of a lock",
      `lock.lock(); Thread t = go(() -> { try { lock.lockInterruptibly(); check(false); } catch (InterruptedException e) {} });
       t.interrupt(); lock.unlock();`,
      THROWS,
    ],
    [
      "but not one that came before the call",
      `Thread t = go(() -> { while (v == 0) {} try { lock.lockInterruptibly(); check(false); } catch (InterruptedException e) {} });
       t.interrupt(); v = 1;`,
      [],
    ],
    ...[0, 1].map((late) => [
      `of two waiters, number ${late} alone may time out`,
      `for (int i = 0; i < 2; i++) { boolean isLate = i == ${late};
         go(() -> { lock.lock(); x++; boolean inTime = ready.await(1, TimeUnit.SECONDS);
           if (v == 1 && inTime != isLate) check(++y < 2); lock.unlock(); }); }
       lock.lock(); v = 1; ready.signalAll(); lock.unlock();`,
      THROWS,
      "",
      { spuriousWakeups: false },
    ]),
    [
      "a daemon that runs on does not hide a lost notification",
      `Thread t = made(() -> { while (true) Thread.sleep(1); }); t.setDaemon(true); t.start();
       go(() -> { v = 1; synchronized (m) { m.notify(); } }); if (v == 0) synchronized (m) { m.wait(); }`,
      ["Deadlock"],
    ],
    [
      "but it may be the one that notifies",
      `Thread t = made(() -> { while (true) synchronized (m) { m.notify(); } }); t.setDaemon(true); t.start();
       synchronized (m) { m.wait(); }`,
      [],
    ],
    [
      "an iteration may find a concurrent map empty that never is",
      `Map<Integer, Integer> map = new ConcurrentHashMap<>(); map.put(1, 1);
       go(() -> { map.put(0, 1); map.remove(1); }); check(map.keySet().iterator().hasNext());`,
      THROWS,
    ],
    [
      "a daemon may wait for ever",
      "Thread t = made(() -> { synchronized (m) { while (true) m.wait(); } }); t.setDaemon(true); t.start();",
      [],
    ],
    [
      "a deadlock is found while another thread runs on",
      `go(() -> { synchronized (m) { synchronized (n) {} } }); go(() -> { synchronized (n) { synchronized (m) {} } });
       while (true) v = 1 - v;`,
      ["Deadlock"],
    ],
    ["a thread starts once", "go(() -> {}).start();", THROWS],
    ["default names are in order", 'made(() -> {}); check(made(() -> {}).getName().equals("Thread-1"));', []],
    [
      "an atomic update is one step",
      `AtomicInteger a = new AtomicInteger(); AtomicLong b = new AtomicLong(); AtomicReference<String> c = new AtomicReference<>("");
       Body add = () -> { a.incrementAndGet(); b.addAndGet(2); c.updateAndGet(text -> text + "x"); };
       Thread t = go(add); add.run(); t.join(); check(a.get() == 2 && b.get() == 4 && c.get().equals("xx"));`,
      [],
    ],
    [
      "a get and a set are two",
      "AtomicInteger a = new AtomicInteger(); Thread t = go(() -> a.set(a.get() + 1)); a.set(a.get() + 1); t.join(); check(a.get() == 2);",
      THROWS,
    ],
    [
      "a class is initialised once",
      "Thread t = go(() -> check(A.n == 1)); check(A.n == 1); t.join();",
      [],
      "static class A { static int n = ++x; }",
    ],
    [
      "two initializers can deadlock",
      "go(() -> check(A.n > 0)); check(B.n > 0);",
      ["Deadlock"],
      "static class A { static int n = B.n + 1; } static class B { static int n = A.n + 1; }",
    ],
    [
      "every choice is tried",
      "Random r = new Random(); x = 1 / (r.nextInt(5) + (r.nextBoolean() ? 1 : -4));",
      ["PossiblyDivideByZero"],
    ],
    ["a local loop does not hide the other threads", "go(() -> check(v == 0)); v = 1; while (true) {}", THROWS],
  ]);
});

describe("termination", () => {
  const ends = (body) => `//@ diverges false;\nstatic void work() throws Exception { ${body} }`;
  const spin = ends("while (v == 0) {}");
  const polite = ends("while (true) { synchronized (m) { if (x == 0) { x = 1; return; } } }");
  cases([
    ["a spin that another thread ends", "go(() -> v = 1); work();", [], spin],
    [
      "even if that needs a lock which the spin takes",
      "go(() -> { synchronized (m) { v = 1; } }); work();",
      [],
      ends("while (v == 0) synchronized (m) {}"),
    ],
    ["a spin that nobody ends", "go(() -> x = 1); work();", ["Diverges"], spin],
    ["a spin that may always be unlucky", "go(() -> { while (true) v = 1 - v; }); work();", ["Diverges"], spin],
    ["a loop with no action", "work();", ["Diverges"], ends("for (int i = 0; i != 1; i = (i + 2) % 6) {}")],
    [
      "calls that end, for ever",
      "for (int i = 0; i < 2; i++) go(() -> { while (true) work(); });",
      [],
      ends("v = 1; v = 0;"),
    ],
    [
      "one of three like threads starves",
      "for (int i = 0; i < 3; i++) go(() -> { while (true) { work(); synchronized (m) { x = 0; } } });",
      ["Diverges"],
      polite,
    ],
    [
      "a call that is kept waiting",
      "lock.lock(); go(() -> work()); while (true) v = 1 - v;",
      ["Diverges"],
      ends("x = 1; lock.lock();"),
    ],
    ["a clause that allows it", "work();", [], "//@ diverges v == 0;\nstatic void work() { while (v == 0) {} }"],
  ]);
});

describe("bounds", () => {
  const counting = "go(() -> { while (true) v++; }); while (true) check(v >= 0);";
  const reached = (text) => [expect.stringContaining(text)];
  cases([
    ["on states", counting, reached("100 states"), "", { maxStates: 100 }],
    ["on depth", counting, reached("20 transitions"), "", { maxDepth: 20 }],
    ["on time", counting, reached("--timeout"), "", { timeoutSeconds: 0.01 }],
    ["on the size of a state", "Object[] all = null; while (true) all = new Object[] {all};", reached("live objects")],
    ["on recursion", "main(args);", reached("nested")],
    [
      "a failure near the start is found beyond them",
      "go(() -> check(v != 2)); while (true) v++;",
      [...THROWS, ...reached("2 states")],
      "",
      { maxStates: 2 },
    ],
    ["what cannot be run is named", "go(() -> System.nanoTime());", reached("System.nanoTime")],
    [
      "garbage makes no new state",
      "go(() -> { while (true) box = new Object(); }); while (true) box = new int[1];",
      [],
      "static volatile Object box;",
    ],
  ]);

  test("on memory", async () => {
    let used = 0;
    const rss = vi.spyOn(process.memoryUsage, "rss").mockImplementation(() => ++used * 2 ** 20);
    onTestFinished(() => rss.mockRestore());
    expect(await outcomeOf(programWith(FIELDS, counting), { megabytes: 1 })).toEqual(reached("--memory"));
  });

  test("progress is told, and the search can be cancelled", async () => {
    const stop = new AbortController();
    const onProgress = ({ states }) => states > 0 && stop.abort(new Error("enough"));
    await expect(explore(programWith(FIELDS, counting), { signal: stop.signal, onProgress })).rejects.toThrow("enough");
  });
});

test.for(EXPLORE_KINDS)("the example of $kind fails, and its repair does not", async (guide) => {
  const outcome = (version) => outcomeOf([{ path: "Example.java", text: exampleSource(guide, version) }]);
  expect([await outcome("failing"), await outcome("repaired")]).toEqual([[guide.kind], []]);
});

describe("a check whose lock another thread holds", () => {
  const pair = `static class Pair { int a, b; //@ invariant a == b;
    /*@ pure */ synchronized int get() { return a; }
    //@ requires pair.get() == 0;
    static void use(/*@ nullable */ Pair pair) {}
    void touch() {} }`;
  const never = expect.arrayContaining([expect.stringContaining("another thread holds its lock whenever it is due")]);
  cases([
    ["is named if that is always so", "Pair p = new Pair(); synchronized (p) { go(p::touch).join(); }", never, pair],
    [
      "though another call makes it",
      "Pair p = new Pair(); Pair.use(p); synchronized (p) { go(() -> Pair.use(p)).join(); }",
      never,
      pair,
    ],
    [
      "is otherwise made in another schedule",
      "Pair p = new Pair(); synchronized (p) { go(() -> Pair.use(p)); }",
      [],
      pair,
    ],
  ]);
});

test("the replay of an endless schedule can be stopped", async () => {
  const inputs = programWith(FIELDS, "while (true) v = 0;");
  const moves = [{ thread: 0, steps: 2 ** 50 }];
  const replay = {
    format: "almagest-schedule",
    version: 1,
    main: "Main",
    failure: "Assert",
    spuriousWakeups: true,
    moves,
  };
  expect(await outcomeOf(inputs, { replay, timeoutSeconds: 0.01 })).toEqual([expect.stringContaining("--timeout")]);
  await expect(explore(inputs, { replay, signal: AbortSignal.timeout(1) })).rejects.toThrow();
});

describe("another thread may move before the exit checks", () => {
  const fill = `static class Tank { volatile int level; }
    void event Filled { Tank t; assignable t.level ensures t.level == old(t.level) + 1 }
    static void fill(Tank t) { announce Filled(t) { t.level++; }; }`;
  const block = "//@ refining ensures v == 1;\n { v = 1; }";
  cases([
    ["of an event", "Tank t = new Tank(); go(() -> fill(t)); fill(t);", ["Postcondition"], fill],
    [
      "unless a lock keeps it out",
      "Tank t = new Tank(); go(() -> { synchronized (t) { fill(t); } }); synchronized (t) { fill(t); }",
      [],
      fill,
    ],
    ["of a block", `go(() -> v = 2); ${block}`, ["Postcondition"]],
  ]);
});
