package java.util;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

public interface Map<K, V> {
  int size();
  boolean isEmpty();
  boolean containsKey(Object key);
  boolean containsValue(Object value);
  V get(Object key);
  V put(K key, V value);
  V remove(Object key);
  void putAll(Map<? extends K, ? extends V> other);
  void clear();
  Set<K> keySet();
  Collection<V> values();
  Set<Entry<K, V>> entrySet();

  interface Entry<K, V> {
    K getKey();
    V getValue();
    V setValue(V value);

    static <K extends Comparable<? super K>, V> Comparator<Entry<K, V>> comparingByKey() {
      return (a, b) -> a.getKey().compareTo(b.getKey());
    }

    static <K, V extends Comparable<? super V>> Comparator<Entry<K, V>> comparingByValue() {
      return (a, b) -> a.getValue().compareTo(b.getValue());
    }
  }

  default V getOrDefault(Object key, V otherwise) {
    V value = get(key);
    return value != null || containsKey(key) ? value : otherwise;
  }

  default void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action);
    for (Entry<K, V> each : entrySet()) action.accept(each.getKey(), each.getValue());
  }

  default void replaceAll(BiFunction<? super K, ? super V, ? extends V> change) {
    Objects.requireNonNull(change);
    for (Entry<K, V> each : entrySet()) each.setValue(change.apply(each.getKey(), each.getValue()));
  }

  default V putIfAbsent(K key, V value) {
    V old = get(key);
    return old == null ? put(key, value) : old;
  }

  default boolean remove(Object key, Object value) {
    if (!holds(key, value)) return false;
    remove(key);
    return true;
  }

  default boolean replace(K key, V old, V value) {
    if (!holds(key, old)) return false;
    put(key, value);
    return true;
  }

  default V replace(K key, V value) { return containsKey(key) ? put(key, value) : null; }

  default V computeIfAbsent(K key, Function<? super K, ? extends V> make) {
    Objects.requireNonNull(make);
    V value = get(key);
    if (value != null) return value;
    value = make.apply(key);
    if (value != null) put(key, value);
    return value;
  }

  default V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
    Objects.requireNonNull(change);
    V old = get(key);
    return old == null ? null : settle(key, change.apply(key, old));
  }

  default V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
    return settle(key, change.apply(key, get(key)));
  }

  default V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join) {
    Objects.requireNonNull(join);
    Objects.requireNonNull(value);
    V old = get(key);
    return settle(key, old == null ? value : join.apply(old, value));
  }

  private boolean holds(Object key, Object value) {
    V found = get(key);
    return Objects.equals(found, value) && (found != null || containsKey(key));
  }

  private V settle(K key, V value) {
    if (value == null) remove(key);
    else put(key, value);
    return value;
  }

  static <K, V> Map<K, V> of() { return ReadOnlyMap.of(new Object[0]); }
  static <K, V> Map<K, V> of(K a, V x) { return ReadOnlyMap.of(new Object[] {a, x}); }
  static <K, V> Map<K, V> of(K a, V x, K b, V y) { return ReadOnlyMap.of(new Object[] {a, x, b, y}); }
  static <K, V> Map<K, V> of(K a, V x, K b, V y, K c, V z) { return ReadOnlyMap.of(new Object[] {a, x, b, y, c, z}); }

  static <K, V> Map<K, V> of(K a, V w, K b, V x, K c, V y, K d, V z) {
    return ReadOnlyMap.of(new Object[] {a, w, b, x, c, y, d, z});
  }

  static <K, V> Entry<K, V> entry(K key, V value) {
    return new AbstractMap.SimpleImmutableEntry<K, V>(Objects.requireNonNull(key), Objects.requireNonNull(value));
  }
}
