package java.util;

public class HashSet<E> extends KeySet<E, HashMap<E, Object>> {
  HashSet(HashMap<E, Object> map) { super(map); }

  public HashSet() { super(new HashMap<E, Object>()); }
  public HashSet(int capacity) { super(new HashMap<E, Object>(capacity)); }
  public HashSet(int capacity, float load) { super(new HashMap<E, Object>(capacity, load)); }

  public HashSet(Collection<? extends E> items) {
    this();
    int count = items.size();
    map.reserveEither(Math.max(16, count * 4 / 3 + 1), Math.max(16, (count * 4 + 2) / 3));
    addAll(items);
  }
}
