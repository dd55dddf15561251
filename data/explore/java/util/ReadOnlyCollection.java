package java.util;

import java.util.function.Predicate;

class ReadOnlyCollection<E> implements Collection<E> {
  final Collection<E> inner;

  ReadOnlyCollection(Collection<? extends E> inner) { this.inner = (Collection<E>) Objects.requireNonNull(inner); }

  public int size() { return inner.size(); }
  public boolean isEmpty() { return inner.isEmpty(); }
  public boolean contains(Object item) { return inner.contains(item); }
  public Object[] toArray() { return inner.toArray(); }
  public <T> T[] toArray(T[] array) { return inner.toArray(array); }
  public String toString() { return inner.toString(); }
  public boolean add(E item) { throw new UnsupportedOperationException(); }
  public boolean addAll(Collection<? extends E> items) { throw new UnsupportedOperationException(); }
  public boolean remove(Object item) { throw new UnsupportedOperationException(); }
  public boolean removeAll(Collection<?> items) { throw new UnsupportedOperationException(); }
  public boolean retainAll(Collection<?> items) { throw new UnsupportedOperationException(); }
  public boolean removeIf(Predicate<? super E> test) { throw new UnsupportedOperationException(); }
  public void clear() { throw new UnsupportedOperationException(); }

  public boolean containsAll(Collection<?> items) {
    for (Object each : items) if (!contains(each)) return false;
    return true;
  }

  public Iterator<E> iterator() {
    Iterator<E> items = inner.iterator();
    return new Iterator<E>() {
      public boolean hasNext() { return items.hasNext(); }
      public E next() { return items.next(); }
      public void remove() { throw new UnsupportedOperationException(); }
    };
  }
}
