// A sum and a count, each proved from its obvious invariant.
//
//   almagest verify examples/java/Totals.java
//
// Try making `total` an int: the sum may then overflow.

public class Totals {
  //@ ensures \result == (\sum int i; 0 <= i < amounts.length; amounts[i]);
  public static /*@ pure @*/ long sum(int[] amounts) {
    long total = 0;
    //@ loop_invariant total == (\sum int i; 0 <= i < \count; amounts[i]);
    for (int amount : amounts) total += amount;
    return total;
  }

  //@ ensures \result == (\num_of int i; 0 <= i < amounts.length; amounts[i] < 0);
  public static /*@ pure @*/ int debts(int[] amounts) {
    int found = 0;
    //@ loop_invariant found == (\num_of int i; 0 <= i < \count; amounts[i] < 0);
    for (int amount : amounts) if (amount < 0) found++;
    return found;
  }
}
