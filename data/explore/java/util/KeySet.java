package java.util;

/** A set that keeps its elements as the keys of a map. */
abstract class KeySet<E, M extends Map<E, Object>> extends AbstractSet<E> {
  final M map;

  KeySet(M map) { this.map = map; }

  public int size() { return map.size(); }
  public boolean contains(Object item) { return map.containsKey(item); }
  public boolean add(E item) { return map.put(item, this) == null; }
  public boolean remove(Object item) { return map.remove(item) != null; }
  public void clear() { map.clear(); }
  public Iterator<E> iterator() { return map.keySet().iterator(); }
}
