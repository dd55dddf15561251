// Binary search, with the invariants that prove it.
//
//   almagest verify examples/java/Search.java
//
// Try writing the midpoint as `(low + high) / 2`: that can overflow, and Almagest says so.

public class Search {
  //@ requires \forall int i, j; 0 <= i < j < sorted.length; sorted[i] <= sorted[j];
  //@ ensures \result >= 0 ==> \result < sorted.length && sorted[\result] == key;
  //@ ensures \result < 0 ==> \forall int i; 0 <= i < sorted.length; sorted[i] != key;
  public static /*@ pure @*/ int indexOf(int[] sorted, int key) {
    int low = 0;
    int high = sorted.length;
    //@ loop_invariant 0 <= low <= high <= sorted.length;
    //@ loop_invariant \forall int i; 0 <= i < low; sorted[i] < key;
    //@ loop_invariant \forall int i; high <= i < sorted.length; key < sorted[i];
    //@ decreases high - low;
    while (low < high) {
      int middle = low + (high - low) / 2;
      if (sorted[middle] == key) return middle;
      if (sorted[middle] < key) low = middle + 1;
      else high = middle;
    }
    return -1;
  }
}
