package java.lang;

final class MathCode {
  static int addExact(int a, int b) { return toIntExact((long) a + b); }
  static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
  static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
  static int incrementExact(int a) { return addExact(a, 1); }
  static int decrementExact(int a) { return addExact(a, -1); }
  static int negateExact(int a) { return subtractExact(0, a); }
  static long addExact(long a, long b) { return exact(a + b, b < 0 ? a + b < a : a + b >= a); }
  static long subtractExact(long a, long b) { return exact(a - b, b < 0 ? a - b > a : a - b <= a); }
  static long multiplyExact(long a, int b) { return multiplyExact(a, (long) b); }
  static int floorDiv(int a, int b) { return (int) floorDiv((long) a, (long) b); }
  static long floorDiv(long a, int b) { return floorDiv(a, (long) b); }
  static long floorDiv(long a, long b) { return a % b != 0 && a < 0 != b < 0 ? a / b - 1 : a / b; }
  static int floorMod(int a, int b) { return a - floorDiv(a, b) * b; }
  static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }
  static long floorMod(long a, long b) { return a - floorDiv(a, b) * b; }

  static long multiplyExact(long a, long b) {
    return exact(a * b, b == 0 || a * b / b == a && !(a == Long.MIN_VALUE && b == -1));
  }

  static int toIntExact(long value) {
    if ((int) value != value) throw new ArithmeticException("integer overflow");
    return (int) value;
  }

  private static long exact(long value, boolean fits) {
    if (!fits) throw new ArithmeticException("long overflow");
    return value;
  }
}
