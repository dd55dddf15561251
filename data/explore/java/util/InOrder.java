package java.util;

/** Goes through the elements that a collection had at the start, and fails once that has been changed from outside. */
abstract class InOrder<E> implements Iterator<E> {
  /** Null where an element has been given. */
  final Object[] pending;
  int given;
  private E last;
  private Object expected = version();

  InOrder(Object[] items) { pending = items; }

  abstract Object version();
  abstract void discard(E item);

  int pick() { return given; }

  public boolean hasNext() { return given < pending.length; }

  public E next() {
    if (expected != version()) throw new ConcurrentModificationException();
    if (!hasNext()) throw new NoSuchElementException();
    int index = pick();
    last = (E) pending[index];
    pending[index] = null;
    given++;
    return last;
  }

  public void remove() {
    if (last == null) throw new IllegalStateException();
    if (expected != version()) throw new ConcurrentModificationException();
    discard(last);
    last = null;
    expected = version();
  }
}
