package store;

import events.Till;

/**
 * A cart for at most {@value #LIMIT} goods. Pay for it at a {@link Till}, or {@linkplain #add(int) add <em>more</em>}.
 *
 * <h2>Example</h2>
 * <pre>{@code
 * @Test
 * void fills() { new Cart().add(2); List<String> none; }
 * }</pre>
 *
 * <ul><li>It starts empty.<li>See <a href="https://example.org/carts">the guide</a>.</ul>
 *
 * @author A. Grocer
 * @see Container#room()
 * @see "The shop's rules"
 */
public class Cart extends SecretBase implements Container<String> {
  /** The most that fits. */
  public static final int LIMIT = 100;

  /** A secretRemark. */
  private int secretCount; //@ in count;
  //@ private represents count = secretCount;
  //@ private invariant secretCount <= LIMIT;

  /** How often it has been emptied. */
  //@ public ghost int trips;
  //@ public constraint trips >= \old(trips);
  //@ public initially count == 0;

  protected /*@ nullable @*/ String guardedLabel;
  int localShelf;

  /** {@inheritDoc} A cart is never shut. */
  /*@ also private normal_behavior
    @   requires n == 0;
    @   assignable secretCount;
    @   ensures secretCount == \old(secretCount);
    @*/
  public void add(int n) {
    secretCount += n;
  }

  public int room() {
    return LIMIT - secretCount;
  }

  /**
   * Halves a price, wrongly.
   *
   * @deprecated Use {@link Math#floorDiv(int, int)}.
   */
  //@ ensures \result <= price;
  @SuppressWarnings({"a", "/** not this */"})
  public static int half(int price) {
    return price / 2;
  }

  public int careless(int price) {
    return secretHelper(price);
  }

  //@ ensures \result > 0;
  public int hopeful(int price) {
    //@ assume price > secretCount;
    return Math.abs(price);
  }

  //@ skipesc
  public void unchecked() {}

  //@ ensures (* it is polite *) && \duration(room()) > 0;
  public void vague() {}

  //@ requires price > 0;
  //@ ensures \result < 0;
  private /*@ pure @*/ int secretHelper(int price) {
    return price;
  }

  /** Where a cart is. */
  public enum Place {
    /** Among the shelves. */
    AISLE,
    QUEUE
  }

  private static class SecretWheel {
    public int turns;
  }
}
