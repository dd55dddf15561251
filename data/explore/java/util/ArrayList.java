package java.util;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

public class ArrayList<E> extends PackedList<E> {
  public ArrayList() {}
  public ArrayList(Collection<? extends E> items) { for (Object each : items.toArray()) super.add((E) each); }

  public ArrayList(int capacity) {
    if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
  }

  public List<E> subList(int from, int to) { return new SubList<E>(this, from, to); }

  public void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    Object expected = version;
    for (int i = 0; i < size() && version == expected; i++) action.accept(get(i));
    if (version != expected) throw new ConcurrentModificationException();
  }

  /** Every element is tested before any is removed. */
  public boolean removeIf(Predicate<? super E> test) {
    Objects.requireNonNull(test);
    ArrayList<E> kept = new ArrayList<>();
    forEach(each -> { if (!test.test(each)) kept.add(each); });
    if (kept.size() == size()) return false;
    clear();
    addAll(kept);
    return true;
  }

  public void replaceAll(UnaryOperator<E> change) {
    super.replaceAll(change);
    version = new Object();
  }

  public void sort(Comparator<? super E> order) {
    super.sort(order);
    version = new Object();
  }

  public boolean addAll(int index, Collection<? extends E> items) {
    checkPosition(index);
    version = new Object();
    return super.addAll(index, items);
  }
}
