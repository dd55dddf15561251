package java.util.concurrent.atomic;

public class AtomicReferenceArray<E> {
  private final AtomicReference<E>[] cells;

  public AtomicReferenceArray(int length) {
    cells = new AtomicReference[length];
    for (int i = 0; i < length; i++) cells[i] = new AtomicReference<E>();
  }

  public AtomicReferenceArray(E[] values) {
    this(values.length);
    for (int i = 0; i < values.length; i++) set(i, values[i]);
  }

  public final int length() { return cells.length; }
  public final E get(int i) { return cells[i].get(); }
  public final void set(int i, E next) { cells[i].set(next); }
  public final E getAndSet(int i, E next) { return cells[i].getAndSet(next); }
  public final boolean compareAndSet(int i, E expected, E next) { return cells[i].compareAndSet(expected, next); }
  public String toString() { return java.util.Arrays.toString(cells); }
}
