package java.util;

import java.util.function.Function;

final class MappedIterator<A, B> implements Iterator<B> {
  private final Iterator<A> inner;
  private final Function<A, B> change;

  MappedIterator(Iterator<A> inner, Function<A, B> change) {
    this.inner = inner;
    this.change = change;
  }

  public boolean hasNext() { return inner.hasNext(); }
  public B next() { return change.apply(inner.next()); }
  public void remove() { inner.remove(); }
}
