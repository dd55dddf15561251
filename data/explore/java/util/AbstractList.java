package java.util;

public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
  /** A new object after each change of size. A counter would keep equal states from ever meeting again. */
  Object version;

  protected AbstractList() {}

  static int firstIndex(List<?> list) {
    if (list.isEmpty()) throw new NoSuchElementException();
    return 0;
  }

  static int lastIndex(List<?> list) { return firstIndex(list) + list.size() - 1; }

  final void checkPosition(int index) {
    if (index < 0 || index > size()) throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
  }

  public E set(int index, E item) { throw new UnsupportedOperationException(); }
  public void add(int index, E item) { throw new UnsupportedOperationException(); }
  public E remove(int index) { throw new UnsupportedOperationException(); }
  public boolean contains(Object item) { return indexOf(item) >= 0; }
  public Iterator<E> iterator() { return new Cursor(0); }
  public ListIterator<E> listIterator() { return listIterator(0); }

  public ListIterator<E> listIterator(int index) {
    checkPosition(index);
    return new Cursor(index);
  }

  public boolean add(E item) {
    add(size(), item);
    return true;
  }

  public boolean addAll(int index, Collection<? extends E> items) {
    checkPosition(index);
    Object[] added = items.toArray();
    for (Object each : added) add(index++, (E) each);
    return added.length > 0;
  }

  public int indexOf(Object item) {
    for (int i = 0; i < size(); i++) if (item == null ? get(i) == null : item.equals(get(i))) return i;
    return -1;
  }

  public int lastIndexOf(Object item) {
    for (int i = size() - 1; i >= 0; i--) if (item == null ? get(i) == null : item.equals(get(i))) return i;
    return -1;
  }

  public boolean equals(Object other) {
    if (other == this) return true;
    if (!(other instanceof List<?> list)) return false;
    Iterator<?> theirs = list.iterator();
    for (E each : this) if (!theirs.hasNext() || !Objects.equals(each, theirs.next())) return false;
    return !theirs.hasNext();
  }

  public int hashCode() {
    int hash = 1;
    for (E each : this) hash = 31 * hash + Objects.hashCode(each);
    return hash;
  }

  class Cursor implements ListIterator<E> {
    int next;
    private int last = -1;
    private Object expected = version;

    Cursor(int next) { this.next = next; }

    public boolean hasNext() { return next != size(); }
    public boolean hasPrevious() { return next > 0; }
    public int nextIndex() { return next; }
    public int previousIndex() { return next - 1; }

    public E next() {
      E item = visit(next);
      next++;
      return item;
    }

    public E previous() {
      E item = visit(next - 1);
      next--;
      return item;
    }

    public void remove() {
      AbstractList.this.remove(lastVisited());
      next = last;
      resume();
    }

    public void set(E item) { AbstractList.this.set(lastVisited(), item); }

    public void add(E item) {
      checkVersion();
      AbstractList.this.add(next++, item);
      resume();
    }

    private E visit(int index) {
      checkVersion();
      if (index < 0 || index >= size()) throw new NoSuchElementException();
      last = index;
      return get(index);
    }

    private int lastVisited() {
      if (last < 0) throw new IllegalStateException();
      checkVersion();
      return last;
    }

    private void checkVersion() { if (expected != version) throw new ConcurrentModificationException(); }

    private void resume() {
      last = -1;
      expected = version;
    }
  }
}
