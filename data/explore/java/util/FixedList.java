package java.util;

/** What List.of gives. */
final class FixedList<E> extends ReadOnlyList<E> {
  static final List<Object> EMPTY = new FixedList<>(new Object[0]);

  private FixedList(Object[] items) { super((List<E>) Arrays.asList(items)); }

  static <E> List<E> of(Object[] items) {
    for (Object each : items) Objects.requireNonNull(each);
    return items.length == 0 ? (List<E>) EMPTY : new FixedList<>(items);
  }

  public boolean contains(Object item) { return indexOf(item) >= 0; }
  public int indexOf(Object item) { return super.indexOf(Objects.requireNonNull(item)); }
  public int lastIndexOf(Object item) { return super.lastIndexOf(Objects.requireNonNull(item)); }

  public E get(int index) {
    if (size() == 1 || size() == 2) Objects.checkIndex(index, size());
    return super.get(index);
  }
}
