package java.util;

public class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V> {
  private final Class<K> keyType;
  private final TreeMap<K, V> sorted = new TreeMap<>();

  public EnumMap(Class<K> keyType) { this.keyType = Objects.requireNonNull(keyType); }

  Map.Entry<K, V> find(Object key) { return keyType.isInstance(key) ? sorted.find(key) : null; }

  public int size() { return sorted.size(); }
  public V remove(Object key) { return keyType.isInstance(key) ? sorted.remove(key) : null; }

  public V put(K key, V value) {
    if (!keyType.isInstance(Objects.requireNonNull(key))) throw new ClassCastException();
    return sorted.put(key, value);
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new AbstractSet<Map.Entry<K, V>>() {
      public int size() { return sorted.size(); }

      public Iterator<Map.Entry<K, V>> iterator() {
        return new UndisturbedIterator<Map.Entry<K, V>>("EnumMap", sorted.sorted, sorted.entrySet().iterator());
      }
    };
  }
}
