package java.util;

import java.util.function.UnaryOperator;

class ReadOnlyList<E> extends ReadOnlyCollection<E> implements List<E> {
  private final List<E> list;

  ReadOnlyList(List<? extends E> list) {
    super(list);
    this.list = (List<E>) list;
  }

  public E get(int index) { return list.get(index); }
  public int indexOf(Object item) { return list.indexOf(item); }
  public int lastIndexOf(Object item) { return list.lastIndexOf(item); }
  public boolean equals(Object other) { return other == this || list.equals(other); }
  public int hashCode() { return list.hashCode(); }
  public ListIterator<E> listIterator() { return listIterator(0); }
  public E set(int index, E item) { throw new UnsupportedOperationException(); }
  public void add(int index, E item) { throw new UnsupportedOperationException(); }
  public boolean addAll(int index, Collection<? extends E> items) { throw new UnsupportedOperationException(); }
  public E remove(int index) { throw new UnsupportedOperationException(); }
  public E removeFirst() { throw new UnsupportedOperationException(); }
  public E removeLast() { throw new UnsupportedOperationException(); }
  public void replaceAll(UnaryOperator<E> change) { throw new UnsupportedOperationException(); }
  public void sort(Comparator<? super E> order) { throw new UnsupportedOperationException(); }

  public ListIterator<E> listIterator(int index) {
    ListIterator<E> items = list.listIterator(index);
    return new ListIterator<E>() {
      public boolean hasNext() { return items.hasNext(); }
      public E next() { return items.next(); }
      public boolean hasPrevious() { return items.hasPrevious(); }
      public E previous() { return items.previous(); }
      public int nextIndex() { return items.nextIndex(); }
      public int previousIndex() { return items.previousIndex(); }
      public void remove() { throw new UnsupportedOperationException(); }
      public void set(E item) { throw new UnsupportedOperationException(); }
      public void add(E item) { throw new UnsupportedOperationException(); }
    };
  }
}
