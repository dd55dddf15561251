package java.util;

public class LinkedList<E> extends PackedList<E> implements Queue<E> {
  public LinkedList() {}
  public LinkedList(Collection<? extends E> items) { addAll(items); }

  int checked(int index) {
    if (index < 0 || index >= size()) throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
    return index;
  }

  public E getFirst() { return get(firstIndex(this)); }
  public E getLast() { return get(lastIndex(this)); }
  public E removeFirst() { return remove(firstIndex(this)); }
  public E removeLast() { return remove(lastIndex(this)); }
  public void addFirst(E item) { add(0, item); }
  public void addLast(E item) { add(item); }
  public E peekFirst() { return isEmpty() ? null : get(0); }
  public E peekLast() { return isEmpty() ? null : get(size() - 1); }
  public E pollFirst() { return isEmpty() ? null : remove(0); }
  public E pollLast() { return isEmpty() ? null : remove(size() - 1); }
  public boolean offer(E item) { return add(item); }
  public boolean offerLast(E item) { return add(item); }
  public E peek() { return peekFirst(); }
  public E poll() { return pollFirst(); }
  public E element() { return getFirst(); }
  public E remove() { return removeFirst(); }
  public E pop() { return removeFirst(); }
  public void push(E item) { addFirst(item); }
  public boolean removeFirstOccurrence(Object item) { return remove(item); }

  public boolean offerFirst(E item) {
    addFirst(item);
    return true;
  }

  public boolean removeLastOccurrence(Object item) {
    int index = lastIndexOf(item);
    if (index >= 0) remove(index);
    return index >= 0;
  }

  public Iterator<E> iterator() { return listIterator(0); }

  public ListIterator<E> listIterator(int index) {
    checkPosition(index);
    return new Cursor(index) {
      public boolean hasNext() { return next < size(); }
    };
  }

  public Iterator<E> descendingIterator() {
    ListIterator<E> items = listIterator(size());
    return new Iterator<E>() {
      public boolean hasNext() { return items.hasPrevious(); }
      public E next() { return items.previous(); }
      public void remove() { items.remove(); }
    };
  }
}
