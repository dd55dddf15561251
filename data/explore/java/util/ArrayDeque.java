package java.util;

public class ArrayDeque<E> extends AbstractCollection<E> implements Queue<E> {
  private final LinkedList<E> items = new LinkedList<>();

  public ArrayDeque() {}
  public ArrayDeque(int capacity) {}
  public ArrayDeque(Collection<? extends E> added) { addAll(added); }

  public int size() { return items.size(); }
  public void clear() { items.clear(); }
  public Object[] toArray() { return items.toArray(); }
  public boolean add(E item) { return items.add(Objects.requireNonNull(item)); }
  public void addLast(E item) { add(item); }
  public void addFirst(E item) { offerFirst(item); }
  public void push(E item) { offerFirst(item); }
  public boolean offer(E item) { return add(item); }
  public boolean offerLast(E item) { return add(item); }
  public boolean offerFirst(E item) { return items.offerFirst(Objects.requireNonNull(item)); }
  public E getFirst() { return items.getFirst(); }
  public E getLast() { return items.getLast(); }
  public E element() { return items.getFirst(); }
  public E peek() { return items.peekFirst(); }
  public E peekFirst() { return items.peekFirst(); }
  public E peekLast() { return items.peekLast(); }
  public E poll() { return items.pollFirst(); }
  public E pollFirst() { return items.pollFirst(); }
  public E pollLast() { return items.pollLast(); }
  public E pop() { return items.removeFirst(); }
  public E remove() { return items.removeFirst(); }
  public E removeFirst() { return items.removeFirst(); }
  public E removeLast() { return items.removeLast(); }
  public boolean removeFirstOccurrence(Object item) { return items.remove(item); }
  public boolean removeLastOccurrence(Object item) { return items.removeLastOccurrence(item); }
  public Iterator<E> iterator() { return new UndisturbedIterator<E>("ArrayDeque", items, items.iterator()); }
  public Iterator<E> descendingIterator() { return new UndisturbedIterator<E>("ArrayDeque", items, items.descendingIterator()); }
}
