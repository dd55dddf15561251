import { expect, test } from "vitest";
import { supervisedSearch } from "../../src/workspace/exploring/supervise.js";
import { compiled } from "./jvm/comparison.js";

const HEADER = `import java.util.*; import java.util.concurrent.*; import java.util.concurrent.locks.*;
  class Main {
    enum Color { RED, GREEN }
    record Cell(Color color) {}
    interface Task { void run() throws Exception; }
    static int shared;
    static void together(Task... tasks) throws Exception {
      Thread[] threads = new Thread[tasks.length];
      for (int i = 0; i < tasks.length; i++) {
        Task task = tasks[i];
        threads[i] = new Thread(() -> { try { task.run(); } catch (Exception e) { throw new Error(e); } });
        threads[i].start();
      }
      for (Thread each : threads) each.join();
    }
    static void twice(Task task) throws Exception { together(task, task); }`;

/** The kind of the failure, if there is one. */
async function outcomeOf(body: string): Promise<string> {
  const text = `${HEADER} public static void main(String[] args) throws Exception { ${body} } }`;
  const { witnesses, omissions, bounds } = await supervisedSearch(compiled(text), { maxStates: 50_000 });
  expect([...omissions, ...bounds]).toEqual([]);
  return witnesses[0]?.kind ?? "exhaustive";
}

test.each([
  ["enum keys", "assert new HashSet<>(List.of(Color.RED, Color.GREEN)).iterator().next() == Color.RED;", "Assert"],
  [
    "records of enums",
    "assert new HashSet<>(List.of(new Cell(Color.RED), new Cell(Color.GREEN))).iterator().next().color() == Color.RED;",
    "Assert",
  ],
  ["Set.of", "assert Set.of(1, 2).iterator().next() == 1;", "Assert"],
  ["a concurrent map", 'assert new ConcurrentHashMap<>(Map.of(1, 1, 2, 2)).toString().equals("{1=1, 2=2}");', "Assert"],
  [
    "ties in a heap",
    'var q = new PriorityQueue<String>((a, b) -> 0); q.add("a"); q.add("b"); assert q.poll() == "a";',
    "Assert",
  ],
  ["a sum in any order", "for (int each : Set.of(1, 2, 3, 4)) shared += each; assert shared == 10;", "exhaustive"],
  ["integer keys", "assert new HashSet<>(List.of(2, 1)).iterator().next() == 1;", "exhaustive"],
])("every order that the JVM could take is tried: %s", async (_, body, outcome) => {
  expect(await outcomeOf(body)).toBe(outcome);
});

test.each([
  ["var it = new ArrayList<Integer>(); twice(() -> it.add(1));", "DataRace"],
  ["var it = new HashMap<Integer, Integer>(); together(() -> it.put(1, 1), () -> it.get(2));", "DataRace"],
  ["var it = new ArrayDeque<>(List.of(1, 2)); twice(it::poll);", "DataRace"],
  ["var it = new StringBuilder(); twice(() -> it.append(1));", "DataRace"],
  [
    "var it = new HashSet<>(List.of(1, 2)); twice(() -> { for (int each : it) assert it.contains(each); });",
    "exhaustive",
  ],
  [
    "var it = Collections.synchronizedList(new ArrayList<Integer>()); twice(() -> it.add(1)); assert it.size() == 2;",
    "exhaustive",
  ],
  [
    "var it = new LinkedList<Integer>(); while (true) { it.add(1); it.poll(); if (new Random().nextBoolean()) break; }",
    "exhaustive",
  ],
  ["var it = new Semaphore(1); twice(() -> { it.acquire(); shared++; it.release(); });", "exhaustive"],
  ["var it = new Semaphore(2); twice(() -> { it.acquire(); shared++; it.release(); });", "DataRace"],
  [
    "var it = new Semaphore(0); together(() -> it.acquire(2), () -> { it.acquire(); it.release(2); }, it::release);",
    "Deadlock",
  ],
  [
    "var it = new CountDownLatch(1); together(() -> { shared++; it.countDown(); }, () -> { it.await(); shared++; });",
    "exhaustive",
  ],
  ["var it = new CountDownLatch(1); together(it::countDown, () -> { assert it.await(1, TimeUnit.DAYS); });", "Assert"],
  ["var it = new CyclicBarrier(2, () -> shared++); twice(() -> { it.await(); assert shared == 1; });", "exhaustive"],
  [
    `var it = new ReentrantReadWriteLock(); Lock r = it.readLock(), w = it.writeLock();
    twice(() -> { r.lock(); int seen = shared; r.unlock(); w.lock(); shared++; w.unlock(); }); assert shared == 2;`,
    "exhaustive",
  ],
  ["Lock r = new ReentrantReadWriteLock().readLock(); twice(() -> { r.lock(); shared++; r.unlock(); });", "DataRace"],
  ["var it = new ReentrantReadWriteLock(); it.readLock().lock(); it.writeLock().lock();", "Deadlock"],
  [
    "var it = new ArrayBlockingQueue<Integer>(1); together(() -> { it.put(1); it.put(2); }, () -> { assert it.take() < it.take(); });",
    "exhaustive",
  ],
  [
    "var it = new ConcurrentHashMap<Integer, Integer>(); twice(() -> it.merge(0, 1, Integer::sum)); assert it.get(0) == 2;",
    "exhaustive",
  ],
  [
    "var it = new ConcurrentHashMap<Integer, Integer>(); twice(() -> it.put(0, it.getOrDefault(0, 0) + 1)); assert it.get(0) == 2;",
    "Assert",
  ],
  [
    "var it = Executors.newSingleThreadExecutor(); it.execute(() -> shared++); assert it.submit(() -> ++shared).get() == 2; it.shutdown();",
    "exhaustive",
  ],
  [
    "var it = Executors.newFixedThreadPool(2); it.execute(() -> shared++); it.execute(() -> shared++); it.shutdown();",
    "DataRace",
  ],
])("%s gives %s", async (body, outcome) => {
  expect(await outcomeOf(body)).toBe(outcome);
});

test("a thread that parks may go on with no permit", async () => {
  const body = `Thread main = Thread.currentThread(); var done = new CountDownLatch(1);
    new Thread(() -> { done.countDown(); LockSupport.unpark(main); }).start();`;
  expect(await outcomeOf(`${body} LockSupport.park(); assert done.getCount() == 0;`)).toBe("Assert");
  expect(await outcomeOf(`${body} while (done.getCount() > 0) LockSupport.park();`)).toBe("exhaustive");
});
