package java.util;

public abstract class AbstractQueue<E> extends AbstractCollection<E> implements Queue<E> {
  protected AbstractQueue() {}

  static <E> E present(E item) {
    if (item == null) throw new NoSuchElementException();
    return item;
  }

  public boolean add(E item) {
    if (!offer(item)) throw new IllegalStateException("Queue full");
    return true;
  }

  public boolean addAll(Collection<? extends E> items) {
    if (items == this) throw new IllegalArgumentException();
    return super.addAll(items);
  }

  public E remove() { return present(poll()); }
  public E element() { return present(peek()); }
  public void clear() { while (poll() != null); }
}
