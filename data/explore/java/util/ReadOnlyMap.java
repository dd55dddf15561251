package java.util;

import java.util.function.BiFunction;
import java.util.function.Function;

class ReadOnlyMap<K, V> extends AbstractMap<K, V> {
  private final Map<K, V> inner;

  ReadOnlyMap(Map<? extends K, ? extends V> inner) { this.inner = (Map<K, V>) Objects.requireNonNull(inner); }

  /** What Map.of gives: its order differs from one run of the JVM to the next. */
  static <K, V> Map<K, V> of(Object[] pairs) {
    HashMap<K, V> map = new HashMap<>();
    map.hasUnknownOrder = true;
    for (int i = 0; i < pairs.length; i += 2) {
      if (map.put((K) Objects.requireNonNull(pairs[i]), (V) Objects.requireNonNull(pairs[i + 1])) != null)
        throw new IllegalArgumentException("duplicate key: " + pairs[i]);
    }
    return new ReadOnlyMap<K, V>(map) {
      public V get(Object key) { return super.get(Objects.requireNonNull(key)); }
      public boolean containsKey(Object key) { return get(key) != null; }
      public boolean containsValue(Object value) { return super.containsValue(Objects.requireNonNull(value)); }
    };
  }

  public int size() { return inner.size(); }
  public V get(Object key) { return inner.get(key); }
  public boolean containsKey(Object key) { return inner.containsKey(key); }
  public boolean containsValue(Object value) { return inner.containsValue(value); }
  public Set<K> keySet() { return new ReadOnlySet<K>(inner.keySet()); }
  public Collection<V> values() { return new ReadOnlyCollection<V>(inner.values()); }
  public V remove(Object key) { throw new UnsupportedOperationException(); }
  public boolean remove(Object key, Object value) { throw new UnsupportedOperationException(); }
  public void clear() { throw new UnsupportedOperationException(); }
  public void putAll(Map<? extends K, ? extends V> other) { throw new UnsupportedOperationException(); }
  public V putIfAbsent(K key, V value) { throw new UnsupportedOperationException(); }
  public V replace(K key, V value) { throw new UnsupportedOperationException(); }
  public boolean replace(K key, V old, V value) { throw new UnsupportedOperationException(); }
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> f) { throw new UnsupportedOperationException(); }
  public V computeIfAbsent(K key, Function<? super K, ? extends V> f) { throw new UnsupportedOperationException(); }
  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> f) { return compute(key, f); }
  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> f) { return put(key, null); }
  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> f) { return put(key, value); }

  public Set<Map.Entry<K, V>> entrySet() {
    return new ReadOnlySet<Map.Entry<K, V>>(new AbstractSet<Map.Entry<K, V>>() {
      public int size() { return inner.size(); }

      public Iterator<Map.Entry<K, V>> iterator() {
        return new MappedIterator<Map.Entry<K, V>, Map.Entry<K, V>>(inner.entrySet().iterator(), each -> new Map.Entry<K, V>() {
          public K getKey() { return each.getKey(); }
          public V getValue() { return each.getValue(); }
          public V setValue(V value) { throw new UnsupportedOperationException(); }
          public boolean equals(Object other) { return each.equals(other); }
          public int hashCode() { return each.hashCode(); }
          public String toString() { return each.toString(); }
        });
      }
    });
  }
}
