package java.util;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

final class LockedMap<K, V> implements Map<K, V> {
  private final Map<K, V> map;

  LockedMap(Map<K, V> map) { this.map = Objects.requireNonNull(map); }

  public synchronized int size() { return map.size(); }
  public synchronized boolean isEmpty() { return map.isEmpty(); }
  public synchronized boolean containsKey(Object key) { return map.containsKey(key); }
  public synchronized boolean containsValue(Object value) { return map.containsValue(value); }
  public synchronized V get(Object key) { return map.get(key); }
  public synchronized V getOrDefault(Object key, V otherwise) { return map.getOrDefault(key, otherwise); }
  public synchronized V put(K key, V value) { return map.put(key, value); }
  public synchronized V putIfAbsent(K key, V value) { return map.putIfAbsent(key, value); }
  public synchronized void putAll(Map<? extends K, ? extends V> other) { map.putAll(other); }
  public synchronized V remove(Object key) { return map.remove(key); }
  public synchronized boolean remove(Object key, Object value) { return map.remove(key, value); }
  public synchronized V replace(K key, V value) { return map.replace(key, value); }
  public synchronized boolean replace(K key, V old, V value) { return map.replace(key, old, value); }
  public synchronized void replaceAll(BiFunction<? super K, ? super V, ? extends V> f) { map.replaceAll(f); }
  public synchronized void forEach(BiConsumer<? super K, ? super V> action) { map.forEach(action); }
  public synchronized V computeIfAbsent(K key, Function<? super K, ? extends V> f) { return map.computeIfAbsent(key, f); }
  public synchronized V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> f) { return map.computeIfPresent(key, f); }
  public synchronized V compute(K key, BiFunction<? super K, ? super V, ? extends V> f) { return map.compute(key, f); }
  public synchronized V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> f) { return map.merge(key, value, f); }
  public synchronized void clear() { map.clear(); }
  public synchronized Set<K> keySet() { return new LockedCollection.OfSet<K>(map.keySet(), this); }
  public synchronized Collection<V> values() { return new LockedCollection<V>(map.values(), this); }
  public synchronized Set<Entry<K, V>> entrySet() { return new LockedCollection.OfSet<Entry<K, V>>(map.entrySet(), this); }
  public synchronized boolean equals(Object other) { return other == this || map.equals(other); }
  public synchronized int hashCode() { return map.hashCode(); }
  public synchronized String toString() { return map.toString(); }
}
