public class Arithmetic {
  static final int SIZE = 2 * 3;
  int total = Integer.MAX_VALUE;
  static int calls;

  //@ model static pure \bigint twice(\bigint n) { \bigint sum = 0; for (int i = 0; i < 2; i++) sum += n; return sum; }

  //@ ensures \result == twice(n);
  //@ code_java_math
  static long doubled(long n) { return 2 * n; } // violates: Postcondition

  static int position() { return calls++; }

  public static void main(String[] args) {
    doubled(21);
    doubled(Long.MAX_VALUE);
    int big = Integer.MAX_VALUE, small = Integer.MIN_VALUE;
    long wide = Long.MAX_VALUE;
    System.out.println(big + 1); // violates: ArithmeticOperationRange
    // prints: -2147483648
    long sum = (big) + (1L) /* + */ - small;
    sum = wide * 2; // violates: ArithmeticOperationRange
    sum = small / -1; // violates: ArithmeticOperationRange
    sum = -small; // violates: ArithmeticOperationRange
    sum = 1 << big; // violates: PossiblyLargeShift
    byte b = (byte) big; // violates: ArithmeticCastRange
    b = SIZE + 1;
    b += 127; // violates: ArithmeticCastRange
    char c = 0;
    c--; // violates: ArithmeticCastRange
    Integer box = big;
    box++; // violates: ArithmeticOperationRange
    int[] a = {big, big};
    a[position()] += 1; // violates: ArithmeticOperationRange
    a[position()]++; // violates: ArithmeticOperationRange
    new Arithmetic().total *= 2; // violates: ArithmeticOperationRange
    switch (calls) { case SIZE - 4: System.out.println(a[0] + " " + (int) c + " " + b); }
    // prints: -2147483648 65535 -122

    //@ assert wide + 1 > wide && wide * wide / wide == wide && -7 / 2 == -3 && -7 % 2 == -1;
    //@ assert \java_math(big + 1) == small && (int) (big + 1) == small && (byte) 200 == -56;
    //@ assert \safe_math(big + 1) == small; // violates: ArithmeticOperationRange
    //@ assert ((\bigint) 1 << 70) >> 69 == 2 && (~(\bigint) 5 & 7) == 2 && (small >>> 31) == 1;
    //@ assert (\real) 1 / 3 * 3 == 1 && 0.1 + 0.2 != 0.3 && (int) 3.9f == 3;
    //@ assert ("" + 'a' + 1 + 2.5f).equals("a12.5");
    //@ assert (switch (calls) { case 1, 2 -> 10; default -> 20; }) == 10;
    //@ assert (\let \bigint w = wide + wide; w % 2 == 0);
  }
}
