package java.util;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

public class Vector<E> extends AbstractList<E> {
  private final ArrayList<E> items = new ArrayList<>();

  public Vector() {}
  public Vector(Collection<? extends E> added) { items.addAll(added); }

  public Vector(int capacity) {
    if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
  }

  private int below(int index, int limit) {
    if (index < 0 || index >= limit) throw new ArrayIndexOutOfBoundsException(index);
    return index;
  }

  public synchronized int size() { return items.size(); }
  public synchronized E get(int index) { return items.get(below(index, items.size())); }
  public synchronized E set(int index, E item) { return items.set(below(index, items.size()), item); }
  public synchronized boolean add(E item) { return items.add(item); }
  public synchronized void add(int index, E item) { items.add(below(index, items.size() + 1), item); }
  public synchronized E remove(int index) { return items.remove(below(index, items.size())); }
  public synchronized boolean remove(Object item) { return items.remove(item); }
  public synchronized void clear() { items.clear(); }
  public synchronized int indexOf(Object item) { return items.indexOf(item); }
  public synchronized int lastIndexOf(Object item) { return items.lastIndexOf(item); }
  public synchronized Object[] toArray() { return items.toArray(); }
  public synchronized E firstElement() { return items.getFirst(); }
  public synchronized E lastElement() { return items.getLast(); }
  public synchronized boolean containsAll(Collection<?> other) { return items.containsAll(other); }
  public synchronized boolean removeIf(Predicate<? super E> test) { return items.removeIf(test); }
  public synchronized void forEach(Consumer<? super E> action) { items.forEach(action); }
  public synchronized void replaceAll(UnaryOperator<E> change) { items.replaceAll(change); }
  public synchronized void sort(Comparator<? super E> order) { items.sort(order); }
  public synchronized boolean equals(Object other) { return other == this || items.equals(other); }
  public synchronized int hashCode() { return items.hashCode(); }
  public synchronized String toString() { return items.toString(); }
  public E elementAt(int index) { return get(index); }
  public void addElement(E item) { add(item); }
  public boolean removeElement(Object item) { return remove(item); }
  public void removeElementAt(int index) { remove(index); }
  public void removeAllElements() { clear(); }
  public Iterator<E> iterator() { return listIterator(0); }

  public boolean addAll(Collection<? extends E> added) {
    List<E> copy = new ArrayList<E>(added);
    synchronized (this) { return items.addAll(copy); }
  }

  public synchronized boolean addAll(int index, Collection<? extends E> added) {
    return items.addAll(below(index, items.size() + 1), added);
  }

  public synchronized ListIterator<E> listIterator(int index) {
    ListIterator<E> inner = items.listIterator(index);
    return new ListIterator<E>() {
      public boolean hasNext() { synchronized (Vector.this) { return inner.hasNext(); } }
      public E next() { synchronized (Vector.this) { return inner.next(); } }
      public boolean hasPrevious() { return inner.hasPrevious(); }
      public E previous() { synchronized (Vector.this) { return inner.previous(); } }
      public int nextIndex() { return inner.nextIndex(); }
      public int previousIndex() { return inner.previousIndex(); }
      public void remove() { synchronized (Vector.this) { inner.remove(); } }
      public void set(E item) { synchronized (Vector.this) { inner.set(item); } }
      public void add(E item) { synchronized (Vector.this) { inner.add(item); } }
    };
  }
}
