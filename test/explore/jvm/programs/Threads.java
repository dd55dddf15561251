import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;

/** Whatever the schedule, it prints the same. */
public class Threads {
  static void note(Object value) { System.out.println(value); }
  interface Action { void run() throws Exception; }
  static void named(Action action) { try { action.run(); note("fine"); } catch (Exception e) { note(e.getClass().getName()); } }
  static void elsewhere(Action action) throws Exception { Thread thread = new Thread(() -> named(action)); thread.start(); thread.join(); }
  static void interrupted(Action action) { Thread.currentThread().interrupt(); named(action); note(Thread.interrupted()); }

  public static void main(String[] args) throws Exception {
    Semaphore permits = new Semaphore(-1, true);
    permits.release(4);
    permits.acquire(2);
    note(permits.tryAcquire(2) + " " + permits.tryAcquire(1, TimeUnit.MILLISECONDS) + permits.tryAcquire(1, TimeUnit.MILLISECONDS) + permits.drainPermits());
    named(() -> permits.acquire(-1));
    interrupted(permits::acquire);
    permits.release();
    interrupted(permits::acquireUninterruptibly);

    CountDownLatch latch = new CountDownLatch(1);
    note(latch.await(1, TimeUnit.MILLISECONDS));
    elsewhere(() -> { latch.countDown(); latch.countDown(); });
    latch.await();
    interrupted(latch::await);
    note(latch.getCount());

    CyclicBarrier barrier = new CyclicBarrier(1, () -> note("tripped"));
    note(barrier.await() + barrier.await());
    interrupted(barrier::await);
    named(barrier::await);
    barrier.reset();
    note(barrier.isBroken());

    ReentrantReadWriteLock both = new ReentrantReadWriteLock();
    ReadWriteLock seen = both;
    seen.writeLock().lock();
    seen.readLock().lock();
    elsewhere(() -> note(both.readLock().tryLock()));
    elsewhere(both.writeLock()::unlock);
    both.writeLock().unlock();
    elsewhere(() -> note(both.readLock().tryLock() + " " + both.getReadLockCount() + both.getReadHoldCount()));
    elsewhere(both.readLock()::unlock);
    note(both.writeLock().tryLock() + " " + both.isWriteLocked());
    interrupted(both.writeLock()::lockInterruptibly);

    BlockingQueue<String> queue = new ArrayBlockingQueue<>(1);
    Thread producer = new Thread(() -> { try { for (String each : List.of("a", "b", "c")) queue.put(each); } catch (InterruptedException e) {} });
    producer.start();
    note(queue.take() + queue.take() + queue.take() + queue.poll(1, TimeUnit.MILLISECONDS));
    interrupted(queue::take);

    ConcurrentMap<String, Integer> map = new ConcurrentHashMap<>(Map.of("a", 1, "b", 2));
    note(map.putIfAbsent("a", 5) + " " + map.replace("b", 3, 4) + map.replace("b", 2, 4) + map.remove("a", 2) + map.merge("c", 1, Integer::sum) + map.computeIfAbsent("d", String::length));
    named(() -> map.compute("a", (key, old) -> old / 0));
    named(() -> map.put("e", null));
    for (String key : map.keySet()) if (key.equals("c")) map.remove(key);
    for (Map.Entry<String, Integer> each : map.entrySet()) each.setValue(each.getValue() + 1);
    map.replaceAll((key, value) -> 2 * value);
    note(new TreeMap<>(map) + " " + map.size() + map.getOrDefault("z", 0) + map.containsValue(4));
    Set<Integer> keys = ConcurrentHashMap.newKeySet();
    note(keys.add(1) + " " + keys.add(1) + keys);

    ThreadLocal<StringBuffer> own = ThreadLocal.withInitial(StringBuffer::new);
    own.get().append(1).append('x');
    elsewhere(() -> note(own.get().append("other")));
    note(own.get());

    LockSupport.unpark(Thread.currentThread());
    named(LockSupport::park);
    interrupted(LockSupport::park);

    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<Future<Integer>> results = new ArrayList<>();
    for (int each : new int[] {2, 0, 5}) results.add(pool.submit(() -> 10 / each));
    pool.shutdown();
    for (Future<Integer> each : results) named(() -> note(each.get()));
    named(() -> pool.execute(() -> {}));
    note(pool.isShutdown());
  }
}
