package java.util;

public class TreeSet<E> extends KeySet<E, TreeMap<E, Object>> {
  public TreeSet() { super(new TreeMap<E, Object>()); }
  public TreeSet(Comparator<? super E> order) { super(new TreeMap<E, Object>(order)); }

  public TreeSet(Collection<? extends E> items) {
    this();
    addAll(items);
  }

  public TreeSet(SortedSet<E> items) {
    this(items.comparator());
    addAll(items);
  }

  public Comparator<? super E> comparator() { return map.comparator(); }
  public E first() { return map.firstKey(); }
  public E last() { return map.lastKey(); }
  public E lower(E item) { return map.lowerKey(item); }
  public E floor(E item) { return map.floorKey(item); }
  public E ceiling(E item) { return map.ceilingKey(item); }
  public E higher(E item) { return map.higherKey(item); }
  public E pollFirst() { return TreeMap.keyOf(map.pollFirstEntry()); }
  public E pollLast() { return TreeMap.keyOf(map.pollLastEntry()); }
}
