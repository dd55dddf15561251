package java.util;

public class Collections {
  private Collections() {}

  public static <T> List<T> emptyList() { return new ReadOnlyList<T>(new ArrayList<T>()); }
  public static <T> Set<T> emptySet() { return new ReadOnlySet<T>(new HashSet<T>()); }
  public static <K, V> Map<K, V> emptyMap() { return new ReadOnlyMap<K, V>(new HashMap<K, V>()); }
  public static <T> List<T> singletonList(T item) { return nCopies(1, item); }
  public static <T> Set<T> singleton(T item) { return new ReadOnlySet<T>(new HashSet<T>(singletonList(item))); }
  public static <T> List<T> unmodifiableList(List<? extends T> list) { return new ReadOnlyList<T>(list); }
  public static <T> Set<T> unmodifiableSet(Set<? extends T> set) { return new ReadOnlySet<T>(set); }
  public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> all) { return new ReadOnlyCollection<T>(all); }
  public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) { return new ReadOnlyMap<K, V>(map); }
  public static <T> List<T> synchronizedList(List<T> list) { return new LockedList<T>(list); }
  public static <T> Set<T> synchronizedSet(Set<T> set) { return new LockedCollection.OfSet<T>(set, null); }
  public static <T> Collection<T> synchronizedCollection(Collection<T> all) { return new LockedCollection<T>(all, null); }
  public static <K, V> Map<K, V> synchronizedMap(Map<K, V> map) { return new LockedMap<K, V>(map); }
  public static <T extends Comparable<? super T>> void sort(List<T> list) { list.sort(null); }
  public static <T> void sort(List<T> list, Comparator<? super T> order) { list.sort(order); }
  public static <T> Comparator<T> reverseOrder() { return (a, b) -> Arrays.compareBy(null, b, a); }
  public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> all) { return best(all, null, 1); }
  public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> all) { return best(all, null, -1); }
  public static <T> T max(Collection<? extends T> all, Comparator<? super T> order) { return best(all, order, 1); }
  public static <T> T min(Collection<? extends T> all, Comparator<? super T> order) { return best(all, order, -1); }

  private static <T> T best(Collection<? extends T> all, Comparator<? super T> order, int sign) {
    Iterator<? extends T> items = all.iterator();
    T best = items.next();
    while (items.hasNext()) {
      T each = items.next();
      if (Integer.signum(Arrays.<T>compareBy(order, each, best)) == sign) best = each;
    }
    return best;
  }

  public static <T> List<T> nCopies(int count, T item) {
    if (count < 0) throw new IllegalArgumentException("List length = " + count);
    ArrayList<T> copies = new ArrayList<>();
    while (copies.size() < count) copies.add(item);
    return new ReadOnlyList<T>(copies);
  }

  public static void swap(List<?> list, int i, int j) {
    List<Object> items = (List<Object>) list;
    items.set(i, items.set(j, items.get(i)));
  }

  public static void reverse(List<?> list) {
    for (int i = 0, j = list.size() - 1; i < j; i++, j--) swap(list, i, j);
  }

  public static void shuffle(List<?> list) {
    for (int i = list.size(); i > 1; i--) swap(list, i - 1, Machine.choose(i));
  }

  public static int frequency(Collection<?> all, Object item) {
    int count = 0;
    for (Object each : all) if (Objects.equals(item, each)) count++;
    return count;
  }

  public static <T> boolean addAll(Collection<? super T> all, T... items) {
    boolean changed = false;
    for (T each : items) changed |= all.add(each);
    return changed;
  }
}
