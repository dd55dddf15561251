package java.util;

class ReadOnlySet<E> extends ReadOnlyCollection<E> implements Set<E> {
  ReadOnlySet(Set<? extends E> set) { super(set); }

  public boolean equals(Object other) { return other == this || inner.equals(other); }
  public int hashCode() { return inner.hashCode(); }
}
