package java.util.concurrent;

import java.util.LinkedList;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** Each of the first tasks starts a thread, and the rest wait in a queue. */
final class FixedPool implements ExecutorService {
  private static final AtomicInteger POOLS = new AtomicInteger();

  private final String name = "pool-" + POOLS.incrementAndGet() + "-thread-";
  private final Guard guard = new Guard();
  private final LinkedList<Runnable> tasks = new LinkedList<>();
  private final int size;
  private int workers;
  private boolean isShutDown;

  FixedPool(int size) {
    if (size <= 0) throw new IllegalArgumentException();
    this.size = size;
  }

  public boolean isShutdown() { synchronized (guard) { return isShutDown; } }
  public boolean isTerminated() { synchronized (guard) { return isShutDown && workers == 0; } }
  public <T> Future<T> submit(Callable<T> task) { return submitted(new FutureTask<T>(task)); }
  public <T> Future<T> submit(Runnable task, T result) { return submitted(new FutureTask<T>(task, result)); }
  public Future<?> submit(Runnable task) { return submit(task, null); }

  private <T> Future<T> submitted(FutureTask<T> task) {
    execute(task);
    return (Future<T>) task;
  }

  public void execute(Runnable task) {
    Objects.requireNonNull(task);
    int number;
    synchronized (guard) {
      if (isShutDown) throw new RejectedExecutionException();
      if (workers == size) {
        tasks.add(task);
        guard.notifyAll();
        return;
      }
      number = ++workers;
    }
    Thread worker = new Thread(() -> work(task), name + number);
    worker.setDaemon(false);
    worker.start();
  }

  private void work(Runnable first) {
    for (Runnable task = first; task != null; task = nextTask()) {
      Thread.interrupted();
      task.run();
    }
  }

  private Runnable nextTask() {
    synchronized (guard) {
      while (tasks.isEmpty() && !isShutDown) guard.pause(false);
      if (tasks.isEmpty() && --workers == 0) guard.notifyAll();
      return tasks.poll();
    }
  }

  public void shutdown() {
    synchronized (guard) {
      isShutDown = true;
      guard.notifyAll();
    }
  }

  public boolean awaitTermination(long time, TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(unit);
    if (isTerminated()) return true;
    Guard.checkInterrupt();
    return false;
  }

  public void close() {
    shutdown();
    synchronized (guard) {
      while (workers > 0) if (guard.pause(false)) throw Machine.refuse("an interrupt of ExecutorService.close()");
    }
  }
}
