package java.util;

/** Of several least elements any may be the head, and an iterator may go in any order. */
public class PriorityQueue<E> extends AbstractQueue<E> {
  private final ArrayList<E> sorted = new ArrayList<>();
  private final Comparator<? super E> order;

  public PriorityQueue() { order = null; }
  public PriorityQueue(Comparator<? super E> order) { this.order = order; }
  public PriorityQueue(int capacity) { this(capacity, null); }

  public PriorityQueue(int capacity, Comparator<? super E> order) {
    if (capacity < 1) throw new IllegalArgumentException();
    this.order = order;
  }

  public int size() { return sorted.size(); }
  public void clear() { sorted.clear(); }
  public boolean contains(Object item) { return sorted.contains(item); }
  public Comparator<? super E> comparator() { return order; }
  public E peek() { return sorted.isEmpty() ? null : sorted.get(0); }

  public boolean offer(E item) {
    Objects.requireNonNull(item);
    if (order == null) Objects.requireNonNull((Comparable<E>) item);
    int index = sorted.size();
    while (index > 0 && Arrays.compareBy(order, item, sorted.get(index - 1)) < 0) index--;
    sorted.add(index, item);
    chooseHead();
    return true;
  }

  public E poll() {
    if (sorted.isEmpty()) return null;
    E head = sorted.remove(0);
    chooseHead();
    return head;
  }

  public boolean remove(Object item) {
    boolean changed = sorted.remove(item);
    if (changed) chooseHead();
    return changed;
  }

  public Iterator<E> iterator() {
    return new AnyOrder<E>(sorted.toArray()) {
      Object version() { return sorted.version; }
      void discard(E item) { if (sorted.remove(item)) chooseHead(); }
    };
  }

  private void chooseHead() {
    int ties = 1;
    while (ties < sorted.size() && Arrays.compareBy(order, sorted.get(0), sorted.get(ties)) == 0) ties++;
    if (ties > 1) Collections.swap(sorted, 0, Machine.choose(ties));
  }
}
