package java.util.concurrent.locks;

import java.util.ArrayList;
import java.util.concurrent.Guard;
import java.util.concurrent.TimeUnit;

/** A new reader waits behind a waiting writer, as it may on the JVM, fair or not. */
public class ReentrantReadWriteLock implements ReadWriteLock {
  private final Guard guard = new Guard();
  private final ReadLock readLock = new ReadLock(this);
  private final WriteLock writeLock = new WriteLock(this);
  /** A thread is here once for each hold. */
  private final ArrayList<Thread> readers = new ArrayList<>();
  private Thread writer;
  private int writeHolds;
  private int waitingWriters;

  public ReentrantReadWriteLock() {}
  public ReentrantReadWriteLock(boolean isFair) {}

  public ReadLock readLock() { return readLock; }
  public WriteLock writeLock() { return writeLock; }
  public boolean isWriteLocked() { synchronized (guard) { return writer != null; } }
  public boolean isWriteLockedByCurrentThread() { return getWriteHoldCount() > 0; }
  public int getWriteHoldCount() { synchronized (guard) { return writer == Thread.currentThread() ? writeHolds : 0; } }
  public int getReadLockCount() { synchronized (guard) { return readers.size(); } }
  public int getReadHoldCount() { synchronized (guard) { return ownReads(); } }

  private int ownReads() {
    int count = 0;
    for (int i = 0; i < readers.size(); i++) if (readers.get(i) == Thread.currentThread()) count++;
    return count;
  }

  private int indexOfOwnRead() {
    int index = 0;
    while (readers.get(index) != Thread.currentThread()) index++;
    return index;
  }

  private boolean take(boolean writes, boolean barges) {
    Thread me = Thread.currentThread();
    if (writer != me) {
      if (writer != null || writes && !readers.isEmpty()) return false;
      if (!writes && !barges && waitingWriters > 0 && ownReads() == 0) return false;
    }
    if (!writes) return readers.add(me);
    writer = me;
    writeHolds++;
    return true;
  }

  /** Gives whether the thread was interrupted. */
  private boolean await(boolean writes, boolean givesUp) {
    synchronized (guard) {
      boolean interrupted = false;
      if (writes) waitingWriters++;
      while (!(interrupted && givesUp) && !take(writes, false)) interrupted = guard.pause(interrupted);
      if (writes) waitingWriters--;
      if (interrupted) guard.notifyAll();
      return interrupted;
    }
  }

  private void release(boolean writes) {
    Thread me = Thread.currentThread();
    synchronized (guard) {
      if (writes ? writer != me : ownReads() == 0) throw new IllegalMonitorStateException();
      if (writes) writer = --writeHolds == 0 ? null : me;
      else readers.remove(indexOfOwnRead());
      if (writes || readers.isEmpty()) guard.notifyAll();
    }
  }

  abstract static class Side implements Lock {
    final ReentrantReadWriteLock both;
    private final boolean writes;

    Side(ReentrantReadWriteLock both, boolean writes) {
      this.both = both;
      this.writes = writes;
    }

    public void lock() { if (both.await(writes, false)) Thread.currentThread().interrupt(); }
    public void unlock() { both.release(writes); }
    public boolean tryLock() { synchronized (both.guard) { return both.take(writes, true); } }

    public void lockInterruptibly() throws InterruptedException {
      if (Thread.interrupted() || both.await(writes, true)) throw new InterruptedException();
    }

    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      Guard.beginTimedCall(unit);
      synchronized (both.guard) { return both.take(writes, false); }
    }
  }

  public static class ReadLock extends Side {
    protected ReadLock(ReentrantReadWriteLock both) { super(both, false); }

    public Condition newCondition() { throw new UnsupportedOperationException(); }
  }

  public static class WriteLock extends Side {
    protected WriteLock(ReentrantReadWriteLock both) { super(both, true); }

    public Condition newCondition() { throw Machine.refuse("a condition of a ReentrantReadWriteLock"); }
    public boolean isHeldByCurrentThread() { return both.isWriteLockedByCurrentThread(); }
    public int getHoldCount() { return both.getWriteHoldCount(); }
  }
}
