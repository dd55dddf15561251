package java.util;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Iterates as OpenJDK does while the keys' own hash codes settle that order, and otherwise in every order. */
public class HashMap<K, V> extends AbstractMap<K, V> {
  /** Beyond this a chain becomes a tree, whose order is not followed here. */
  private static final int LONGEST_CHAIN = 7;

  static final class Node<K, V> extends AbstractMap.Pair<K, V> {
    final int hash;
    Node<K, V> next;

    Node(int hash, K key, V value) {
      super(key, value);
      this.hash = hash;
    }
  }

  private Node<K, V>[] table;
  /** Zero for the usual. */
  private int firstCapacity;
  private int size;
  /** A new object after each change of size. */
  Object version;
  boolean hasUnknownOrder;

  public HashMap() {}
  public HashMap(Map<? extends K, ? extends V> other) { putAll(other); }

  public HashMap(int capacity) {
    if (capacity < 0) throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
    reserve(capacity);
  }

  public HashMap(int capacity, float load) {
    this(capacity);
    if (!(load > 0)) throw new IllegalArgumentException("Illegal load factor: " + load);
    if (load != 0.75f) hasUnknownOrder = true;
  }

  private static int powerOfTwoFrom(int least) {
    int power = 1;
    while (power < least && power < 1 << 30) power *= 2;
    return power;
  }

  final void reserve(int capacity) { firstCapacity = powerOfTwoFrom(capacity); }

  /** Releases of the JDK round the room for a copy in two ways. */
  final void reserveEither(int capacity, int other) {
    if (powerOfTwoFrom(capacity) != powerOfTwoFrom(other)) hasUnknownOrder = true;
    reserve(capacity);
  }

  private static int spread(Object key) {
    int hash = key == null ? 0 : Machine.hashOf(key);
    return hash ^ hash >>> 16;
  }

  public int size() { return size; }
  public V get(Object key) { return valueOf(visit(node(key, spread(key)))); }
  Map.Entry<K, V> find(Object key) { return node(key, spread(key)); }

  private Node<K, V> node(Object key, int hash) {
    if (size == 0) return null;
    Node<K, V> node = table[hash & table.length - 1];
    while (node != null && !(node.hash == hash && Objects.equals(key, node.key))) node = node.next;
    return node;
  }

  public V put(K key, V value) {
    int hash = spread(key);
    Node<K, V> node = visit(node(key, hash));
    if (node != null) return node.setValue(value);
    insert(new Node<K, V>(hash, key, value), false);
    return null;
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    int count = other.size();
    if (count > 0 && table == null) {
      reserveEither(Math.max(firstCapacity, count * 4 / 3 + 1), Math.max(firstCapacity, (count * 4 + 2) / 3));
    }
    while (table != null && count > threshold()) grow();
    super.putAll(other);
  }

  public V remove(Object key) {
    Node<K, V> node = node(key, spread(key));
    if (node != null) unlink(node);
    return valueOf(node);
  }

  public boolean remove(Object key, Object value) { return holds(key, value) && super.remove(key, value); }
  public boolean replace(K key, V old, V value) { return holds(key, old) && super.replace(key, old, value); }

  /** Unlike get, this is no access for a LinkedHashMap. */
  private boolean holds(Object key, Object value) {
    Map.Entry<K, V> entry = find(key);
    return entry != null && Objects.equals(entry.getValue(), value);
  }

  public void clear() {
    version = new Object();
    size = 0;
    if (table != null) table = new Node[table.length];
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> make) {
    Objects.requireNonNull(make);
    return update(key, true, old -> old != null ? old : make.apply(key));
  }

  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
    Objects.requireNonNull(change);
    return update(key, false, old -> change.apply(key, old));
  }

  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(join);
    return update(key, false, old -> old == null ? value : join.apply(old, value));
  }

  public void forEach(BiConsumer<? super K, ? super V> action) {
    Object expected = version;
    super.forEach(action);
    if (version != expected) throw new ConcurrentModificationException();
  }

  /** Unlike put, these methods grow the table first, and put a new key at the front of its chain. */
  private V update(K key, boolean onlyFills, Function<V, V> change) {
    int hash = spread(key);
    if (table == null || size > threshold()) grow();
    Node<K, V> node = node(key, hash);
    V old = valueOf(node);
    Object expected = version;
    V value = change.apply(old);
    if (version != expected) throw new ConcurrentModificationException();
    if (onlyFills && value == old) return valueOf(value == null ? null : visit(node));
    if (node == null && value != null) insert(new Node<K, V>(hash, key, value), true);
    else if (value != null) visit(node).value = value;
    else if (node != null) unlink(node);
    return value;
  }

  private int threshold() { return table.length * 3 / 4; }

  void insert(Node<K, V> node, boolean atFront) {
    version = new Object();
    if (table == null) grow();
    if (node.hash == 0 && node.key != null && Machine.hasIdentityHash(node.key)) hasUnknownOrder = true;
    int index = node.hash & table.length - 1;
    int length = 0;
    for (Node<K, V> each = table[index]; each != null; each = each.next) length++;
    if (length >= LONGEST_CHAIN) hasUnknownOrder = true;
    if (atFront) {
      node.next = table[index];
      table[index] = node;
    } else append(node);
    if (++size > threshold() && !atFront) grow();
  }

  private void append(Node<K, V> node) {
    int index = node.hash & table.length - 1;
    Node<K, V> last = table[index];
    while (last != null && last.next != null) last = last.next;
    if (last == null) table[index] = node;
    else last.next = node;
  }

  private void grow() {
    Object[] nodes = chained();
    table = new Node[table != null ? 2 * table.length : firstCapacity > 0 ? firstCapacity : 16];
    for (Object each : nodes) ((Node<K, V>) each).next = null;
    for (Object each : nodes) append((Node<K, V>) each);
  }

  void unlink(Node<K, V> node) {
    version = new Object();
    int index = node.hash & table.length - 1;
    Node<K, V> before = null;
    for (Node<K, V> each = table[index]; each != node; each = each.next) before = each;
    if (before == null) table[index] = node.next;
    else before.next = node.next;
    size--;
  }

  Node<K, V> visit(Node<K, V> node) { return node; }

  private Object[] chained() {
    Object[] nodes = new Object[size];
    for (int i = 0, count = 0; count < nodes.length; i++)
      for (Node<K, V> each = table[i]; each != null; each = each.next) nodes[count++] = each;
    return nodes;
  }

  /** For the library's own use, where the order does not matter. */
  public final void collectKeys(Collection<K> keys) { for (Object each : chained()) keys.add(((Node<K, V>) each).key); }

  Iterable<Map.Entry<K, V>> allEntries() { return () -> inOrder(chained()); }

  final Iterator<Map.Entry<K, V>> inOrder(Object[] nodes) {
    return new InOrder<Map.Entry<K, V>>(nodes) {
      Object version() { return version; }
      void discard(Map.Entry<K, V> entry) { unlink((Node<K, V>) entry); }
    };
  }

  Iterator<Map.Entry<K, V>> entries() {
    if (!hasUnknownOrder) return inOrder(chained());
    return new AnyOrder<Map.Entry<K, V>>(chained()) {
      Object version() { return version; }
      void discard(Map.Entry<K, V> entry) { unlink((Node<K, V>) entry); }
    };
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new AbstractSet<Map.Entry<K, V>>() {
      public int size() { return size; }
      public void clear() { HashMap.this.clear(); }
      public Iterator<Map.Entry<K, V>> iterator() { return entries(); }
    };
  }
}
