package java.util;

public class LinkedHashMap<K, V> extends HashMap<K, V> {
  private final ArrayList<Node<K, V>> order = new ArrayList<>();
  private final boolean byAccess;

  public LinkedHashMap() { byAccess = false; }
  public LinkedHashMap(int capacity) { this(capacity, 0.75f, false); }
  public LinkedHashMap(int capacity, float load) { this(capacity, load, false); }

  public LinkedHashMap(int capacity, float load, boolean byAccess) {
    super(capacity, load);
    this.byAccess = byAccess;
  }

  public LinkedHashMap(Map<? extends K, ? extends V> other) {
    this();
    putAll(other);
  }

  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return false; }

  public void clear() {
    super.clear();
    order.clear();
  }

  Iterator<Map.Entry<K, V>> entries() { return inOrder(order.toArray()); }

  void insert(Node<K, V> node, boolean atFront) {
    super.insert(node, atFront);
    order.add(node);
    if (removeEldestEntry(order.get(0))) unlink(order.get(0));
  }

  void unlink(Node<K, V> node) {
    super.unlink(node);
    order.remove(indexOf(node));
  }

  Node<K, V> visit(Node<K, V> node) {
    if (!byAccess || node == null || order.getLast() == node) return node;
    version = new Object();
    order.add(order.remove(indexOf(node)));
    return node;
  }

  private int indexOf(Node<K, V> node) {
    int index = 0;
    while (order.get(index) != node) index++;
    return index;
  }
}
