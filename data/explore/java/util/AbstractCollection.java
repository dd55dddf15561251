package java.util;

public abstract class AbstractCollection<E> implements Collection<E> {
  protected AbstractCollection() {}

  public boolean isEmpty() { return size() == 0; }
  public boolean add(E item) { throw new UnsupportedOperationException(); }
  public boolean removeAll(Collection<?> items) { return removeIf(items::contains); }

  public boolean retainAll(Collection<?> items) {
    Objects.requireNonNull(items);
    return removeIf(each -> !items.contains(each));
  }

  public boolean contains(Object item) {
    for (E each : this) if (item == null ? each == null : item.equals(each)) return true;
    return false;
  }

  public boolean containsAll(Collection<?> items) {
    for (Object each : items) if (!contains(each)) return false;
    return true;
  }

  public Object[] toArray() {
    ArrayList<E> copy = new ArrayList<>();
    for (E each : this) copy.add(each);
    return copy.toArray();
  }

  public <T> T[] toArray(T[] array) {
    Object[] items = toArray();
    T[] result = array.length < items.length ? Arrays.copyOf(array, items.length) : array;
    System.arraycopy(items, 0, result, 0, items.length);
    if (result.length > items.length) result[items.length] = null;
    return result;
  }

  public boolean addAll(Collection<? extends E> items) {
    boolean changed = false;
    for (E each : items) changed |= add(each);
    return changed;
  }

  public boolean remove(Object item) {
    for (Iterator<E> items = iterator(); items.hasNext(); ) {
      E each = items.next();
      if (item == null ? each != null : !item.equals(each)) continue;
      items.remove();
      return true;
    }
    return false;
  }

  public void clear() { removeIf(each -> true); }

  public String toString() {
    String text = null;
    for (E each : this) text = (text == null ? "" : text + ", ") + (each == this ? "(this Collection)" : each);
    return text == null ? "[]" : "[" + text + "]";
  }
}
