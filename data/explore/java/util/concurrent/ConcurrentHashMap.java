package java.util.concurrent;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** An update is atomic for its key, and only reads go on beside it. As on the JVM, the size changes a moment later. */
public class ConcurrentHashMap<K, V> extends AbstractMap<K, V> {
  private final Guard guard = new Guard();
  private final HashMap<K, V> values = new HashMap<>();
  /** The keys for which a function is running, each with its thread. */
  private final HashMap<Object, Thread> busy = new HashMap<>();
  private int count;

  public ConcurrentHashMap() {}
  public ConcurrentHashMap(int capacity) { if (capacity < 0) throw new IllegalArgumentException(); }
  public ConcurrentHashMap(Map<? extends K, ? extends V> other) { putAll(other); }

  public int size() { synchronized (guard) { return Math.max(0, count); } }
  public V get(Object key) { synchronized (guard) { return values.get(Objects.requireNonNull(key)); } }
  public V getOrDefault(Object key, V otherwise) { synchronized (guard) { return values.getOrDefault(Objects.requireNonNull(key), otherwise); } }
  public boolean containsKey(Object key) { return get(key) != null; }
  public boolean containsValue(Object value) { return super.containsValue(Objects.requireNonNull(value)); }
  public V put(K key, V value) { return swap(key, Objects.requireNonNull(value), old -> true); }
  public V putIfAbsent(K key, V value) { return swap(key, Objects.requireNonNull(value), old -> old == null); }
  public V replace(K key, V value) { return swap(key, Objects.requireNonNull(value), old -> old != null); }
  public V remove(Object key) { return swap((K) key, null, old -> true); }
  public boolean remove(Object key, Object value) { return value != null && value.equals(swap((K) key, null, value::equals)); }
  public boolean replace(K key, V old, V value) { return old.equals(swap(key, Objects.requireNonNull(value), old::equals)); }
  public void clear() { for (K key : keySet()) remove(key); }

  public void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action);
    for (Map.Entry<K, V> each : entrySet()) action.accept(each.getKey(), each.getValue());
  }

  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> change) {
    Objects.requireNonNull(change);
    for (K key : keySet())
      for (V old = get(key); old != null && !replace(key, old, change.apply(key, old)); ) old = get(key);
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> make) {
    Objects.requireNonNull(make);
    return compute(key, (same, old) -> old != null ? old : make.apply(key));
  }

  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
    Objects.requireNonNull(change);
    return compute(key, (same, old) -> old == null ? null : change.apply(key, old));
  }

  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(join);
    return compute(key, (same, old) -> old == null ? value : join.apply(old, value));
  }

  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
    Objects.requireNonNull(change);
    V old;
    synchronized (guard) {
      old = awaitTurn(key);
      busy.put(key, Thread.currentThread());
    }
    V value = old;
    try {
      value = change.apply(key, old);
    } finally {
      synchronized (guard) {
        store(key, value);
        busy.remove(key);
        guard.notifyAll();
      }
    }
    recount(old, value);
    return value;
  }

  /** Gives the old value, whether or not it passes the test. */
  private V swap(K key, V value, Predicate<V> test) {
    V old;
    synchronized (guard) {
      old = awaitTurn(key);
      if (!test.test(old)) return old;
      store(key, value);
    }
    recount(old, value);
    return old;
  }

  private V awaitTurn(K key) {
    Objects.requireNonNull(key);
    if (!busy.isEmpty() && busy.containsValue(Thread.currentThread()))
      throw Machine.refuse("an update of a ConcurrentHashMap from inside another");
    boolean interrupted = false;
    while (busy.containsKey(key)) interrupted = guard.pause(interrupted);
    if (interrupted) Thread.currentThread().interrupt();
    return values.get(key);
  }

  private void store(K key, V value) {
    if (value == null) values.remove(key);
    else values.put(key, value);
  }

  private void recount(V old, V value) {
    if ((old == null) != (value == null)) synchronized (guard) { count += old == null ? 1 : -1; }
  }

  public static <K> KeySetView<K, Boolean> newKeySet() { return new KeySetView<K, Boolean>(new ConcurrentHashMap<K, Boolean>(), true); }
  public KeySetView<K, V> keySet() { return new KeySetView<K, V>(this, null); }

  public static class KeySetView<K, V> extends AbstractSet<K> {
    private final ConcurrentHashMap<K, V> map;
    private final V filler;

    KeySetView(ConcurrentHashMap<K, V> map, V filler) {
      this.map = map;
      this.filler = filler;
    }

    public int size() { return map.size(); }
    public boolean contains(Object key) { return map.containsKey(key); }
    public boolean remove(Object key) { return map.remove(key) != null; }
    public Iterator<K> iterator() { return map.new Walk<K>(Map.Entry::getKey); }

    public boolean add(K key) {
      if (filler == null) throw new UnsupportedOperationException();
      return map.putIfAbsent(key, filler) == null;
    }
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new AbstractSet<Map.Entry<K, V>>() {
      public int size() { return ConcurrentHashMap.this.size(); }
      public Iterator<Map.Entry<K, V>> iterator() { return new Walk<Map.Entry<K, V>>(entry -> entry); }
    };
  }

  /** Goes in any order, one entry ahead. It meets each key that stays, and may or may not meet one that comes later. */
  private final class Walk<E> implements Iterator<E> {
    private final Function<Map.Entry<K, V>, E> part;
    private final ArrayList<K> owed = new ArrayList<>();
    private final HashSet<K> seen = new HashSet<>();
    private K coming;
    private V value;
    private K last;

    Walk(Function<Map.Entry<K, V>, E> part) {
      this.part = part;
      // The map may change while the first entry is looked for.
      synchronized (guard) { values.collectKeys(owed); }
      synchronized (guard) { advance(); }
    }

    private void advance() {
      ArrayList<K> candidates = new ArrayList<>();
      values.collectKeys(candidates);
      candidates.removeIf(seen::contains);
      owed.retainAll(candidates);
      int index = Machine.choose(candidates.size() + (owed.isEmpty() ? 1 : 0));
      coming = index < candidates.size() ? candidates.get(index) : null;
      value = values.get(coming);
      seen.add(coming);
    }

    public boolean hasNext() { return coming != null; }

    public E next() {
      if (coming == null) throw new NoSuchElementException();
      K key = last = coming;
      synchronized (guard) {
        V now = values.getOrDefault(key, value);
        advance();
        return part.apply(new AbstractMap.SimpleEntry<K, V>(key, now) {
          public V setValue(V next) {
            put(key, next);
            return super.setValue(next);
          }
        });
      }
    }

    public void remove() {
      if (last == null) throw new IllegalStateException();
      ConcurrentHashMap.this.remove(last);
      last = null;
    }
  }
}
