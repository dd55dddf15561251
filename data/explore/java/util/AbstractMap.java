package java.util;

public abstract class AbstractMap<K, V> implements Map<K, V> {
  protected AbstractMap() {}

  public int size() { return entrySet().size(); }
  public boolean isEmpty() { return size() == 0; }
  public void clear() { entrySet().clear(); }
  public V put(K key, V value) { throw new UnsupportedOperationException(); }
  public boolean containsKey(Object key) { return find(key) != null; }
  public V get(Object key) { return valueOf(find(key)); }

  public V remove(Object key) {
    for (Iterator<Map.Entry<K, V>> entries = entrySet().iterator(); entries.hasNext(); ) {
      Map.Entry<K, V> each = entries.next();
      if (!Objects.equals(key, each.getKey())) continue;
      V old = each.getValue();
      entries.remove();
      return old;
    }
    return null;
  }

  Map.Entry<K, V> find(Object key) {
    for (Map.Entry<K, V> each : entrySet()) if (Objects.equals(key, each.getKey())) return each;
    return null;
  }

  static <V> V valueOf(Map.Entry<?, V> entry) { return entry == null ? null : entry.getValue(); }

  /** For a question whose answer does not depend on the order. */
  Iterable<Map.Entry<K, V>> allEntries() { return entrySet(); }

  public boolean containsValue(Object value) {
    for (Map.Entry<K, V> each : allEntries()) if (Objects.equals(value, each.getValue())) return true;
    return false;
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    for (Map.Entry<? extends K, ? extends V> each : other.entrySet()) put(each.getKey(), each.getValue());
  }

  public Set<K> keySet() {
    return new AbstractSet<K>() {
      public int size() { return AbstractMap.this.size(); }
      public void clear() { AbstractMap.this.clear(); }
      public boolean contains(Object key) { return containsKey(key); }
      public Iterator<K> iterator() { return new MappedIterator<Map.Entry<K, V>, K>(entrySet().iterator(), Map.Entry::getKey); }

      public boolean remove(Object key) {
        if (!containsKey(key)) return false;
        AbstractMap.this.remove(key);
        return true;
      }
    };
  }

  public Collection<V> values() {
    return new AbstractCollection<V>() {
      public int size() { return AbstractMap.this.size(); }
      public void clear() { AbstractMap.this.clear(); }
      public boolean contains(Object value) { return containsValue(value); }
      public Iterator<V> iterator() { return new MappedIterator<Map.Entry<K, V>, V>(entrySet().iterator(), Map.Entry::getValue); }
    };
  }

  public boolean equals(Object other) {
    if (other == this) return true;
    if (!(other instanceof Map<?, ?> map) || map.size() != size()) return false;
    try {
      for (Map.Entry<K, V> each : allEntries())
        if (!Objects.equals(each.getValue(), map.get(each.getKey())) || !map.containsKey(each.getKey())) return false;
    } catch (ClassCastException | NullPointerException foreign) {
      return false;
    }
    return true;
  }

  public int hashCode() {
    int hash = 0;
    for (Map.Entry<K, V> each : allEntries()) hash += each.hashCode();
    return hash;
  }

  public String toString() {
    String text = null;
    for (Map.Entry<K, V> each : entrySet())
      text = (text == null ? "" : text + ", ") + shown(each.getKey()) + "=" + shown(each.getValue());
    return text == null ? "{}" : "{" + text + "}";
  }

  private Object shown(Object part) { return part == this ? "(this Map)" : part; }

  abstract static class Pair<K, V> implements Map.Entry<K, V> {
    final K key;
    V value;

    Pair(K key, V value) {
      this.key = key;
      this.value = value;
    }

    public K getKey() { return key; }
    public V getValue() { return value; }
    public int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(value); }
    public String toString() { return key + "=" + value; }

    public V setValue(V value) {
      V old = this.value;
      this.value = value;
      return old;
    }

    public boolean equals(Object other) {
      return other instanceof Map.Entry<?, ?> entry && Objects.equals(key, entry.getKey()) && Objects.equals(value, entry.getValue());
    }
  }

  public static class SimpleEntry<K, V> extends Pair<K, V> {
    public SimpleEntry(K key, V value) { super(key, value); }
  }

  public static class SimpleImmutableEntry<K, V> extends Pair<K, V> {
    public SimpleImmutableEntry(K key, V value) { super(key, value); }

    public V setValue(V value) { throw new UnsupportedOperationException(); }
  }
}
