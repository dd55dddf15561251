package java.util;

/** For a collection whose iterator may or may not notice a change, depending on where its elements lie. */
final class UndisturbedIterator<E> implements Iterator<E> {
  private final String kind;
  private final AbstractList<?> source;
  private final Iterator<E> inner;
  private Object expected;

  UndisturbedIterator(String kind, AbstractList<?> source, Iterator<E> inner) {
    this.kind = kind;
    this.source = source;
    this.inner = inner;
    expected = source.version;
  }

  private Iterator<E> checked() {
    if (source.version != expected) throw Machine.refuse("an iterator of an " + kind + " that has changed since");
    return inner;
  }

  public boolean hasNext() { return checked().hasNext(); }
  public E next() { return checked().next(); }

  public void remove() {
    checked().remove();
    expected = source.version;
  }
}
