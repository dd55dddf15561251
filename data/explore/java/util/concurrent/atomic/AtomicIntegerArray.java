package java.util.concurrent.atomic;

public class AtomicIntegerArray {
  private final AtomicInteger[] cells;

  public AtomicIntegerArray(int length) {
    cells = new AtomicInteger[length];
    for (int i = 0; i < length; i++) cells[i] = new AtomicInteger();
  }

  public AtomicIntegerArray(int[] values) {
    this(values.length);
    for (int i = 0; i < values.length; i++) set(i, values[i]);
  }

  public final int length() { return cells.length; }
  public final int get(int i) { return cells[i].get(); }
  public final void set(int i, int next) { cells[i].set(next); }
  public final int getAndSet(int i, int next) { return cells[i].getAndSet(next); }
  public final boolean compareAndSet(int i, int expected, int next) { return cells[i].compareAndSet(expected, next); }
  public final int getAndAdd(int i, int delta) { return cells[i].getAndAdd(delta); }
  public final int addAndGet(int i, int delta) { return cells[i].addAndGet(delta); }
  public final int getAndIncrement(int i) { return cells[i].getAndIncrement(); }
  public final int getAndDecrement(int i) { return cells[i].getAndDecrement(); }
  public final int incrementAndGet(int i) { return cells[i].incrementAndGet(); }
  public final int decrementAndGet(int i) { return cells[i].decrementAndGet(); }
  public String toString() { return java.util.Arrays.toString(cells); }
}
