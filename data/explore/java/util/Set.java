package java.util;

public interface Set<E> extends Collection<E> {
  static <E> Set<E> of() { return of((E[]) new Object[0]); }
  static <E> Set<E> of(E a) { return of((E[]) new Object[] {a}); }
  static <E> Set<E> of(E a, E b) { return of((E[]) new Object[] {a, b}); }
  static <E> Set<E> of(E a, E b, E c) { return of((E[]) new Object[] {a, b, c}); }
  static <E> Set<E> of(E a, E b, E c, E d) { return of((E[]) new Object[] {a, b, c, d}); }
  static <E> Set<E> of(E a, E b, E c, E d, E e) { return of((E[]) new Object[] {a, b, c, d, e}); }
  static <E> Set<E> copyOf(Collection<? extends E> items) { return of((E[]) new LinkedHashSet<E>(items).toArray()); }

  /** Its order differs from one run of the JVM to the next. */
  static <E> Set<E> of(E... items) {
    HashSet<E> set = new HashSet<>();
    set.map.hasUnknownOrder = true;
    for (E each : items)
      if (!set.add(Objects.requireNonNull(each))) throw new IllegalArgumentException("duplicate element: " + each);
    return new ReadOnlySet<E>(set) {
      public boolean contains(Object item) { return super.contains(Objects.requireNonNull(item)); }
    };
  }
}
