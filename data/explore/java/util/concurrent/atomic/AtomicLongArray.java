package java.util.concurrent.atomic;

public class AtomicLongArray {
  private final AtomicLong[] cells;

  public AtomicLongArray(int length) {
    cells = new AtomicLong[length];
    for (int i = 0; i < length; i++) cells[i] = new AtomicLong();
  }

  public AtomicLongArray(long[] values) {
    this(values.length);
    for (int i = 0; i < values.length; i++) set(i, values[i]);
  }

  public final int length() { return cells.length; }
  public final long get(int i) { return cells[i].get(); }
  public final void set(int i, long next) { cells[i].set(next); }
  public final long getAndSet(int i, long next) { return cells[i].getAndSet(next); }
  public final boolean compareAndSet(int i, long expected, long next) { return cells[i].compareAndSet(expected, next); }
  public final long getAndAdd(int i, long delta) { return cells[i].getAndAdd(delta); }
  public final long addAndGet(int i, long delta) { return cells[i].addAndGet(delta); }
  public final long getAndIncrement(int i) { return cells[i].getAndIncrement(); }
  public final long getAndDecrement(int i) { return cells[i].getAndDecrement(); }
  public final long incrementAndGet(int i) { return cells[i].incrementAndGet(); }
  public final long decrementAndGet(int i) { return cells[i].decrementAndGet(); }
  public String toString() { return java.util.Arrays.toString(cells); }
}
