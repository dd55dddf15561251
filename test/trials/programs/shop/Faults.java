package shop;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** Each method whose name starts with `bad` breaks its contract, and each other keeps it. */
public class Faults {
  public interface Gauge {
    //@ ensures \result >= 10;
    /*@ pure */ int read();
  }

  enum Size { SMALL, LARGE }

  record Pair(int left, int right) {}

  private static class Secret {
    private final char code;

    private Secret(char code) {
      this.code = code;
    }
  }

  private static int limit;

  //@ requires 0 <= low && low <= high;
  static int badMiddle(int low, int high) {
    return (low + high) / 2;
  }

  //@ requires a.length > 0;
  //@ ensures (\forall int i; 0 <= i < a.length; a[i] <= \result);
  static int badMaximum(int[] a) {
    int best = a[0];
    for (int i = 1; i < a.length - 1; i++) if (a[i] > best) best = a[i];
    return best;
  }

  //@ requires from.length > 0 && to.length > 0;
  //@ ensures from[0] == \old(from[0]);
  static void badAlias(int[] from, int[] to) {
    to[0] = 0;
  }

  //@ requires x - y == 123456 && y > 7654321;
  //@ ensures \result;
  static boolean badNarrow(int x, int y) {
    return false;
  }

  static int badNull(List<String> names, Size size) {
    return size == Size.LARGE && !names.isEmpty() ? names.get(0).length() : 0;
  }

  //@ ensures \result > 10;
  static int badGauge(Gauge gauge) {
    return gauge.read();
  }

  //@ ensures \result >= 10;
  static int gauge(Gauge gauge) {
    return gauge.read();
  }

  //@ ensures \result != 2;
  static int badFunction(IntUnaryOperator function) {
    return function.applyAsInt(0);
  }

  //@ ensures \result;
  private static boolean badSecret(Secret secret, Pair pair, String text) {
    return limit < 3 || pair.left() <= pair.right() || secret.code == 0 || text.isEmpty();
  }

  /*@ model_program {
    @   normal_behavior requires a.length > 0; assignable a[0]; ensures a[0] == 1;
    @   a[1] = 2;
    @ } @*/
  static void outlined(int[] a) {
    //@ refining normal_behavior requires a.length > 0; assignable a[0]; ensures a[0] == 1;
    a[0] = 1;
    a[1] = 2;
  }

  /*@ model_program {
    @   normal_behavior requires a.length > 0; assignable a[0]; ensures a[0] == 1;
    @ } @*/
  static void badOutlined(int[] a) {
    //@ refining normal_behavior requires a.length > 0; assignable a[0]; ensures a[0] == 1;
    a[0] = 2;
  }

  //@ requires n != n;
  static void impossible(int n) {}

  static void socket(java.net.Socket socket) {}
}

/** Only its own methods can meet its invariant. */
class Ledger {
  private long total;
  private long check = 987_654_321_987L;
  private int entries;
  //@ private invariant check == 987_654_321_987L + 31 * total * total && 0 <= entries <= 100 && 0 <= total <= 1000 * entries;

  //@ requires 100 < amount <= 1000;
  void add(int amount) {
    if (entries == 100) return;
    entries++;
    total += amount;
    check = 987_654_321_987L + 31 * total * total;
  }

  //@ ensures \result;
  /*@ pure */ boolean badIsSmall() {
    return total < 200;
  }
}
