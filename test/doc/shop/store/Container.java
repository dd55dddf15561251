package store;

/**
 * Holds a number of goods. It never holds a debt.
 *
 * @param <T> the kind of goods
 * @since 1.0
 */
public interface Container<T> {
  /** How many there are. */
  //@ public instance model int count;

  /** Nothing can be owed. */
  //@ public instance invariant count >= 0;

  /**
   * Puts goods in.
   *
   * @param amount how many, at least one
   * @throws IllegalStateException if it is shut
   */
  /*@ public normal_behavior
    @   requires 0 < amount && amount <= room();
    @   assignable count;
    @   ensures count == \old(count) + amount;
    @*/
  void add(int amount);

  //@ ensures 0 <= \result && \result <= 100 - count || \result == 0;
  /** {@return how many more will fit} */
  /*@ pure @*/ int room();
}
