package java.util;

public class TreeMap<K, V> extends AbstractMap<K, V> {
  final ArrayList<SimpleEntry<K, V>> sorted = new ArrayList<>();
  private final Comparator<? super K> order;

  public TreeMap() { order = null; }
  public TreeMap(Comparator<? super K> order) { this.order = order; }

  public TreeMap(Map<? extends K, ? extends V> other) {
    this();
    putAll(other);
  }

  public TreeMap(SortedMap<K, ? extends V> other) {
    this(other.comparator());
    putAll(other);
  }

  /** The key's index, or the complement of where it belongs. */
  private int search(Object key) {
    if (order == null) Objects.requireNonNull((Comparable<K>) key);
    return Arrays.search(0, sorted.size(), i -> -Integer.signum(Arrays.compareBy(order, (K) key, sorted.get(i).key)));
  }

  private SimpleEntry<K, V> at(int index) { return index < 0 || index >= sorted.size() ? null : sorted.get(index); }

  private Map.Entry<K, V> copyAt(int index) {
    SimpleEntry<K, V> entry = at(index);
    return entry == null ? null : new SimpleImmutableEntry<K, V>(entry.key, entry.value);
  }

  private Map.Entry<K, V> near(K key, int ifPresent, int ifAbsent) {
    if (sorted.isEmpty()) return null;
    int index = search(key);
    return copyAt(index >= 0 ? index + ifPresent : ~index + ifAbsent);
  }

  private Map.Entry<K, V> pollAt(int index) {
    Map.Entry<K, V> entry = copyAt(index);
    if (entry != null) sorted.remove(index);
    return entry;
  }

  static <K> K keyOf(Map.Entry<K, ?> entry) { return entry == null ? null : entry.getKey(); }

  Map.Entry<K, V> find(Object key) { return at(search(key)); }

  public int size() { return sorted.size(); }
  public void clear() { sorted.clear(); }
  public Comparator<? super K> comparator() { return order; }
  public V remove(Object key) { return valueOf(pollAt(search(key))); }
  public K firstKey() { return sorted.getFirst().key; }
  public K lastKey() { return sorted.getLast().key; }
  public Map.Entry<K, V> firstEntry() { return copyAt(0); }
  public Map.Entry<K, V> lastEntry() { return copyAt(size() - 1); }
  public Map.Entry<K, V> pollFirstEntry() { return pollAt(0); }
  public Map.Entry<K, V> pollLastEntry() { return pollAt(size() - 1); }
  public Map.Entry<K, V> lowerEntry(K key) { return near(key, -1, -1); }
  public Map.Entry<K, V> floorEntry(K key) { return near(key, 0, -1); }
  public Map.Entry<K, V> ceilingEntry(K key) { return near(key, 0, 0); }
  public Map.Entry<K, V> higherEntry(K key) { return near(key, 1, 0); }
  public K lowerKey(K key) { return keyOf(lowerEntry(key)); }
  public K floorKey(K key) { return keyOf(floorEntry(key)); }
  public K ceilingKey(K key) { return keyOf(ceilingEntry(key)); }
  public K higherKey(K key) { return keyOf(higherEntry(key)); }

  public V put(K key, V value) {
    if (sorted.isEmpty()) Arrays.compareBy(order, key, key);
    int index = search(key);
    if (index >= 0) return sorted.get(index).setValue(value);
    sorted.add(~index, new SimpleEntry<K, V>(key, value));
    return null;
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new AbstractSet<Map.Entry<K, V>>() {
      public int size() { return sorted.size(); }

      public Iterator<Map.Entry<K, V>> iterator() {
        return new InOrder<Map.Entry<K, V>>(sorted.toArray()) {
          Object version() { return sorted.version; }
          void discard(Map.Entry<K, V> entry) { TreeMap.this.remove(entry.getKey()); }
        };
      }
    };
  }
}
