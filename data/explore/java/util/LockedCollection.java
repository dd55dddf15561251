package java.util;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** What Collections.synchronizedCollection gives. Its iterator takes no lock. */
class LockedCollection<E> implements Collection<E> {
  final Collection<E> inner;
  final Object lock;

  LockedCollection(Collection<E> inner, Object lock) {
    this.inner = Objects.requireNonNull(inner);
    this.lock = lock == null ? this : lock;
  }

  public Iterator<E> iterator() { return inner.iterator(); }
  public int size() { synchronized (lock) { return inner.size(); } }
  public boolean isEmpty() { synchronized (lock) { return inner.isEmpty(); } }
  public boolean contains(Object item) { synchronized (lock) { return inner.contains(item); } }
  public boolean containsAll(Collection<?> items) { synchronized (lock) { return inner.containsAll(items); } }
  public Object[] toArray() { synchronized (lock) { return inner.toArray(); } }
  public <T> T[] toArray(T[] array) { synchronized (lock) { return inner.toArray(array); } }
  public boolean add(E item) { synchronized (lock) { return inner.add(item); } }
  public boolean addAll(Collection<? extends E> items) { synchronized (lock) { return inner.addAll(items); } }
  public boolean remove(Object item) { synchronized (lock) { return inner.remove(item); } }
  public boolean removeAll(Collection<?> items) { synchronized (lock) { return inner.removeAll(items); } }
  public boolean retainAll(Collection<?> items) { synchronized (lock) { return inner.retainAll(items); } }
  public boolean removeIf(Predicate<? super E> test) { synchronized (lock) { return inner.removeIf(test); } }
  public void forEach(Consumer<? super E> action) { synchronized (lock) { inner.forEach(action); } }
  public void clear() { synchronized (lock) { inner.clear(); } }
  public String toString() { synchronized (lock) { return inner.toString(); } }

  static class ByContents<E> extends LockedCollection<E> {
    ByContents(Collection<E> inner, Object lock) { super(inner, lock); }

    public int hashCode() { synchronized (lock) { return inner.hashCode(); } }

    public boolean equals(Object other) {
      if (other == this) return true;
      synchronized (lock) { return inner.equals(other); }
    }
  }

  static final class OfSet<E> extends ByContents<E> implements Set<E> {
    OfSet(Set<E> inner, Object lock) { super(inner, lock); }
  }
}
