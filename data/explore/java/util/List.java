package java.util;

import java.util.function.UnaryOperator;

public interface List<E> extends Collection<E> {
  E get(int index);
  E set(int index, E item);
  void add(int index, E item);
  boolean addAll(int index, Collection<? extends E> items);
  E remove(int index);
  int indexOf(Object item);
  int lastIndexOf(Object item);
  ListIterator<E> listIterator();
  ListIterator<E> listIterator(int index);

  default E getFirst() { return get(AbstractList.firstIndex(this)); }
  default E getLast() { return get(AbstractList.lastIndex(this)); }
  default E removeFirst() { return remove(AbstractList.firstIndex(this)); }
  default E removeLast() { return remove(AbstractList.lastIndex(this)); }
  default void addFirst(E item) { add(0, item); }
  default void addLast(E item) { add(item); }

  default void replaceAll(UnaryOperator<E> change) {
    Objects.requireNonNull(change);
    for (ListIterator<E> items = listIterator(); items.hasNext(); ) items.set(change.apply(items.next()));
  }

  default void sort(Comparator<? super E> order) {
    E[] sorted = (E[]) toArray();
    Arrays.sort(sorted, order);
    for (int i = 0; i < sorted.length; i++) set(i, sorted[i]);
  }

  static <E> List<E> of() { return (List<E>) FixedList.EMPTY; }
  static <E> List<E> of(E a) { return FixedList.of(new Object[] {a}); }
  static <E> List<E> of(E a, E b) { return FixedList.of(new Object[] {a, b}); }
  static <E> List<E> of(E a, E b, E c) { return FixedList.of(new Object[] {a, b, c}); }
  static <E> List<E> of(E a, E b, E c, E d) { return FixedList.of(new Object[] {a, b, c, d}); }
  static <E> List<E> of(E a, E b, E c, E d, E e) { return FixedList.of(new Object[] {a, b, c, d, e}); }
  static <E> List<E> of(E a, E b, E c, E d, E e, E f) { return FixedList.of(new Object[] {a, b, c, d, e, f}); }
  static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g) { return FixedList.of(new Object[] {a, b, c, d, e, f, g}); }

  static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
    return FixedList.of(new Object[] {a, b, c, d, e, f, g, h});
  }

  static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
    return FixedList.of(new Object[] {a, b, c, d, e, f, g, h, i});
  }

  static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
    return FixedList.of(new Object[] {a, b, c, d, e, f, g, h, i, j});
  }

  static <E> List<E> of(E... items) { return FixedList.of(items.clone()); }

  static <E> List<E> copyOf(Collection<? extends E> items) {
    return items instanceof FixedList ? (List<E>) items : FixedList.of(items.toArray());
  }
}
