package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;

public class ReentrantLock implements Lock {
  /** What the machine locks, since the monitor of a ReentrantLock is another lock altogether. */
  private static final class Core {
    /** A schedule, and the set of held locks, show this in its place. */
    private final Object standsFor;

    Core(Object standsFor) { this.standsFor = standsFor; }
  }

  private final Core core = new Core(this);
  private final boolean isFair;

  public ReentrantLock() { this(false); }
  public ReentrantLock(boolean isFair) { this.isFair = isFair; }

  public void lock() { Machine.lock(core, false); }
  public void lockInterruptibly() throws InterruptedException { Machine.inTime(Machine.lock(core, true)); }
  public boolean tryLock() { return Machine.tryLock(core); }
  public void unlock() { Machine.unlock(core); }

  /** To wait for a while is the same as to ask later. */
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    unit.toNanos(time);
    if (Thread.interrupted()) throw new InterruptedException();
    return Machine.tryLock(core);
  }

  public int getHoldCount() { return Machine.holdCount(core); }
  public boolean isHeldByCurrentThread() { return Machine.holdCount(core) > 0; }
  public boolean isLocked() { return Machine.isLocked(core); }
  public final boolean isFair() { return isFair; }
  public Condition newCondition() { return new LockCondition(core); }
}
