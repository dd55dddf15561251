package java.util.concurrent;

import java.util.ArrayList;

public class Semaphore {
  private final Guard guard = new Guard();
  private final boolean isFair;
  /** What each waiting thread wants. Nobody in this line passes a first one that wants another number. */
  private final ArrayList<Integer> line = new ArrayList<>();
  private int permits;

  public Semaphore(int permits) { this(permits, false); }

  public Semaphore(int permits, boolean isFair) {
    this.permits = permits;
    this.isFair = isFair;
  }

  public boolean isFair() { return isFair; }
  public int availablePermits() { synchronized (guard) { return permits; } }
  public void acquire() throws InterruptedException { acquire(1); }
  public void acquireUninterruptibly() { acquireUninterruptibly(1); }
  public boolean tryAcquire() { return tryAcquire(1); }
  public boolean tryAcquire(long time, TimeUnit unit) throws InterruptedException { return tryAcquire(1, time, unit); }
  public void release() { release(1); }
  public void acquireUninterruptibly(int count) { if (await(checked(count), false)) Thread.currentThread().interrupt(); }
  public boolean tryAcquire(int count) { synchronized (guard) { return take(checked(count)); } }

  public void acquire(int count) throws InterruptedException {
    checked(count);
    Guard.checkInterrupt();
    if (await(count, true)) throw new InterruptedException();
  }

  public boolean tryAcquire(int count, long time, TimeUnit unit) throws InterruptedException {
    checked(count);
    Guard.beginTimedCall(unit);
    synchronized (guard) { return takeOnArrival(count); }
  }

  public void release(int count) {
    synchronized (guard) {
      if (permits + checked(count) < permits) throw new Error("Maximum permit count exceeded");
      permits += count;
      guard.notifyAll();
    }
  }

  public int drainPermits() {
    synchronized (guard) {
      int all = permits;
      permits = 0;
      return all;
    }
  }

  private static int checked(int count) {
    if (count < 0) throw new IllegalArgumentException();
    return count;
  }

  private boolean takeOnArrival(int count) { return (!isFair || line.isEmpty()) && take(count); }

  private boolean take(int count) {
    if (permits < count) return false;
    permits -= count;
    return true;
  }

  /** Gives whether the thread was interrupted. */
  private boolean await(int count, boolean givesUp) {
    synchronized (guard) {
      if (takeOnArrival(count)) return false;
      line.add(count);
      boolean interrupted = false;
      do interrupted = guard.pause(interrupted);
      while (!(interrupted && givesUp) && !(line.get(0) == count && take(count)));
      line.remove((Object) count);
      guard.notifyAll();
      return interrupted;
    }
  }
}
