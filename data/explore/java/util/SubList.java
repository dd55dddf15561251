package java.util;

/** A range of another list, which fails once that has been changed in size from outside. */
final class SubList<E> extends AbstractList<E> {
  private final AbstractList<E> whole;
  private final int start;
  private int size;

  SubList(AbstractList<E> whole, int from, int to) {
    if (from < 0 || to > whole.size()) throw new IndexOutOfBoundsException(from < 0 ? "fromIndex = " + from : "toIndex = " + to);
    if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    this.whole = whole;
    start = from;
    size = to - from;
    version = whole.version;
  }

  public int size() {
    if (version != whole.version) throw new ConcurrentModificationException();
    return size;
  }

  public E get(int index) { return whole.get(start + Objects.checkIndex(index, size())); }
  public E set(int index, E item) { return whole.set(start + Objects.checkIndex(index, size()), item); }

  public void add(int index, E item) {
    checkPosition(index);
    whole.add(start + index, item);
    resize(1);
  }

  public E remove(int index) {
    E old = whole.remove(start + Objects.checkIndex(index, size()));
    resize(-1);
    return old;
  }

  private void resize(int change) {
    size += change;
    version = whole.version;
  }
}
