package java.util;

import java.util.function.UnaryOperator;

final class LockedList<E> extends LockedCollection.ByContents<E> implements List<E> {
  private final List<E> list;

  LockedList(List<E> list) {
    super(list, null);
    this.list = list;
  }

  public ListIterator<E> listIterator() { return list.listIterator(); }
  public ListIterator<E> listIterator(int index) { return list.listIterator(index); }
  public synchronized E get(int index) { return list.get(index); }
  public synchronized E set(int index, E item) { return list.set(index, item); }
  public synchronized void add(int index, E item) { list.add(index, item); }
  public synchronized boolean addAll(int index, Collection<? extends E> items) { return list.addAll(index, items); }
  public synchronized E remove(int index) { return list.remove(index); }
  public synchronized int indexOf(Object item) { return list.indexOf(item); }
  public synchronized int lastIndexOf(Object item) { return list.lastIndexOf(item); }
  public synchronized void replaceAll(UnaryOperator<E> change) { list.replaceAll(change); }
  public synchronized void sort(Comparator<? super E> order) { list.sort(order); }
}
