package java.util;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

public class Arrays {
  private Arrays() {}

  public static <T> List<T> asList(T... items) { return new View<T>(Objects.requireNonNull(items)); }

  private static final class View<E> extends AbstractList<E> {
    private final E[] items;

    View(E[] items) { this.items = items; }

    public int size() { return items.length; }
    public E get(int index) { return items[index]; }

    public E set(int index, E item) {
      E old = items[index];
      items[index] = item;
      return old;
    }
  }

  public static <T> void setAll(T[] a, IntFunction<? extends T> make) {
    Objects.requireNonNull(make);
    for (int i = 0; i < a.length; i++) a[i] = make.apply(i);
  }

  public static void setAll(int[] a, IntUnaryOperator make) {
    Objects.requireNonNull(make);
    for (int i = 0; i < a.length; i++) a[i] = make.applyAsInt(i);
  }

  public static void sort(Object[] items) { sort(items, null); }

  /** Stable. The comparator is not asked the same questions as by the JDK. */
  public static <T> void sort(T[] items, Comparator<? super T> order) {
    for (int i = 1; i < items.length; i++) {
      T item = items[i];
      int at = ~search(0, i, middle -> compareBy(order, item, items[middle]) < 0 ? 1 : -1);
      System.arraycopy(items, at, items, at + 1, i - at);
      items[at] = item;
    }
  }

  static <T> int compareBy(Comparator<? super T> order, T a, T b) {
    return order == null ? ((Comparable<T>) a).compareTo(b) : order.compare(a, b);
  }

  /** The index at which the test gives 0, or the complement of the first at which it is positive. */
  static int search(int from, int to, IntUnaryOperator test) {
    int low = from;
    for (int high = to - 1; low <= high; ) {
      int middle = low + high >>> 1;
      int sign = test.applyAsInt(middle);
      if (sign == 0) return middle;
      if (sign < 0) low = middle + 1;
      else high = middle - 1;
    }
    return ~low;
  }

  private static void checkRange(int length, int from, int to) {
    if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    if (from < 0 || to > length) throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
  }

  private static <A> A part(A array, int length, int from, int count) {
    A copy = Machine.newArrayLike(array, count);
    System.arraycopy(array, from, copy, 0, Math.min(count, length - from));
    return copy;
  }

  private static int count(int from, int to) {
    if (from > to) throw new IllegalArgumentException(from + " > " + to);
    return to - from;
  }

  private static List<Object> boxed(int length, IntFunction<Object> element) {
    Object[] items = new Object[length];
    for (int i = 0; i < length; i++) items[i] = element.apply(i);
    return asList(items);
  }

  private static List<Object> boxed(Object[] a) { return a == null ? null : asList(a); }
  private static List<Object> boxed(boolean[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }
  private static List<Object> boxed(byte[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }
  private static List<Object> boxed(short[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }
  private static List<Object> boxed(char[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }
  private static List<Object> boxed(int[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }
  private static List<Object> boxed(long[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }
  private static List<Object> boxed(float[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }
  private static List<Object> boxed(double[] a) { return a == null ? null : boxed(a.length, i -> a[i]); }

  public static String toString(boolean[] a) { return String.valueOf(boxed(a)); }
  public static String toString(byte[] a) { return String.valueOf(boxed(a)); }
  public static String toString(short[] a) { return String.valueOf(boxed(a)); }
  public static String toString(char[] a) { return String.valueOf(boxed(a)); }
  public static String toString(int[] a) { return String.valueOf(boxed(a)); }
  public static String toString(long[] a) { return String.valueOf(boxed(a)); }
  public static String toString(float[] a) { return String.valueOf(boxed(a)); }
  public static String toString(double[] a) { return String.valueOf(boxed(a)); }
  public static String toString(Object[] a) { return String.valueOf(boxed(a)); }

  public static int hashCode(boolean[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(byte[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(short[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(char[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(int[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(long[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(float[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(double[] a) { return Objects.hashCode(boxed(a)); }
  public static int hashCode(Object[] a) { return Objects.hashCode(boxed(a)); }

  public static boolean equals(boolean[] a, boolean[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(byte[] a, byte[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(short[] a, short[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(char[] a, char[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(int[] a, int[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(long[] a, long[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(float[] a, float[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(double[] a, double[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }
  public static boolean equals(Object[] a, Object[] b) { return a == b || Objects.equals(boxed(a), boxed(b)); }

  public static boolean[] copyOf(boolean[] a, int length) { return part(a, a.length, 0, length); }
  public static byte[] copyOf(byte[] a, int length) { return part(a, a.length, 0, length); }
  public static short[] copyOf(short[] a, int length) { return part(a, a.length, 0, length); }
  public static char[] copyOf(char[] a, int length) { return part(a, a.length, 0, length); }
  public static int[] copyOf(int[] a, int length) { return part(a, a.length, 0, length); }
  public static long[] copyOf(long[] a, int length) { return part(a, a.length, 0, length); }
  public static float[] copyOf(float[] a, int length) { return part(a, a.length, 0, length); }
  public static double[] copyOf(double[] a, int length) { return part(a, a.length, 0, length); }
  public static <T> T[] copyOf(T[] a, int length) { return part(a, a.length, 0, length); }

  public static boolean[] copyOfRange(boolean[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static byte[] copyOfRange(byte[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static short[] copyOfRange(short[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static char[] copyOfRange(char[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static int[] copyOfRange(int[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static long[] copyOfRange(long[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static float[] copyOfRange(float[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static double[] copyOfRange(double[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }
  public static <T> T[] copyOfRange(T[] a, int from, int to) { return part(a, a.length, from, count(from, to)); }

  public static void fill(boolean[] a, boolean value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(byte[] a, byte value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(short[] a, short value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(char[] a, char value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(int[] a, int value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(long[] a, long value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(float[] a, float value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(double[] a, double value) { for (int i = 0; i < a.length; i++) a[i] = value; }
  public static void fill(Object[] a, Object value) { for (int i = 0; i < a.length; i++) a[i] = value; }

  public static int binarySearch(char[] a, char key) { return search(0, a.length, i -> Character.compare(a[i], key)); }
  public static int binarySearch(int[] a, int key) { return search(0, a.length, i -> Integer.compare(a[i], key)); }
  public static int binarySearch(long[] a, long key) { return search(0, a.length, i -> Long.compare(a[i], key)); }
  public static int binarySearch(double[] a, double key) { return search(0, a.length, i -> Double.compare(a[i], key)); }
  public static int binarySearch(Object[] a, Object key) { return search(0, a.length, i -> compareBy(null, a[i], key)); }

  public static void sort(char[] a) { sort(a, 0, a.length); }
  public static void sort(int[] a) { sort(a, 0, a.length); }
  public static void sort(long[] a) { sort(a, 0, a.length); }
  public static void sort(double[] a) { sort(a, 0, a.length); }

  public static void sort(char[] a, int from, int to) {
    checkRange(a.length, from, to);
    Object[] sorted = boxed(to - from, i -> a[from + i]).toArray();
    sort(sorted);
    for (int i = from; i < to; i++) a[i] = (Character) sorted[i - from];
  }

  public static void sort(int[] a, int from, int to) {
    checkRange(a.length, from, to);
    Object[] sorted = boxed(to - from, i -> a[from + i]).toArray();
    sort(sorted);
    for (int i = from; i < to; i++) a[i] = (Integer) sorted[i - from];
  }

  public static void sort(long[] a, int from, int to) {
    checkRange(a.length, from, to);
    Object[] sorted = boxed(to - from, i -> a[from + i]).toArray();
    sort(sorted);
    for (int i = from; i < to; i++) a[i] = (Long) sorted[i - from];
  }

  public static void sort(double[] a, int from, int to) {
    checkRange(a.length, from, to);
    Object[] sorted = boxed(to - from, i -> a[from + i]).toArray();
    sort(sorted);
    for (int i = from; i < to; i++) a[i] = (Double) sorted[i - from];
  }

  public static void fill(int[] a, int from, int to, int value) {
    checkRange(a.length, from, to);
    for (int i = from; i < to; i++) a[i] = value;
  }

  public static void fill(boolean[] a, int from, int to, boolean value) {
    checkRange(a.length, from, to);
    for (int i = from; i < to; i++) a[i] = value;
  }

  public static void fill(Object[] a, int from, int to, Object value) {
    checkRange(a.length, from, to);
    for (int i = from; i < to; i++) a[i] = value;
  }
}
