package java.util;

public abstract class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {
  protected AbstractSet() {}

  public boolean equals(Object other) {
    if (other == this) return true;
    try {
      return other instanceof Set<?> set && set.size() == size() && containsAll(set);
    } catch (ClassCastException | NullPointerException foreign) {
      return false;
    }
  }

  public int hashCode() {
    int hash = 0;
    for (E each : this) hash += Objects.hashCode(each);
    return hash;
  }

  public boolean removeAll(Collection<?> items) {
    if (size() <= items.size()) return super.removeAll(items);
    boolean changed = false;
    for (Object each : items) changed |= remove(each);
    return changed;
  }
}
