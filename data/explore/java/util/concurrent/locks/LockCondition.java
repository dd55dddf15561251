package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;

final class LockCondition implements Condition {
  private final Object lock;

  LockCondition(Object lock) { this.lock = lock; }

  public void await() throws InterruptedException { Machine.inTime(Machine.await(lock, this, false, true)); }
  public void awaitUninterruptibly() { Machine.await(lock, this, false, false); }
  public boolean await(long time, TimeUnit unit) throws InterruptedException { return awaitNanos(unit.toNanos(time)) > 0; }

  /** There is no clock: either no time has passed, or all of it. */
  public long awaitNanos(long nanos) throws InterruptedException {
    return Machine.inTime(Machine.await(lock, this, true, true)) ? nanos : 0;
  }

  public boolean awaitUntil(java.util.Date deadline) { throw Machine.refuse("Condition.awaitUntil(Date)"); }
  public void signal() { Machine.signal(lock, this); }
  public void signalAll() { Machine.signalAll(lock, this); }
}
