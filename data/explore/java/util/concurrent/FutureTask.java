package java.util.concurrent;

import java.util.Objects;

/** It cannot be cancelled. */
public class FutureTask<V> implements Runnable {
  private final Guard guard = new Guard();
  private Callable<V> work;
  private boolean isDone;
  private V result;
  private Throwable failure;

  public FutureTask(Callable<V> work) { this.work = Objects.requireNonNull(work); }

  public FutureTask(Runnable task, V result) {
    Objects.requireNonNull(task);
    work = () -> {
      task.run();
      return result;
    };
  }

  public boolean isDone() { synchronized (guard) { return isDone; } }
  public boolean isCancelled() { return false; }

  protected void done() {}

  public void run() {
    Callable<V> claimed;
    synchronized (guard) {
      claimed = work;
      work = null;
    }
    if (claimed == null) return;
    V value = null;
    Throwable thrown = null;
    try {
      value = claimed.call();
    } catch (Throwable e) {
      thrown = e;
    }
    synchronized (guard) {
      result = value;
      failure = thrown;
      isDone = true;
      guard.notifyAll();
    }
    done();
  }

  public V get() throws InterruptedException, ExecutionException {
    synchronized (guard) {
      while (!isDone) guard.wait();
      if (failure != null) throw new ExecutionException(failure);
      return result;
    }
  }

  public V get(long time, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
    Objects.requireNonNull(unit);
    if (isDone()) return get();
    Guard.checkInterrupt();
    throw new TimeoutException();
  }
}
